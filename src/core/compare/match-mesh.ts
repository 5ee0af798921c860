import { cornerReader } from '../geometry/cells';
import { triangleReader } from '../geometry/cell-triangles';
import { vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import { shapeDimension } from '../model/mesh';
import { Domain } from '../sampling/domain';
import { pointOfElement, widthOf } from '../sampling/elements';
import type { MeshSource } from '../sampling/elements';
import { interpolate } from '../sampling/interpolate';
import type { Source } from '../sampling/spec';
import { approach, normalOf } from './approach';
import { NearestPoints } from './nearest';

/** Pairs of a point of the other run and its weight. None where that run does not reach. */
export type Terms = [point: number, weight: number][];

/** As shares of a cell's width. A chord of a circle of eight cells is a tenth of its length off. */
export const SAME_PLACE = 1e-3;
const OFF_SURFACE = 0.25;
const OFF_VOLUME = 0.1;

/** Gives the weights that carry values on the other's mesh to a point of the source. */
export function meshMatcher(source: Source, other: MeshSource): (point: number) => Terms {
  const { positions, dimensions } = source.geometry;
  const nearest = new NearestPoints(other.geometry.positions);
  const [surface, volume] = [domainOf(other, 2), domainOf(other, 3)];
  const normalAt = normalFinder(source);
  const widthOfCell = cellWidths(other);

  return (point) => {
    if (!positions) return [];
    const position = vectorAt(positions, point);
    const own = widthOf(source.geometry, point);
    const twins = nearest.within(position, SAME_PLACE * own);
    // Twins on both sides of a baffle are told apart by their faces.
    if (twins.length === 1) return [[twins[0].point, 1]];
    const near = nearest.nearest(position);
    if (!surface && !volume) {
      const spacing = near && nearest.nearest(vectorAt(nearest.positions, near.point), 0)?.gap;
      return near && near.gap <= 0.75 * (spacing ?? 0) ? [[near.point, 1]] : [];
    }

    const inside = (domain: Domain): Terms | null => {
      const location = domain.locator.locate(position);
      return location && interpolate(domain, location);
    };
    const beside = (domain: Domain): Terms | null => {
      const share = domain.dimension === 2 ? OFF_SURFACE : OFF_VOLUME;
      // A coarse face's centre lies further off the shape than a fine one's.
      const coarse = dimensions[point] === 2 ? own : 0;
      const location = approach(domain.locator, {
        position,
        reachOf: (cell) => share * Math.max(coarse, widthOfCell(cell)),
        reach: share * Math.max(coarse, near ? 2 * widthOf(other.geometry, near.point) : 0),
        normal: normalAt(point),
      });
      return location && interpolate(domain, location);
    };
    const onSurface = (): Terms | null => surface && beside(surface);
    const inVolume = (): Terms | null => volume && (inside(volume) ?? beside(volume));
    if (dimensions[point] === 3 && volume) return inVolume() ?? [];
    return (
      (dimensions[point] === 2 ? (onSurface() ?? inVolume()) : (inVolume() ?? onSurface())) ?? []
    );
  };
}

/** The faces or the solids of a mesh that may have both. */
function domainOf({ points, geometry }: MeshSource, dimension: 2 | 3): Domain | null {
  if (!points.mesh.shapes.some((shape) => shapeDimension(shape) === dimension)) return null;
  const dimensions = geometry.dimensions.map((own) => Math.min(own, dimension));
  return new Domain({ points, geometry: { ...geometry, dimensions } }, dimension);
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
