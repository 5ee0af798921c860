// Band-limited resampling of one point's record, a stretch at a time.

import { readPointFrames, STRETCH_FRAMES } from '../explore/long-record';
import type { StoredPoint } from '../explore/long-record';
import type { TaskContext } from '../jobs/context';
import { clamp } from '../model/numbers';
import { besselI0 } from '../signal/thinning';
import { rowCount, spanLength, splitSpan } from '../store/matrix';
import type { Span } from '../store/matrix';

/** A sinc under a Kaiser window: flat to 0.89 of its cut-off, and 80 dB down from 1.11. */
const ZERO_CROSSINGS = 24;
const KAISER_BETA = 8;
const TABLE_STEPS = 512;

/** Where the rate falls, the cut-off is this share of the new Nyquist frequency: nothing aliases. */
const FALLING_CUTOFF = 0.9;

/** As a share of the new rate, what keeps its level when the rate falls. */
export const KEPT_SHARE = 0.4;

let table: Float64Array | undefined;

function sincTable(): Float64Array {
  return (table ??= new Float64Array((ZERO_CROSSINGS + 2) * TABLE_STEPS).map((_, entry) => {
    const x = entry / TABLE_STEPS;
    if (x >= ZERO_CROSSINGS) return 0;
    const taper = besselI0(KAISER_BETA * Math.sqrt(1 - (x / ZERO_CROSSINGS) ** 2));
    return ((x ? Math.sin(Math.PI * x) / (Math.PI * x) : 1) * taper) / besselI0(KAISER_BETA);
  }));
}

/** Frames from one sample to the next. A rate within rounding of the record's own is that. */
export function strideFor(step: number, rate: number): number {
  const stride = 1 / (step * rate);
  return Math.abs(stride - 1) < 1e-6 ? 1 : stride;
}

/** How many samples, `stride` frames apart, a record gives. */
export function sampleCount(frames: number, stride: number): number {
  return Math.floor((frames - 1) / stride + 1e-6) + 1;
}

/** Some of the samples at frames 0, `stride`, 2 `stride` and so on, less `mean`. */
export async function resamplePoint(
  context: TaskContext,
  stored: StoredPoint,
  { stride, mean, samples }: { stride: number; mean: number; samples: Span },
): Promise<Float64Array> {
  if (stride === 1) {
    return (await readPointFrames(context, stored, samples)).map((value) => value - mean);
  }
  const cutoff = stride > 1 ? FALLING_CUTOFF / stride : 1;
  const reach = Math.ceil(ZERO_CROSSINGS / cutoff);
  const result = new Float64Array(spanLength(samples));
  for (const part of splitSpan(samples, Math.ceil(STRETCH_FRAMES / Math.max(1, stride)))) {
    const start = Math.floor(part.start * stride) - reach;
    const end = Math.ceil((part.end - 1) * stride) + reach + 1;
    const frames = await readContinued(context, stored, { start, end }, mean);
    const into = result.subarray(part.start - samples.start, part.end - samples.start);
    interpolate(frames, part.start * stride - start, stride, cutoff, into);
  }
  return result;
}

/** `cutoff` is a share of the frames' Nyquist frequency. */
function interpolate(
  frames: Float64Array,
  first: number,
  stride: number,
  cutoff: number,
  into: Float64Array,
): void {
  const sinc = sincTable();
  const reach = ZERO_CROSSINGS / cutoff;
  const steps = cutoff * TABLE_STEPS;
  for (let sample = 0; sample < into.length; sample++) {
    const place = first + sample * stride;
    const last = Math.min(frames.length - 1, Math.floor(place + reach));
    let sum = 0;
    for (let frame = Math.max(0, Math.ceil(place - reach)); frame <= last; frame++) {
      const at = Math.abs(frame - place) * steps;
      const entry = at | 0;
      sum += frames[frame] * (sinc[entry] + (at - entry) * (sinc[entry + 1] - sinc[entry]));
    }
    into[sample] = cutoff * sum;
  }
}

/** Beyond its ends the record is continued by point reflection, which keeps its value and slope. */
async function readContinued(
  context: TaskContext,
  stored: StoredPoint,
  { start, end }: Span,
  mean: number,
): Promise<Float64Array> {
  const last = rowCount(stored.matrices[0]) - 1;
  const held = { start: Math.max(0, start), end: Math.min(last + 1, end) };
  const read = await readPointFrames(context, stored, held);
  const at = (frame: number): number =>
    read[clamp(frame, held.start, held.end - 1) - held.start] - mean;
  return new Float64Array(end - start).map((_, index) => {
    const frame = start + index;
    if (frame < 0) return 2 * at(0) - at(-frame);
    return frame > last ? 2 * at(last) - at(2 * last - frame) : at(frame);
  });
}
