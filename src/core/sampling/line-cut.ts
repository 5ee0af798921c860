import type { CellLocator } from '../geometry/cell-locator';
import { addScaled, norm, subtract } from '../geometry/vector';
import type { Vector } from './spec';

/** A straight stretch of a cut, within one cell. */
export interface Chord {
  cell: number;
  from: Vector;
  to: Vector;
}

/** Lengths within this many times a cell's slack are rounding, as where a line clips an edge. */
const ROUNDING = 4;

/** The unbroken pieces of a line that lie in solid cells, in order from `from`. */
export function cutByLine(locator: CellLocator, from: Vector, to: Vector): Chord[][] {
  const direction = subtract(to, from);
  const spans: { cell: number; enter: number; leave: number }[] = [];
  locator.tree.alongLine(from, direction, 0, 1, (cell) => {
    for (const [enter, leave] of locator.spansIn(cell, from, direction)) {
      spans.push({ cell, enter, leave });
    }
  });
  spans.sort((a, b) => a.enter - b.enter || a.cell - b.cell);

  const pieces: Chord[][] = [];
  let reached = -Infinity;
  for (const { cell, enter, leave } of spans) {
    const slack = (ROUNDING * locator.slacks[cell]) / norm(direction);
    // A line along a face or an edge is in several cells at once, and the first takes it.
    const start = Math.max(enter, reached);
    if (leave - start <= slack) continue;
    // A clipped edge that was passed over leaves a gap, which is no break.
    if (start - reached > 4 * slack) pieces.push([]);
    pieces[pieces.length - 1].push({
      cell,
      from: addScaled(from, direction, start),
      to: addScaled(from, direction, leave),
    });
    reached = leave;
  }
  return pieces;
}
