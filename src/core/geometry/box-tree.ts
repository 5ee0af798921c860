import type { Box } from './bounds';
import { scramble } from './pair-table';
import type { Vector } from './vector';

type Visitor = (item: number) => void;

/** Whether a query meets the box whose x, y, z limits start at `at`. */
type BoxTest = (lows: Float64Array, highs: Float64Array, at: number) => boolean;

const LEAF_ITEMS = 8;

/** The axis of a split is chosen from about this many items. */
const AXIS_SAMPLES = 24;

/**
 * A hierarchy of bounding boxes. Every split is at the median, so the depth is log n however
 * unevenly a mesh is refined. Branch `b` has the children `2b` and `2b + 1`.
 */
export class BoxTree {
  private readonly items: Uint32Array;
  private readonly branchLows: Float64Array;
  private readonly branchHighs: Float64Array;

  /** `lows` and `highs` hold x, y, z by item number. For points, pass their positions as both. */
  constructor(
    private readonly lows: Float64Array,
    private readonly highs: Float64Array,
    items: Uint32Array,
  ) {
    this.items = items.slice();
    let leaves = 1;
    while (leaves * LEAF_ITEMS < items.length) leaves *= 2;
    this.branchLows = new Float64Array(6 * leaves).fill(Infinity);
    this.branchHighs = new Float64Array(6 * leaves).fill(-Infinity);
    this.build(1, 0, items.length, new Float64Array(items.length));
  }

  /** Visits the items that overlap or touch a box, in no particular order. */
  inBox({ min, max }: Box, visit: Visitor): void {
    const meets: BoxTest = (lows, highs, at) =>
      lows[at] <= max[0] &&
      highs[at] >= min[0] &&
      lows[at + 1] <= max[1] &&
      highs[at + 1] >= min[1] &&
      lows[at + 2] <= max[2] &&
      highs[at + 2] >= min[2];
    this.search(1, 0, this.items.length, meets, visit);
  }

  /** Visits the items that `origin + t direction` meets, for t from `first` to `last`. */
  alongLine(origin: Vector, direction: Vector, first: number, last: number, visit: Visitor): void {
    const meets: BoxTest = (lows, highs, at) => {
      let enter = first;
      let leave = last;
      for (let axis = 0; axis < 3; axis++) {
        const low = lows[at + axis] - origin[axis];
        const high = highs[at + axis] - origin[axis];
        const step = direction[axis];
        if (step !== 0) {
          enter = Math.max(enter, (step > 0 ? low : high) / step);
          leave = Math.min(leave, (step > 0 ? high : low) / step);
        } else if (low > 0 || high < 0) {
          return false;
        }
      }
      return enter <= leave;
    };
    this.search(1, 0, this.items.length, meets, visit);
  }

  /** Visits the items that the plane through `origin` meets. */
  onPlane(origin: Vector, normal: Vector, visit: Visitor): void {
    const meets: BoxTest = (lows, highs, at) => {
      let least = 0;
      let greatest = 0;
      for (let axis = 0; axis < 3; axis++) {
        const low = (lows[at + axis] - origin[axis]) * normal[axis];
        const high = (highs[at + axis] - origin[axis]) * normal[axis];
        least += Math.min(low, high);
        greatest += Math.max(low, high);
      }
      return least <= 0 && greatest >= 0;
    };
    this.search(1, 0, this.items.length, meets, visit);
  }

  private search(branch: number, from: number, to: number, meets: BoxTest, visit: Visitor): void {
    if (!meets(this.branchLows, this.branchHighs, 3 * branch)) return;
    if (to - from > LEAF_ITEMS) {
      const middle = (from + to) >>> 1;
      this.search(2 * branch, from, middle, meets, visit);
      this.search(2 * branch + 1, middle, to, meets, visit);
      return;
    }
    for (let at = from; at < to; at++) {
      if (meets(this.lows, this.highs, 3 * this.items[at])) visit(this.items[at]);
    }
  }

  private build(branch: number, from: number, to: number, keys: Float64Array): void {
    const { items, lows, highs } = this;
    if (to - from <= LEAF_ITEMS) {
      for (let at = from; at < to; at++) this.enclose(branch, lows, highs, items[at]);
      return;
    }
    const axis = this.widestAxis(from, to);
    for (let at = from; at < to; at++) {
      keys[at] = lows[3 * items[at] + axis] + highs[3 * items[at] + axis];
    }
    const middle = (from + to) >>> 1;
    partitionAt(middle, keys, items, from, to - 1);
    this.build(2 * branch, from, middle, keys);
    this.build(2 * branch + 1, middle, to, keys);
    this.enclose(branch, this.branchLows, this.branchHighs, 2 * branch);
    this.enclose(branch, this.branchLows, this.branchHighs, 2 * branch + 1);
  }

  private enclose(branch: number, lows: Float64Array, highs: Float64Array, entry: number): void {
    const { branchLows, branchHighs } = this;
    for (let axis = 0; axis < 3; axis++) {
      const at = 3 * branch + axis;
      if (lows[3 * entry + axis] < branchLows[at]) branchLows[at] = lows[3 * entry + axis];
      if (highs[3 * entry + axis] > branchHighs[at]) branchHighs[at] = highs[3 * entry + axis];
    }
  }

  private widestAxis(from: number, to: number): number {
    const count = to - from;
    let widest = 0;
    let greatestWidth = 0;
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let sample = 0; sample < Math.min(count, AXIS_SAMPLES); sample++) {
        // A fixed stride would beat with a structured mesh's rows.
        const offset = count > AXIS_SAMPLES ? (scramble(sample) >>> 1) % count : sample;
        const at = 3 * this.items[from + offset] + axis;
        least = Math.min(least, this.lows[at] + this.highs[at]);
        greatest = Math.max(greatest, this.lows[at] + this.highs[at]);
      }
      if (greatest - least > greatestWidth) {
        widest = axis;
        greatestWidth = greatest - least;
      }
    }
    return widest;
  }
}

/** Hoare's selection: afterwards no key before `rank` is greater than any key from it on. */
function partitionAt(
  rank: number,
  keys: Float64Array,
  items: Uint32Array,
  first: number,
  last: number,
): void {
  while (first < last) {
    const pivot = keys[first + ((scramble(first + last) >>> 1) % (last - first + 1))];
    let low = first;
    let high = last;
    while (low <= high) {
      while (keys[low] < pivot) low++;
      while (keys[high] > pivot) high--;
      if (low > high) break;
      const key = keys[low];
      const item = items[low];
      keys[low] = keys[high];
      items[low++] = items[high];
      keys[high] = key;
      items[high--] = item;
    }
    if (high < rank) first = low;
    if (rank < low) last = high;
  }
}
