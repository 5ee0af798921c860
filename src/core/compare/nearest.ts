import { boundsOf, boxAround, diagonalOf } from '../geometry/bounds';
import { BoxTree } from '../geometry/box-tree';
import { indicesWhere } from '../geometry/index-list';
import { distance, norm, vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';

interface Nearest {
  point: number;
  gap: number;
}

/** Finds the nearest of some positions. Those that are not finite are passed over. */
export class NearestPoints {
  readonly extent: number;
  readonly #tree: BoxTree;

  constructor(readonly positions: Float64Array) {
    const placed = indicesWhere(positions.length / 3, (point) =>
      Number.isFinite(norm(vectorAt(positions, point))),
    );
    this.#tree = new BoxTree(positions, positions, placed);
    this.extent = placed.length > 0 ? diagonalOf(boundsOf(positions)) : 0;
  }

  /** Those within `reach`, the nearest first. */
  within(position: Vector, reach: number): Nearest[] {
    const found: Nearest[] = [];
    this.#tree.inBox(boxAround(position, reach), (point) => {
      const gap = distance(position, vectorAt(this.positions, point));
      if (gap <= reach) found.push({ point, gap });
    });
    return found.sort((a, b) => a.gap - b.gap || a.point - b.point);
  }

  /** The nearest that is more than `beyond` away, if any is within about `limit`. */
  nearest(position: Vector, limit = this.extent, beyond = -1): Nearest | undefined {
    const first = this.extent / (this.positions.length / 3);
    for (let reach = first; reach > 0 && reach < 2 * limit; reach *= 2) {
      const found = this.within(position, reach).find(({ gap }) => gap > beyond);
      if (found) return found;
    }
    return undefined;
  }

  /** From one of them to the next that is elsewhere; 0 if there is none. */
  spacingAt(point: number): number {
    return this.nearest(vectorAt(this.positions, point), this.extent, 0)?.gap ?? 0;
  }
}
