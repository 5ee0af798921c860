/** How a frame's points relate to the reference's. */
export type Match =
  | { kind: 'same' }
  /** `order[i]` is the frame's index of the reference's point `i`. */
  | { kind: 'reordered'; order: Uint32Array }
  /** As many points, elsewhere, but in what looks like the same order. */
  | { kind: 'moved' }
  /** Another number of points, or as many that cannot be paired with the reference's. */
  | { kind: 'other' };

/** x, y, z of each point. */
type Positions = ArrayLike<number>;

/** Six printed digits, the fewest in common use, are out by up to 5e-6 of the largest coordinate. */
const ROUNDING = 1e-5;
/** Far from the origin, that share would swallow the whole set. */
const MOST_OF_EXTENT = 1e-3;
/** Cells are this many tolerances wide, so that most searches stay within one. */
const CELL_WIDTH = 8;
/** Points have moved, rather than been shuffled, while distances between them change so little. */
const STRETCH = 0.1;

/** Pairs a frame's points with the reference's by position. See `pointMatcher` for many frames. */
export function matchPoints(reference: Positions, positions: Positions, isTied = false): Match {
  return pointMatcher(reference)(positions, isTied);
}

/** `isTied` says that unchanged cells join the points, so that close neighbours cannot have swapped. */
export type Matcher = (positions: Positions, isTied?: boolean) => Match;

/** Prepares to match many frames, each in linear time. Coincident points pair up in file order. */
export function pointMatcher(reference: Positions): Matcher {
  const tolerance = toleranceOf(reference);
  let grid: PointGrid | undefined;
  return (positions, isTied) => {
    if (positions.length !== reference.length) return { kind: 'other' };
    let at = 0;
    const slack = isTied ? tolerance : 0;
    while (at < reference.length && Math.abs(reference[at] - positions[at]) <= slack) at++;
    if (at === reference.length) return { kind: 'same' };

    // Points in the finest cells may lie within the tolerance of each other, so nearest wins.
    grid ??= new PointGrid(reference, tolerance);
    const order = grid.pair(positions);
    if (order?.some((index, point) => index !== point)) return { kind: 'reordered', order };
    if (order) return { kind: 'same' };
    return { kind: keepsShape(reference, positions) ? 'moved' : 'other' };
  };
}

function toleranceOf(reference: Positions): number {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < reference.length; at++) {
    if (reference[at] < low[at % 3]) low[at % 3] = reference[at];
    if (reference[at] > high[at % 3]) high[at % 3] = reference[at];
  }
  const largest = Math.max(...low.map(Math.abs), ...high.map(Math.abs));
  const extent = Math.max(...high.map((value, axis) => value - low[axis]));
  return Math.min(ROUNDING * largest, MOST_OF_EXTENT * (extent || largest)) || Number.EPSILON;
}

/** The largest difference along any axis between point `i` of `a` and point `j` of `b`. */
function gap(a: Positions, i: number, b: Positions, j: number): number {
  return Math.max(
    Math.abs(a[3 * i] - b[3 * j]),
    Math.abs(a[3 * i + 1] - b[3 * j + 1]),
    Math.abs(a[3 * i + 2] - b[3 * j + 2]),
  );
}

/** Whether each point keeps its distance from the one before it, and from the first. */
function keepsShape(reference: Positions, positions: Positions): boolean {
  const length = (of: Positions, a: number, b: number): number =>
    Math.hypot(of[a] - of[b], of[a + 1] - of[b + 1], of[a + 2] - of[b + 2]);
  return [(at: number) => at - 3, () => 0].every((partner) => {
    let total = 0;
    let change = 0;
    for (let at = 3; at < reference.length; at += 3) {
      const before = length(reference, at, partner(at));
      total += before;
      change += Math.abs(length(positions, at, partner(at)) - before);
    }
    return change <= STRETCH * total;
  });
}

/** A hash table of small cubes, each with a chain of the points inside it. */
class PointGrid {
  private readonly first: Int32Array;
  private readonly next: Int32Array;

  constructor(
    private readonly reference: Positions,
    private readonly tolerance: number,
  ) {
    const count = reference.length / 3;
    this.first = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
    this.next = new Int32Array(count);
    for (let point = count - 1; point >= 0; point--) {
      const cell = (axis: number): number => this.cell(reference[3 * point + axis]);
      const bucket = this.bucket(cell(0), cell(1), cell(2));
      this.next[point] = this.first[bucket];
      this.first[bucket] = point;
    }
  }

  /** Gives each of `positions` the nearest point that is still free. Undefined if one has none. */
  pair(positions: Positions): Uint32Array | undefined {
    const { reference, tolerance } = this;
    const first = this.first.slice();
    const next = this.next.slice();
    const order = new Uint32Array(next.length);
    for (let index = 0; index < order.length; index++) {
      const x = positions[3 * index];
      const y = positions[3 * index + 1];
      const z = positions[3 * index + 2];
      if (!Number.isFinite(x + y + z)) return undefined;
      let nearest = Infinity;
      let [best, bestBucket, beforeBest] = [-1, -1, -1];
      for (let i = this.cell(x - tolerance); i <= this.cell(x + tolerance); i++) {
        for (let j = this.cell(y - tolerance); j <= this.cell(y + tolerance); j++) {
          for (let k = this.cell(z - tolerance); k <= this.cell(z + tolerance); k++) {
            const bucket = this.bucket(i, j, k);
            for (let before = -1, at = first[bucket]; at >= 0 && nearest > 0; at = next[at]) {
              const distance = gap(reference, at, positions, index);
              if (distance < nearest) {
                nearest = distance;
                best = at;
                bestBucket = bucket;
                beforeBest = before;
              }
              before = at;
            }
          }
        }
      }
      if (nearest > tolerance) return undefined;
      order[best] = index;
      // Taking the point out of its chain keeps a heap of coincident points linear too.
      if (beforeBest < 0) first[bestBucket] = next[best];
      else next[beforeBest] = next[best];
    }
    return order;
  }

  /** Clamped, because counting upwards from a huge float64 never gets anywhere. */
  private cell(coordinate: number): number {
    const cell = Math.round(coordinate / (CELL_WIDTH * this.tolerance));
    return Math.max(-(2 ** 50), Math.min(2 ** 50, cell));
  }

  private bucket(i: number, j: number, k: number): number {
    const hash = Math.imul(i, 0x9e3779b1) + Math.imul(j, 0x85ebca6b) + Math.imul(k, 0xc2b2ae35);
    return (hash ^ (hash >>> 15)) & (this.first.length - 1);
  }
}
