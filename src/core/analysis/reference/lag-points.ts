// Which points' lags are measured: a sample, which costs little beside the calculation.

import { blockIndices, blockPoints, spanLength } from '../../store/matrix';
import type { Matrix } from '../../store/matrix';

export const MOST_BLOCKS = 8;
/** Neighbours are taken by their rank in distance, ever more thinly, up to the last. */
const RANKS = { growth: 1.03, last: 4096 };

export interface BlockPoints {
  block: number;
  /** Counted within the block. */
  points: number[];
}

/** The points that a calculation draws on. With no list, those of some blocks of the whole field. */
export function drawnPoints(matrix: Matrix, drawn: Uint32Array | undefined): BlockPoints[] {
  if (drawn) return byBlock(new Set(drawn), matrix.blockWidth);
  return evenSample(blockIndices(matrix), MOST_BLOCKS).map((block) => ({
    block,
    points: [...Array(spanLength(blockPoints(matrix, block))).keys()],
  }));
}

/** Points round the reference, from the blocks that hold most of them. */
export function neighbours({ blockWidth }: Matrix, distances: Float64Array): BlockPoints[] {
  const reach = distances.toSorted()[Math.min(RANKS.last, distances.length - 1)];
  const near: number[] = [];
  distances.forEach((distance, point) => distance <= reach && near.push(point));
  near.sort((a, b) => distances[a] - distances[b]);
  const chosen: number[] = [];
  for (let rank = 1; rank < near.length; rank = Math.ceil(rank * RANKS.growth))
    chosen.push(near[rank]);
  return byBlock(chosen, blockWidth)
    .sort((a, b) => b.points.length - a.points.length)
    .slice(0, MOST_BLOCKS);
}

function byBlock(points: Iterable<number>, blockWidth: number): BlockPoints[] {
  const blocks = new Map<number, BlockPoints>();
  for (const point of points) {
    const block = Math.floor(point / blockWidth);
    const own = blocks.get(block) ?? { block, points: [] };
    own.points.push(point % blockWidth);
    blocks.set(block, own);
  }
  return [...blocks.values()];
}

export function evenSample<T>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  return Array.from(
    { length: most },
    (_, at) => items[Math.floor(((at + 0.5) * items.length) / most)],
  );
}
