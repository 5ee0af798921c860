import type { ViewState } from '../../core/project/view-state';
import { importer } from '../reading/importer.svelte';
import { fetchedFile } from '../shell/file-sources';
import { applyLook } from '../state/apply-view';
import { messages } from '../state/messages.svelte';
import { workspace } from '../state/workspace.svelte';

export interface Sample {
  /** Names its archive and its picture in the samples folder. */
  id: string;
  title: string;
  description: string;
  view: ViewState;
}

export const SAMPLES: Sample[] = [
  {
    id: 'mirror',
    title: 'Side mirror',
    description: 'Eddies leave a car mirror at 39 m/s, and beat on the door panel behind it.',
    view: {
      band: [33, 46],
      pins: [{ point: 0, at: [0.2437, -0.1063, 0] }],
      density: 1.2,
      references: { length: 0.2, speed: 39 },
    },
  },
  {
    id: 'cylinder',
    title: 'Singing cylinder',
    description: 'Vortices peel off a rod at Mach 0.2 and send out a 618 Hz tone.',
    view: {
      band: [561, 707],
      pins: [{ point: 0, at: [0, 1, 0] }],
      references: { length: 0.02, speed: 68.64, density: 1.2039, pressure: 101325 },
    },
  },
];

const IN_MOTION: ViewState = { view: 'filtered', playing: true, settled: ['start-up'] };

export async function openSample({ id, view }: Sample): Promise<void> {
  const nodes = await importer.open(fetchedFile(`samples/${id}.zip`), (first) => {
    const entry = workspace.entryOf(first.id);
    if (entry) workspace.restore(entry, { ...IN_MOTION, ...view });
  });
  const [surface, volume] = nodes.map((node) => workspace.entryOf(node.id));
  if (!surface || !volume) return;
  messages.clear();
  applyLook(volume.look, { faces: 'hidden', cuts: [], isosurfaces: true, isoFraction: 0.7 });
  volume.settled.add('start-up');
  workspace.pair(surface, volume, true);
}
