import type { Places } from '../../../core/explore/place-tasks';
import { bandPower } from '../../../core/explore/spectra';
import type { Job } from '../../../core/jobs/pool';
import { formatFixed } from '../../../core/model/format-number';
import { Shape } from '../../../core/model/mesh';
import type { Points } from '../../../core/model/points';
import { quantityOf } from '../../../core/model/showing';
import { spanLength } from '../../../core/store/matrix';
import type { Line } from '../../../viz/plots/curve';
import type { Source } from '../comparison.svelte';
import { isLine } from './placing';
import { levelConversion } from './spectrum';

/** What a source shows at each of its points. */
export interface Profile {
  name: string;
  unit: string;
  conversion: Line['series']['conversion'];
  read(job: Job): Promise<Float64Array>;
}

/** A time series' level in its band, or else the values of one frame. Null while there are none. */
export function profileOf(source: Source, asLevel: boolean, frame: number): Profile | null {
  const { choices, dataset } = source;
  const { signalName, matrices, step, bandBins } = choices;
  if (asLevel && choices.segmentation) {
    const { value: spectra } = source.spectra;
    if (!spectra || (bandBins && spanLength(bandBins) === 0)) return null;
    return {
      name: `${signalName}, ${choices.bandLabel}`,
      unit: choices.levelUnit,
      conversion: levelConversion(choices),
      read: async (job) => (bandBins ? bandPower(job, spectra, bandBins) : spectra.variances),
    };
  }
  if (choices.mode) {
    return {
      name: `Amplitude of ${signalName}`,
      unit: choices.mode.decomposition.unit,
      conversion: { scale: choices.mode.gain },
      read: (job) => job.run('readRow', { matrices, row: 0 }),
    };
  }
  const { frames, start } = dataset.time;
  const moment = step === null ? `frame ${frame}` : `${formatFixed(start + frame * step, step)} s`;
  const name = [quantityOf(dataset), signalName].filter(Boolean).join(' of ');
  return {
    name: frames > 1 ? `${name} at ${moment}` : name,
    unit: choices.unit,
    conversion: { scale: choices.scale },
    read: (job) => job.run('readRow', { matrices, row: frame }),
  };
}

/** A source's frame at the time of `frame` in `own`; null if its record does not reach there. */
export function frameOf({ choices, dataset }: Source, own: Source, frame: number): number | null {
  const { frames, start } = dataset.time;
  if (frames === 1) return 0;
  const { step } = own.choices;
  const time = own.dataset.time.start + frame * (step ?? 0);
  const theirs = step && choices.step ? Math.round((time - start) / choices.step) : frame;
  return theirs >= 0 && theirs < frames ? theirs : null;
}

export function alongLine(
  { choices, dataset }: Source,
  { name, unit, conversion }: Profile,
  places: Places,
  values: Float64Array,
  colour: string,
): Line {
  const series = { x: places.values, values, conversion };
  const about = { name, colour, quantity: choices.scalar.name, unit, series };
  if (!isLine(dataset)) return { ...about, style: 'dots' };
  return { ...about, style: 'line', stretches: stretchesOf(dataset.points, values.length) };
}

/** A profile has no points inside a solid body: its line cells stop there, and start again beyond. */
function stretchesOf(points: Points, count: number): Uint32Array | undefined {
  if (!points.mesh || points.location !== 'node' || points.merged) return undefined;
  const { shapes, offsets, connectivity } = points.mesh;
  if (!shapes.every((shape) => shape === Shape.line)) return undefined;
  const joined = new Uint8Array(count);
  shapes.forEach((_, cell) => {
    for (let at = offsets[cell] + 1; at < offsets[cell + 1]; at++)
      joined[Math.max(connectivity[at - 1], connectivity[at])] = 1;
  });
  let stretch = 0;
  return Uint32Array.from(joined, (isJoined) => (isJoined ? stretch : ++stretch));
}
