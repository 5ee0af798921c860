// Two meshes of one curved shape never quite coincide, so a point of one is only near the other.

import { boxAround } from '../geometry/bounds';
import type { CellLocator, Location } from '../geometry/cell-locator';
import type { Triangle } from '../geometry/triangle';
import { addScaled, between, cross, distance, dot, subtract, unit } from '../geometry/vector';
import type { Vector } from '../geometry/vector';

/** As a share of a cell's width: how far a point may lie past the edge of a flat surface. */
const OVERHANG = 0.01;

export interface Approach {
  position: Vector;
  /** How far off a cell the position may lie, in metres. */
  reachOf(cell: number): number;
  /** The most that `reachOf` gives nearby. */
  reach: number;
  /** Tells the two sides of a baffle apart. */
  normal?: Vector;
}

export function normalOf([a, b, c]: Triangle): Vector {
  return unit(cross(subtract(b, a), subtract(c, a)));
}

/** The nearest place on the cells' faces that the position lies over, rather than beside. */
export function approach(locator: CellLocator, request: Approach): Location | null {
  const { position, normal } = request;
  let nearest: Location | null = null;
  let least = Infinity;
  locator.tree.inBox(boxAround(position, request.reach), (cell) => {
    const reach = request.reachOf(cell);
    for (const triangle of locator.trianglesOf(cell)) {
      const facing = normalOf(triangle);
      const height = dot(facing, subtract(position, triangle[0]));
      if (!(Math.abs(height) <= Math.min(reach, least))) continue;
      const foot = addScaled(position, facing, -height);
      const place = nearestWithin(triangle, facing, foot);
      // Over a ridge, a position is beside both faces, but by less than its height.
      if (distance(foot, place) > Math.abs(height) + OVERHANG * reach) continue;
      const isOpposed = normal !== undefined && dot(normal, facing) < 0;
      const gap = distance(position, place) + (isOpposed ? OVERHANG * reach : 0);
      if (gap >= least) continue;
      least = gap;
      nearest = { cell, position: place };
    }
  });
  return nearest;
}

/** The point of a triangle that is nearest to one in its plane. */
function nearestWithin(triangle: Triangle, normal: Vector, foot: Vector): Vector {
  let nearest = foot;
  let least = Infinity;
  for (let corner = 0; corner < 3; corner++) {
    const [from, to] = [triangle[corner], triangle[(corner + 1) % 3]];
    const [edge, offset] = [subtract(to, from), subtract(foot, from)];
    if (dot(cross(edge, offset), normal) > 0) continue;
    const along = Math.max(0, Math.min(1, dot(offset, edge) / dot(edge, edge) || 0));
    const place = between(from, to, along);
    if (distance(foot, place) >= least) continue;
    least = distance(foot, place);
    nearest = place;
  }
  return nearest;
}
