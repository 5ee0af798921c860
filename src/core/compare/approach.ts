// Two meshes of one curved shape never quite coincide, so a point of one is only near the other.

import { boxAround } from '../geometry/bounds';
import { BoxTree } from '../geometry/box-tree';
import type { Location } from '../geometry/cell-locator';
import { triangleReader } from '../geometry/cell-triangles';
import { cornerReader } from '../geometry/cells';
import { nearestOnEdge, normalOf } from '../geometry/triangle';
import type { Triangle } from '../geometry/triangle';
import { addScaled, AXES, cross, distance, dot, subtract } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import type { Mesh } from '../model/mesh';

/** As a share of a cell's reach: how far a point may lie past the edge of a flat surface. */
const OVERHANG = 0.01;

/** `least` is a reach in metres that holds for all cells. `normal` tells a baffle's sides apart. */
export type Approach = (position: Vector, least: number, normal?: Vector) => Location | null;

/**
 * Finds the nearest place on some cells' faces that a position lies over, rather than beside, and
 * within the cell's reach of.
 */
export function approachTo(mesh: Mesh, cells: Uint32Array, reaches: Float64Array): Approach {
  const trianglesOf = triangleReader(mesh);
  const tree = reachTree(mesh, cells, reaches);
  return (position, least, normal) => {
    let nearest: Location | null = null;
    let best = Infinity;
    tree.inBox(boxAround(position, least), (cell) => {
      const reach = Math.max(least, reaches[cell]);
      for (const triangle of trianglesOf(cell)) {
        const facing = normalOf(triangle);
        const height = dot(facing, subtract(position, triangle[0]));
        if (!(Math.abs(height) <= Math.min(reach, best))) continue;
        const foot = addScaled(position, facing, -height);
        const place = nearestWithin(triangle, facing, foot);
        // Over a ridge, a position is beside both faces, but by less than its height.
        if (distance(foot, place) > Math.abs(height) + OVERHANG * reach) continue;
        const isOpposed = normal !== undefined && dot(normal, facing) < 0;
        const gap = distance(position, place) + (isOpposed ? OVERHANG * reach : 0);
        if (gap >= best) continue;
        best = gap;
        nearest = { cell, position: place };
      }
    });
    return nearest;
  };
}

function reachTree(mesh: Mesh, cells: Uint32Array, reaches: Float64Array): BoxTree {
  const lows = new Float64Array(3 * mesh.shapes.length).fill(Infinity);
  const highs = new Float64Array(lows.length).fill(-Infinity);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  for (const cell of cells) {
    for (let left = readCorners(cell, corners); left > 0; left--) {
      for (const axis of AXES) {
        const [at, coordinate] = [3 * cell + axis, mesh.nodes[3 * corners[left - 1] + axis]];
        lows[at] = Math.min(lows[at], coordinate - reaches[cell]);
        highs[at] = Math.max(highs[at], coordinate + reaches[cell]);
      }
    }
  }
  return new BoxTree(lows, highs, cells);
}

/** The point of a triangle that is nearest to one in its plane. */
function nearestWithin(triangle: Triangle, normal: Vector, foot: Vector): Vector {
  let nearest = foot;
  let least = Infinity;
  for (let corner = 0; corner < 3; corner++) {
    const [from, to] = [triangle[corner], triangle[(corner + 1) % 3]];
    const [edge, offset] = [subtract(to, from), subtract(foot, from)];
    if (dot(cross(edge, offset), normal) > 0) continue;
    const place = nearestOnEdge(from, to, foot);
    if (distance(foot, place) >= least) continue;
    least = distance(foot, place);
    nearest = place;
  }
  return nearest;
}
