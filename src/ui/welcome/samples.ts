import type { FileHandle } from '../../core/import/file-handle';
import type { References } from '../../core/model/dataset';
import { InputError } from '../../core/model/input-error';
import type { FrequencyRange } from '../../core/signal/bands';
import { importer } from '../reading/importer.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { messages } from '../state/messages.svelte';
import { workspace } from '../state/workspace.svelte';

export interface Sample {
  /** Names its archive and its picture in the samples folder. */
  id: string;
  title: string;
  description: string;
  band: FrequencyRange;
  /** Where to put a pin, in metres. */
  pin: [number, number, number];
  /** In kg/m³, if its pressure is kinematic. */
  density?: number;
  references: References;
}

export const SAMPLES: Sample[] = [
  {
    id: 'mirror',
    title: 'Side mirror',
    description: 'Eddies leave a car mirror at 39 m/s, and beat on the door panel behind it.',
    band: { low: 33, high: 46 },
    pin: [0.2437, -0.1063, 0],
    density: 1.2,
    references: { length: 0.2, speed: 39 },
  },
  {
    id: 'cylinder',
    title: 'Singing cylinder',
    description: 'Vortices peel off a rod at Mach 0.2 and send out a 618 Hz tone.',
    band: { low: 561, high: 707 },
    pin: [0, 1, 0],
    references: { length: 0.02, speed: 68.64, density: 1.2039, pressure: 101325 },
  },
];

export async function openSample(sample: Sample): Promise<void> {
  const [surface, volume] = await importer.open(
    (signal) => download(`${sample.id}.zip`, signal),
    ({ exploration }) => exploration && stage(sample, exploration),
  );
  if (!volume || !workspace.entries.includes(surface)) return;
  messages.clear();
  Object.assign(volume.look, { faces: 'hidden', cuts: [], isosurfaces: true, isoFraction: 0.7 });
  volume.settled.add('start-up');
  workspace.pair(surface, volume, true);
}

async function download(name: string, signal: AbortSignal): Promise<FileHandle[]> {
  const response = await fetch(`samples/${name}`, { signal }).catch(() => null);
  if (!response?.ok) {
    throw new InputError(`${name} could not be downloaded. Check the connection and try again.`);
  }
  const origin = await response.blob();
  return [{ path: name, size: origin.size, origin }];
}

function stage(sample: Sample, { entry, dataset, choices, pins, playback }: Exploration): void {
  choices.density = sample.density ?? null;
  choices.references = { ...sample.references };
  choices.band = sample.band;
  entry.settled.add('start-up');
  playback.show('filtered');
  const { positions } = dataset.geometry;
  if (positions) pins.add(nearestPoint(positions, sample.pin));
}

function nearestPoint(positions: Float64Array, target: number[]): number {
  const distance = (at: number): number =>
    Math.hypot(...target.map((coordinate, axis) => positions[at + axis] - coordinate));
  let nearest = 0;
  for (let at = 3; at < positions.length; at += 3) {
    if (distance(at) < distance(nearest)) nearest = at;
  }
  return nearest / 3;
}
