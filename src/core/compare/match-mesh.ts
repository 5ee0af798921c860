import { cornerReader } from '../geometry/cells';
import { triangleReader } from '../geometry/cell-triangles';
import { indicesWhere } from '../geometry/index-list';
import { cutUnderNodes } from '../geometry/strips';
import { normalOf } from '../geometry/triangle';
import { vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import { shapeDimension } from '../model/mesh';
import { Domain } from '../sampling/domain';
import { pointOfElement, widthOf } from '../sampling/elements';
import type { MeshSource } from '../sampling/elements';
import { interpolate } from '../sampling/interpolate';
import type { Source } from '../sampling/spec';
import { approachTo } from './approach';
import type { Approach } from './approach';
import { NearestPoints } from './nearest';

/** Pairs of a point of the other run and its weight. None where that run does not reach. */
export type Terms = [point: number, weight: number][];

/** As shares of a cell's width. A chord of a circle of eight cells is a tenth of its length off. */
export const SAME_PLACE = 1e-3;
const OFF_SURFACE = 0.25;
const OFF_VOLUME = 0.1;
/** As a share of the distance from a point of a cloud to its own nearest neighbour. */
const OFF_CLOUD = 0.75;

/** Null where it does not reach. `width` is that of a face of the source, and otherwise 0. */
type Carrier = (position: Vector, width: number, normal?: Vector) => Terms | null;

/** Gives the weights that carry values on the other's mesh to a point of the source. */
export function meshMatcher(source: Source, other: MeshSource): (point: number) => Terms {
  const { positions, dimensions } = source.geometry;
  const nearest = new NearestPoints(other.geometry.positions);
  const cut = { ...other, points: cutUnderNodes(other.points) };
  const [surface, volume] = [carrierIn(cut, 2), carrierIn(cut, 3)];
  const normalAt = normalFinder(source);

  return (point) => {
    if (!positions) return [];
    const position = vectorAt(positions, point);
    const width = widthOf(source.geometry, point);
    const twins = nearest.within(position, SAME_PLACE * width);
    // Twins on both sides of a baffle are told apart by their faces.
    if (twins.length === 1) return [[twins[0].point, 1]];
    if (!surface && !volume) return nearestInCloud(nearest, position);
    if (dimensions[point] === 3 && volume) return volume(position, 0) ?? [];
    if (dimensions[point] !== 2) return volume?.(position, 0) ?? surface?.(position, 0) ?? [];
    return surface?.(position, width, normalAt(point)) ?? volume?.(position, 0) ?? [];
  };
}

/** Interpolates among the faces or the solids of a mesh, which may have both. */
function carrierIn(other: MeshSource, dimension: 2 | 3): Carrier | null {
  const { points, geometry } = other;
  const { shapes } = points.mesh;
  const cells = indicesWhere(shapes.length, (cell) => shapeDimension(shapes[cell]) === dimension);
  if (cells.length === 0) return null;
  const dimensions = geometry.dimensions.map((own) => Math.min(own, dimension));
  const domain = new Domain({ points, geometry: { ...geometry, dimensions } }, dimension);
  const share = dimension === 2 ? OFF_SURFACE : OFF_VOLUME;
  const widthOfCell = cellWidths(other);
  const reaches = Float64Array.from(shapes, (_, cell) => share * widthOfCell(cell));
  let approach: Approach | undefined;

  return (position, width, normal) => {
    const location =
      (dimension === 3 ? domain.locator.locate(position) : null) ??
      // A coarse face's centre lies further off the shape than a fine one's.
      (approach ??= approachTo(points.mesh, cells, reaches))(position, share * width, normal);
    return location && interpolate(domain, location);
  };
}

/** Points that no cells join cannot be interpolated among, so the nearest stands for its place. */
function nearestInCloud(cloud: NearestPoints, position: Vector): Terms {
  // Several times the spacing of an even cloud, which spares a search of all of it from afar.
  const near = cloud.nearest(position, (4 * cloud.extent) / Math.cbrt(cloud.positions.length / 3));
  return near && near.gap <= OFF_CLOUD * cloud.spacingAt(near.point) ? [[near.point, 1]] : [];
}

function cellWidths({ points, geometry }: MeshSource): (cell: number) => number {
  const readCorners = cornerReader(points.mesh);
  const corners: number[] = [];
  return (cell) => {
    const count = points.location === 'node' ? readCorners(cell, corners) : 0;
    const elements = points.location === 'node' ? corners.slice(0, count) : [cell];
    return Math.max(...elements.map((one) => widthOf(geometry, pointOfElement(points, one))));
  };
}

function normalFinder({ points, geometry }: Source): (point: number) => Vector | undefined {
  if (!points.mesh || points.location !== 'cell' || points.merged) return () => undefined;
  const trianglesOf = triangleReader(points.mesh);
  return (point) => {
    const [triangle] = geometry.dimensions[point] === 2 ? trianglesOf(point) : [];
    return triangle && normalOf(triangle);
  };
}
