// The matrices whose eigenvalues are wanted, each as a sum to which a task gives one term.

import type { TaskContext } from '../jobs/context';
import { blockPoints, rowCount, spanLength, splitSpan } from '../store/matrix';
import type { Span } from '../store/matrix';
import { lendBlock } from '../store/read-matrix';
import { addProducts, complexZeros } from './hermitian';
import type { Complex } from './hermitian';
import {
  everySegment,
  framesOf,
  groupsAtOnce,
  lendHistories,
  segmentTransform,
  VALUES_PER_READ,
} from './segments';
import type { Cut, ScaledInput, Segmenting } from './segments';

export interface Analysis {
  inputs: ScaledInput[];
  segmenting: Segmenting;
  bins: Span;
}

/** Points of the source, with their weights. */
export interface Weighted {
  points: Uint32Array;
  weights: Float64Array;
}

export interface SegmentProducts {
  /** A packed Hermitian matrix for each bin. */
  products: Float64Array;
  /** For each bin, the power at the loudest point, and that point's coefficient in each segment. */
  loudest: Complex & { power: Float64Array };
}

/** The points of one block at which some input lacks a value in some frame. */
export async function findGaps(
  { inputs, block }: { inputs: ScaledInput[]; block: number },
  { storage }: TaskContext,
): Promise<number[]> {
  const gaps = new Set<number>();
  for (const matrix of inputs.flatMap(({ matrices }) => matrices)) {
    const { start } = blockPoints(matrix, block);
    const all = { start: 0, end: rowCount(matrix) };
    for (const stretch of splitSpan(all, VALUES_PER_READ / matrix.blockWidth)) {
      await lendBlock(storage, matrix, block, stretch, ({ runs, width }) => {
        for (const { rows } of runs) {
          for (let at = 0; at < rows.length; at++)
            if (!Number.isFinite(rows[at])) gaps.add(start + (at % width));
        }
      });
    }
  }
  return [...gaps];
}

/** Between each pair of segments, summed over some blocks of points: the method of snapshots. */
export async function segmentProducts(
  { inputs, segmenting, bins, blocks }: Analysis & { blocks: Weighted[] },
  context: TaskContext,
): Promise<SegmentProducts> {
  const { count } = segmenting;
  const bands = spanLength(bins);
  const products = new Float64Array(bands * count ** 2);
  const loudest = { ...complexZeros(bands * count), power: new Float64Array(bands) };
  const transform = segmentTransform(context, segmenting);
  const frames = framesOf(segmenting, { start: 0, end: count });

  for (const { points, weights } of blocks) {
    const strips = splitSpan({ start: 0, end: points.length }, groupsAtOnce(segmenting, count));
    for (const input of inputs) {
      await lendHistories(context, [input], points, frames, (histories) => {
        for (const strip of strips) {
          const cuts = everySegment(segmenting, strip, (column) => Math.sqrt(weights[column]));
          const coefficientsAt = transform(histories, cuts);
          const own = weights.subarray(strip.start, strip.end);
          for (let band = 0; band < bands; band++) {
            const coefficients = coefficientsAt(bins.start + band);
            addProducts(products.subarray(band * count ** 2), count, coefficients);
            noteLoudest(loudest, band, coefficients, own);
          }
        }
      });
    }
  }
  return { products, loudest };
}

function noteLoudest(
  loudest: SegmentProducts['loudest'],
  band: number,
  { real, imaginary }: Complex,
  weights: Float64Array,
): void {
  const points = weights.length;
  const count = real.length / points;
  for (let point = 0; point < points; point++) {
    let weighted = 0;
    for (let at = point; at < real.length; at += points)
      weighted += real[at] * real[at] + imaginary[at] * imaginary[at];
    if (weighted / weights[point] <= loudest.power[band]) continue;
    loudest.power[band] = weighted / weights[point];
    for (let segment = 0; segment < count; segment++) {
      loudest.real[band * count + segment] = real[segment * points + point];
      loudest.imaginary[band * count + segment] = imaginary[segment * points + point];
    }
  }
}

/** Between each pair of signals, summed over some segments: the weighted cross-spectral matrix. */
export async function signalProducts(
  { inputs, segmenting, bins, points, weights, segments }: Analysis & Weighted & { segments: Span },
  context: TaskContext,
): Promise<Float64Array> {
  const order = inputs.length * points.length;
  const products = new Float64Array(spanLength(bins) * order ** 2);
  const transform = segmentTransform(context, segmenting);
  const widest = Math.max(order, inputs[0].matrices[0].blockWidth);

  for (const stretch of splitSpan(segments, groupsAtOnce(segmenting, widest))) {
    const cuts: Cut[] = [];
    for (let column = 0; column < order; column++) {
      const gain = Math.sqrt(weights[column % points.length]);
      for (let segment = 0; segment < spanLength(stretch); segment++)
        cuts.push({ column, segment, gain });
    }
    await lendHistories(context, inputs, points, framesOf(segmenting, stretch), (histories) => {
      const coefficientsAt = transform(histories, cuts);
      for (let band = 0; band < spanLength(bins); band++)
        addProducts(products.subarray(band * order ** 2), order, coefficientsAt(bins.start + band));
    });
  }
  return products;
}
