import type { Location } from '../geometry/cell-locator';
import { addScaled, cross, distance, dot, subtract, unit, vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import type { Pair } from '../model/waves';
import { Domain } from '../sampling/domain';
import { pairOf } from './grid';
import type { WaveArray } from './grid';

export type Axes = WaveArray['axes'];

/** The surface or volume on which a line or patch is laid. */
export class Ground extends Domain {
  /** On a surface, the position is first projected along the normal of `axes`. */
  find(position: Vector, axes: Axes): Location | null {
    return this.dimension === 2
      ? this.locator.project(position, axes[2])
      : this.locator.locate(position);
  }

  nearestPoint(position: Vector): number {
    const { positions, dimensions } = this.source.geometry;
    let [nearest, least] = [0, Infinity];
    for (let point = 0; point < dimensions.length; point++) {
      if (dimensions[point] !== this.dimension) continue;
      const gap = distance(position, vectorAt(positions, point));
      if (gap < least) [nearest, least] = [point, gap];
    }
    return nearest;
  }

  normalOf(cell: number): Vector {
    const area = this.locator
      .trianglesOf(cell)
      .reduce<Vector>(
        (sum, [a, b, c]) => addScaled(sum, cross(subtract(b, a), subtract(c, a)), 1),
        [0, 0, 0],
      );
    return unit(area);
  }

  /** How far apart the values lie along and across: the cell's proportions, at its point's size. */
  spacingsAt(location: Location, axes: Axes): Pair {
    const { points, geometry } = this.source;
    const corners = this.cornersOf(location.cell);
    const nodes = corners.map((node) => vectorAt(points.mesh.nodes, node));
    const extents = axes.slice(0, this.dimension).map((axis) => {
      const reach = nodes.map((node) => dot(node, axis));
      return Math.max(...reach) - Math.min(...reach);
    });
    // A node on a boundary stands for only part of a cell, and one inside for about a whole one.
    const size =
      points.location === 'cell' || points.merged
        ? geometry.sizes[this.pointAt(location)]
        : Math.max(...corners.map((node) => geometry.sizes[node]));
    const box = extents.reduce((product, extent) => product * extent);
    const shrink = Math.min(points.merged ? Infinity : 1, (size / box) ** (1 / this.dimension));
    return pairOf((axis) => extents[axis] * shrink);
  }
}

/** Right-handed axes, the first along `along`, with the normal as near to `normal` as it can be. */
export function axesAlong(along: Vector, normal: Vector): Axes {
  const first = unit(along);
  const [across] = [normal, [0, 0, 1] as Vector, [0, 1, 0] as Vector]
    .map((candidate) => cross(candidate, first))
    .filter((side) => dot(side, side) > 1e-6)
    .map(unit);
  return [first, across, cross(first, across)];
}
