// Turns a point's record into a loop that is ready to play.

import type { StoredPoint } from '../explore/long-record';
import type { TaskContext } from '../jobs/context';
import { InputError } from '../model/input-error';
import { clamp } from '../model/numbers';
import { binsIn, binSpacing } from '../signal/bands';
import type { FrequencyRange } from '../signal/bands';
import type { Kernel } from '../signal/kernel';
import { moments } from '../signal/moments';
import { binCount, largestSmoothLength } from '../signal/segments';
import { makeWindow } from '../signal/windows';
import { rowCount, sliceRows } from '../store/matrix';
import { excerptFrames, FEWEST_SAMPLES, MOST_SECONDS } from './excerpt';
import { AUDIO_RATE } from './hearing';
import { closeLoop, findJoin } from './loop';
import { measurePoint, medianFrequency } from './measure';
import { resamplePoint, sampleCount, strideFor } from './resample';

/** One point of one dataset, as a thing to hear. */
export interface Track extends StoredPoint {
  name: string;
  /** Seconds between frames. */
  step: number;
  /** From the stored unit to the one shown: a density, or 1. */
  scale: number;
}

export interface SoundRequest {
  track: Track;
  /** In the record's own frequencies. Null for all of them. */
  band: FrequencyRange | null;
  /** Each doubles the speed, and so the pitch. */
  octaves: number;
  /** Seconds into a record that is too long to be looped whole. */
  from: number;
}

/** All amplitudes are in the unit shown. */
export interface Sound {
  /** One turn of the loop, at `AUDIO_RATE`. */
  samples: Float32Array<ArrayBuffer>;
  rms: number;
  peak: number;
  /** The peak with no band-pass, which is the same whatever the band. */
  wholePeak: number;
  /** In the record's own Hz. Half of the power lies below it. */
  median: number;
}

/** Up to this many samples, a transform of any length is quick. */
const SHORT_SAMPLES = 2 ** 18;

/** Beyond this factor the loop is no fair sample of the record, and keeps nearer its own level. */
const MOST_CORRECTION = 2;

export async function prepareSound(request: SoundRequest, context: TaskContext): Promise<Sound> {
  const { track, band, octaves, from } = request;
  const { kernel } = context;
  const { step, point, scale } = track;
  const stride = strideFor(step / 2 ** octaves, AUDIO_RATE);
  const frames = excerptFrames(rowCount(track.matrices[0]), step, octaves, from);
  const excerpt = { point, matrices: track.matrices.map((matrix) => sliceRows(matrix, frames)) };

  // Kept, so that following the band costs only the filter.
  const key = `sound ${JSON.stringify([excerpt, stride])}`;
  const whole = await context.remember(track.matrices[0].group, key, () =>
    readExcerpt(context, excerpt, stride, track.name),
  );

  const heard = band && { low: band.low * 2 ** octaves, high: band.high * 2 ** octaves };
  const passed = heard ? passBand(whole, heard, kernel) : whole;
  const loop =
    heard && whole.length <= SHORT_SAMPLES
      ? passLoop(whole, heard, kernel)
      : closeLoop(passed, findJoin(passed, AUDIO_RATE, kernel));

  // The loop leaves out the record's end, yet should have its level, so that two compare truly.
  const own = spreadOf(loop);
  const wanted = spreadOf(passed).rms / own.rms || 1;
  const gain = scale * clamp(wanted, 1 / MOST_CORRECTION, MOST_CORRECTION);
  const samples = new Float32Array(loop.length);
  for (let at = 0; at < loop.length; at++) samples[at] = gain * (loop[at] - own.mean);
  return {
    samples,
    rms: Math.abs(gain) * own.rms,
    peak: peakOf(samples),
    wholePeak: Math.abs(scale) * peakOf(whole),
    median: await medianFrequency(context, excerpt, step, band),
  };
}

/**
 * A filter spreads a short record's ends all through it, whereas a loop has no ends. So the loop
 * comes first, though its join is chosen for what is in the band.
 */
function passLoop(whole: Float64Array, band: FrequencyRange, kernel: Kernel): Float64Array {
  const taper = makeWindow('taper', whole.length);
  const guide = passBand(
    whole.map((value, at) => value * taper[at]),
    band,
    kernel,
  );
  return passBand(closeLoop(whole, findJoin(guide, AUDIO_RATE, kernel)), band, kernel);
}

async function readExcerpt(
  context: TaskContext,
  excerpt: StoredPoint,
  stride: number,
  name: string,
): Promise<Float64Array> {
  const available = sampleCount(rowCount(excerpt.matrices[0]), stride);
  if (available < FEWEST_SAMPLES)
    throw new InputError(`${name} is too short to be heard at this speed. Play it more slowly.`);
  const { mean } = await measurePoint(context, excerpt);
  if (!Number.isFinite(mean))
    throw new InputError(`${name} has missing values, so it has no sound. Choose another point.`);
  const count = Math.min(available, MOST_SECONDS * AUDIO_RATE);
  const end = count > SHORT_SAMPLES ? largestSmoothLength(count) : count;
  return resamplePoint(context, excerpt, { stride, mean, samples: { start: 0, end } });
}

/** Takes the sound as periodic. A band too narrow to hold a bin gets the nearest. */
function passBand(sound: Float64Array, band: FrequencyRange, kernel: Kernel): Float64Array {
  const grid = { width: sound.length, step: 1 / AUDIO_RATE };
  const nearest = Math.max(1, Math.round((band.low + band.high) / 2 / binSpacing(grid)));
  const inside = binsIn(band, grid);
  const { start, end } = inside.end > inside.start ? inside : { start: nearest, end: nearest + 1 };
  if (start >= binCount(sound.length)) return new Float64Array(sound.length);
  const { real, imaginary } = kernel.forward(sound, 1);
  const kept = { real: real.subarray(start, end), imaginary: imaginary.subarray(start, end) };
  return kernel.inverse(kept, 1, start, sound.length);
}

function spreadOf(values: Float64Array): { mean: number; rms: number } {
  const { means, variances } = moments({ width: 1, values, offsets: new Float64Array(1) });
  return { mean: means[0], rms: Math.sqrt(variances[0]) };
}

function peakOf(values: Float32Array | Float64Array): number {
  let peak = 0;
  for (let at = 0; at < values.length; at++) peak = Math.max(peak, Math.abs(values[at]));
  return peak;
}
