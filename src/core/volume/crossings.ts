import type { Faces } from '../geometry/cells';
import { AXES, distance, vectorAt } from '../geometry/vector';

/** The places where a mesh's edges cross a plane, numbered as they are met. */
export class Crossings {
  readonly coordinates: number[] = [];
  /** Each crossing is a fraction of the way from a node behind the plane to one ahead of it. */
  readonly behind: number[] = [];
  readonly ahead: number[] = [];
  readonly fractions: number[] = [];
  /** The crossings are chained by their node ahead, which has only a few. */
  private readonly firstOfNode: Int32Array;
  private readonly next: number[] = [];

  constructor(
    private readonly nodes: Float64Array,
    private readonly heights: Float64Array,
  ) {
    this.firstOfNode = new Int32Array(heights.length).fill(-1);
  }

  /** The crossing on an edge. All the edges that end at a node in the plane share one. */
  between(behind: number, ahead: number): number {
    const { nodes, heights } = this;
    const from = heights[ahead] === 0 ? ahead : behind;
    for (let known = this.firstOfNode[ahead]; known >= 0; known = this.next[known]) {
      if (this.behind[known] === from) return known;
    }
    const fraction = from === ahead ? 1 : heights[from] / (heights[from] - heights[ahead]);
    for (const axis of AXES) {
      const start = nodes[3 * from + axis];
      this.coordinates.push(start + fraction * (nodes[3 * ahead + axis] - start));
    }
    this.behind.push(from);
    this.ahead.push(ahead);
    this.fractions.push(fraction);
    return (this.firstOfNode[ahead] = this.next.push(this.firstOfNode[ahead]) - 1);
  }

  /** The loops round a cell whose faces turn outwards, anticlockwise seen from the front. */
  loopsOf({ count, offsets, corners }: Faces): number[][] {
    const { heights } = this;
    const chords: [number, number][] = [];
    for (let face = 0; face < count; face++) {
      const starts: number[] = [];
      const ends: number[] = [];
      let from = corners[offsets[face + 1] - 1];
      for (let at = offsets[face]; at < offsets[face + 1]; at++) {
        const to = corners[at];
        if (heights[from] >= 0 && heights[to] < 0) starts.push(this.between(to, from));
        if (heights[from] < 0 && heights[to] >= 0) ends.push(this.between(from, to));
        from = to;
      }
      if (starts.length > 1) this.lineUp(starts, ends);
      starts.forEach((start, at) => start !== ends[at] && chords.push([start, ends[at]]));
    }
    return this.chain(chords);
  }

  /** A face that is not convex is entered several times; in order along the cut, the ends pair up. */
  private lineUp(starts: number[], ends: number[]): void {
    const { coordinates } = this;
    const spans = AXES.map((axis) => {
      const along = [...starts, ...ends].map((crossing) => coordinates[3 * crossing + axis]);
      return Math.max(...along) - Math.min(...along);
    });
    const axis = spans.indexOf(Math.max(...spans));
    for (const list of [starts, ends]) {
      list.sort((a, b) => coordinates[3 * a + axis] - coordinates[3 * b + axis]);
    }
  }

  private chain(chords: [number, number][]): number[][] {
    const loops: number[][] = [];
    for (let chord = chords.pop(); chord; chord = chords.pop()) {
      const loop = [chord[0]];
      for (let at = chord[1]; at !== loop[0];) {
        let index = chords.findIndex(([start]) => start === at);
        // At a hanging node, two faces reach the same place along different edges.
        if (index < 0) index = this.nearest(at, [loop[0], ...chords.map(([start]) => start)]) - 1;
        if (index < 0) break;
        const [[start, end]] = chords.splice(index, 1);
        loop.push(start);
        at = end;
      }
      if (loop.length >= 3) loops.push(loop);
    }
    return loops;
  }

  private nearest(crossing: number, others: number[]): number {
    const position = vectorAt(this.coordinates, crossing);
    const gaps = others.map((other) => distance(position, vectorAt(this.coordinates, other)));
    return gaps.indexOf(Math.min(...gaps));
  }
}
