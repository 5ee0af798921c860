import type { MeshPoints, PointGeometry } from '../model/points';
import type { Weights } from '../model/weights';
import type { Sampling } from './spec';

/** Points on a mesh, which always have positions. An element is one of its cells or nodes. */
export interface MeshSource {
  points: MeshPoints;
  geometry: PointGeometry & { positions: Float64Array };
}

/** What a step makes of the points that it is given. */
export type Step = Pick<Sampling, 'points' | 'geometry' | 'notes'> & { weights: Weights };

export function elementCount({ mesh, location }: MeshPoints): number {
  return location === 'cell' ? mesh.shapes.length : mesh.nodes.length / 3;
}

/** The point that holds a cell's or a node's value. */
export function pointOfElement({ merged }: MeshPoints, element: number): number {
  return merged ? merged.pointOf[element] : element;
}

export function highestDimension({ dimensions }: PointGeometry): number {
  return dimensions.reduce((highest, dimension) => Math.max(highest, dimension), 0);
}

/** The edge of a cube, square or line as large as a point; 0 in dimension 0. */
export function widthOf({ sizes, dimensions }: PointGeometry, point: number): number {
  const size = sizes[point];
  if (dimensions[point] === 3) return Math.cbrt(size);
  if (dimensions[point] === 2) return Math.sqrt(size);
  return dimensions[point] === 1 ? size : 0;
}
