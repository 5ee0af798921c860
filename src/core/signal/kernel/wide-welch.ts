// Welch power at widths of millions, where not even one segment should be held twice.

import type { Moments } from '../moments';
import { binCount, segmentCount } from '../segments';
import type { Span } from './columns';
import type { Heap } from './heap';
import type { RealFft } from './real-fft';
import { VECTOR } from './routines';
import type { Samples } from './samples';
import { sourceOfRuns } from './signals';
import { argumentsOf, Stage, type Batch } from './stage';
import { Strips } from './strips';
import { Tally } from './tally';
import { powerScale } from './welch';

/** A record that is fetched as it is needed. */
export interface StreamedRecord {
  points: number;
  frames: number;
  /** Lends `take` the frames from `start` up to `end`, in order, some runs at a time. */
  read(
    start: number,
    end: number,
    take: (runs: { rows: Samples; shifts: Float64Array }[]) => void,
  ): Promise<void>;
}

export interface WideWelch extends Moments {
  power: Float64Array;
}

/** Reads each segment straight into the transform, for as many points at a time as there are lanes. */
export async function wideWelchPower(
  heap: Heap,
  fft: RealFft,
  record: StreamedRecord,
  window: Float64Array,
  overlap: number,
): Promise<WideWelch> {
  const { routines, lanes } = heap;
  const { points, frames } = record;
  const width = window.length;
  const bins = binCount(width);
  const segments = segmentCount(frames, width, overlap);
  const weights = heap.storeNumbers(window);
  const segment = fft.step === VECTOR ? fft.input : heap.allocate(width * VECTOR);
  const sums = new Strips(heap, 1, bins);
  const tally = new Tally(heap, lanes);
  const power = new Float64Array(bins * points);
  const moments = { means: new Float64Array(points), variances: new Float64Array(points) };
  let origins: Float64Array | undefined;

  const read = (
    span: Span,
    start: number,
    end: number,
    use: (batch: Batch) => void,
  ): Promise<void> =>
    record.read(start, end, (runs) => {
      const { top } = heap;
      const source = sourceOfRuns(runs, Float64Array, points);
      origins ??= runs[0].shifts.slice();
      new Stage(heap, source, lanes, origins).read(span, 0, source.frames, use);
      heap.top = top;
    });

  for (let first = 0; first < points; first += lanes) {
    const span = { first, count: Math.min(lanes, points - first) };
    routines.clear(sums.address(0), bins * VECTOR);
    for (let index = 0; index < segments; index++) {
      const start = index * (width - overlap);
      let target = segment;
      const fill = (batch: Batch): void => {
        routines.spreadRows(target, 0, VECTOR, ...argumentsOf(batch));
        target += batch.rows * VECTOR;
      };
      // Frames shared with the last segment are read again, but counted only once.
      await read(span, start, tally.rows, fill);
      await read(span, tally.rows, start + width, (batch) => {
        fill(batch);
        tally.add(batch);
      });
      fft.addPower(sums.address(0), weights, segment);
    }
    await read(span, tally.rows, frames, (batch) => tally.add(batch));
    tally.finish(moments, span, origins);
    fft.finishPower(sums.address(0), powerScale(window, segments));
    sums.write({ values: power, pitch: points, ...span }, bins);
  }
  return { ...moments, power };
}
