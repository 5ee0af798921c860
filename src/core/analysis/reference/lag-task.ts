// How long things take between the reference and a point, measured from their signals.

import type { TaskContext } from '../../jobs/context';
import type { Kernel, Spectrum } from '../../signal/kernel';
import { taper } from '../../signal/taper';
import { thinFrames } from '../../signal/thinning';
import type { Matrix, Span } from '../../store/matrix';
import { readScalarBlock } from '../../store/read-scalar';
import type { FrameSelection } from '../frames';
import { pickPoints } from '../weigh';
import { LARGE_SHARE } from './travel';

type Phasors = Spectrum<Float64Array>;

/** Of the record, at each end. */
const FADE = 0.125;
/** Unrelated signals pass for related once in e to this power. One long lag earns a caution. */
const SURENESS = { short: 9, long: 14 };
/** Of a segment's bins. Fewer would blur a lag by as much as the share that matters. */
const FEWEST_BINS = 6;
/** A periodic signal matches a period later as well as at once, so a lag must stand out. */
const ADVANTAGE = 2;

export interface LagRequest extends Pick<FrameSelection, 'skip' | 'thinning'> {
  matrices: Matrix[];
  block: number;
  /** Counted within the block. */
  points: number[];
  rows: Span;
  /** No longer than the rows give once they are thinned. */
  reference: Float64Array;
  /** Of a segment, in frames. */
  width: number;
}

/** The frames by which each point follows the reference, or 0 where no lag is certain. */
export async function measureLags(
  { matrices, block, points, rows, skip, thinning, reference, width }: LagRequest,
  { storage, kernel }: TaskContext,
): Promise<number[]> {
  const stored = await readScalarBlock(storage, matrices, block, rows, Float64Array);
  const [count, frames] = [points.length, reference.length];
  const signals = thinFrames(pickPoints(stored, points).values, count, skip, thinning);
  const fade = reference.map((_, frame) => {
    const inward = Math.min(1, Math.min(frame, frames - frame) / (FADE * frames));
    return 0.5 - 0.5 * Math.cos(Math.PI * inward);
  });
  const own = phasorsOf(kernel, taper(signals.subarray(0, count * frames), fade), count);
  const known = phasorsOf(kernel, taper(reference.slice(), fade), 1);

  const best = points.map(() => ({ lag: 0, strength: 0 }));
  // Eddies stay coherent only at low frequencies, and the bins above those only add noise.
  for (let top = frames >> 1; top >= (FEWEST_BINS * frames) / width; top >>= 1) {
    const envelopes = envelopesOf(
      kernel,
      steadied(kernel, own, count, top, frames),
      steadied(kernel, known, 1, top, frames),
      frames,
    );
    for (let point = 0; point < count; point++) {
      const peak = peakOf((row) => envelopes[row * count + point], frames, LARGE_SHARE * width);
      if (peak && peak.strength > best[point].strength) best[point] = peak;
    }
  }
  return best.map(({ lag }) => lag);
}

/** Lags up to `reach` are short. */
function peakOf(
  envelope: (row: number) => number,
  frames: number,
  reach: number,
): { lag: number; strength: number } | undefined {
  const [short, long] = [0, 1].map(() => ({ lag: 0, strength: 0 }));
  for (let row = 0; row < frames; row++) {
    const lag = 2 * row > frames ? row - frames : row;
    const peak = Math.abs(lag) <= reach ? short : long;
    if (envelope(row) > peak.strength) Object.assign(peak, { lag, strength: envelope(row) });
  }
  if (long.strength > Math.max(ADVANTAGE * short.strength, Math.log(frames) + SURENESS.long))
    return long;
  if (short.strength > Math.max(ADVANTAGE * envelope(0), Math.log(1 + 2 * reach) + SURENESS.short))
    return short;
  return undefined;
}

/** The phase alone in each bin of the record, so that no tone outweighs the rest. */
function phasorsOf(kernel: Kernel, signals: Float64Array, count: number): Phasors {
  const { real, imaginary } = kernel.forward(signals, count);
  for (let at = 0; at < real.length; at++) {
    const size = Math.sqrt(real[at] ** 2 + imaginary[at] ** 2);
    real[at] = size > 0 ? real[at] / size : 0;
    imaginary[at] = size > 0 ? imaginary[at] / size : 0;
  }
  return { real, imaginary };
}

/** Bins 1 up to `top`, of the sign alone of their signal, so that two unrelated bursts do not match. */
function steadied(
  kernel: Kernel,
  all: Phasors,
  count: number,
  top: number,
  frames: number,
): Phasors {
  const below = ({ real, imaginary }: Phasors): Phasors => ({
    real: real.subarray(count, top * count),
    imaginary: imaginary.subarray(count, top * count),
  });
  const signs = kernel.inverse(below(all), count, 1, frames).map(Math.sign);
  return below(phasorsOf(kernel, signs, count));
}

/** The squared envelope of each point's correlation at each lag. By chance it is about 1. */
function envelopesOf(kernel: Kernel, own: Phasors, known: Phasors, frames: number): Float64Array {
  const bins = known.real.length;
  const count = own.real.length / bins;
  const [real, imaginary] = [0, 1].map(() => new Float64Array(own.real.length));
  for (let at = 0; at < real.length; at++) {
    const bin = Math.floor(at / count);
    real[at] = own.real[at] * known.real[bin] + own.imaginary[at] * known.imaginary[bin];
    imaginary[at] = own.imaginary[at] * known.real[bin] - own.real[at] * known.imaginary[bin];
  }
  const inPhase = kernel.inverse({ real, imaginary }, count, 1, frames);
  const turned = { real: imaginary, imaginary: real.map((part) => -part) };
  const quadrature = kernel.inverse(turned, count, 1, frames);
  const scale = (frames / 2) ** 2 / bins;
  return inPhase.map((part, at) => scale * (part * part + quadrature[at] * quadrature[at]));
}
