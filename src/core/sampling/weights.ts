import { groupMembers, indicesWhere, IndexList } from '../geometry/index-list';
import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Weights } from '../model/weights';

/** 600 MB of columns and values. */
const MOST_WEIGHTS = 50_000_000;

/** Fills a matrix row by row. */
export class WeightsBuilder {
  private readonly rowStarts = new IndexList();
  private readonly columns = new IndexList();
  private values = new Float64Array(256);

  constructor() {
    this.rowStarts.push(0);
  }

  add(column: number, value: number): void {
    const at = this.columns.length;
    if (at === this.values.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[at] = value;
    this.columns.push(column);
    checkCount(at + 1);
  }

  /** Adds the mean of some columns by their sizes, or their plain mean if none has a size. */
  addMean(columns: number[], sizes: Float64Array): void {
    const total = columns.reduce((sum, column) => sum + sizes[column], 0);
    for (const column of columns) {
      this.add(column, total > 0 ? sizes[column] / total : 1 / columns.length);
    }
  }

  endRow(): void {
    this.rowStarts.push(this.columns.length);
  }

  finish(): Weights {
    return {
      rowStarts: this.rowStarts.toArray(),
      columns: this.columns.toArray(),
      values: this.values.slice(0, this.columns.length),
    };
  }
}

function checkCount(weights: number): void {
  if (weights <= MOST_WEIGHTS) return;
  throw new InputError(
    `The output points would draw on more than ${formatCount(MOST_WEIGHTS)} elements in all. ` +
      'Use fewer points, a smaller radius or a smaller selection.',
  );
}

/** Row `i` is column `chosen[i]` alone. */
export function choosingWeights(chosen: Uint32Array): Weights {
  return {
    rowStarts: indicesWhere(chosen.length + 1),
    columns: chosen.slice(),
    values: new Float64Array(chosen.length).fill(1),
  };
}

/** Row `g` is the mean by size of the columns in group `g`; the plain mean if none has a size. */
export function groupWeights(groupOf: Uint32Array, count: number, sizes: Float64Array): Weights {
  const { starts, members } = groupMembers(groupOf, count);
  const values = new Float64Array(members.length);
  for (let row = 0; row < count; row++) {
    let total = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) total += sizes[members[at]];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      values[at] = total > 0 ? sizes[members[at]] / total : 1 / (starts[row + 1] - starts[row]);
    }
  }
  return { rowStarts: starts, columns: members, values };
}

/**
 * The matrix that applies `first` and then `second`. Selecting and merging never put a column in
 * two rows of `first`, so no entries need to be added together.
 */
export function compose(first: Weights | null, second: Weights): Weights {
  if (!first) return second;
  let count = 0;
  for (const row of second.columns) count += first.rowStarts[row + 1] - first.rowStarts[row];
  checkCount(count - first.columns.length);

  const rowStarts = new Uint32Array(second.rowStarts.length);
  const columns = new Uint32Array(count);
  const values = new Float64Array(count);
  for (let row = 0, at = 0; row + 1 < rowStarts.length; row++) {
    for (let outer = second.rowStarts[row]; outer < second.rowStarts[row + 1]; outer++) {
      const middle = second.columns[outer];
      for (let inner = first.rowStarts[middle]; inner < first.rowStarts[middle + 1]; inner++) {
        columns[at] = first.columns[inner];
        values[at++] = second.values[outer] * first.values[inner];
      }
    }
    rowStarts[row + 1] = at;
  }
  return { rowStarts, columns, values };
}

/** Each row's weighted centre, as x, y, z. */
export function weightedCentres(weights: Weights, positions: Float64Array): Float64Array {
  const { rowStarts, columns, values } = weights;
  const centres = new Float64Array(3 * (rowStarts.length - 1));
  for (let row = 0; row + 1 < rowStarts.length; row++) {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
      for (let axis = 0; axis < 3; axis++) {
        centres[3 * row + axis] += values[at] * positions[3 * columns[at] + axis];
      }
    }
  }
  return centres;
}
