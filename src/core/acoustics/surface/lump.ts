import { pointCount } from '../../model/points';
import type { Panels } from '../panels';
import type { Piece } from './gather';
import { measureSheet } from './sheet';
import type { Sheet } from './sheet';

/** How the faces of one dataset add up to its panels. Plain data. */
export interface PanelLayout {
  points: number;
  /** The faces, by the node numbers of the dataset's mesh. */
  offsets: Uint32Array;
  corners: Uint32Array;
  /** Of each face, negative if it is turned. */
  weights: Float64Array;
  onNodes: boolean;
  /** The point that each face adds to or, for values on nodes, each corner. */
  pointOf: Uint32Array;
}

export function layOut(piece: Piece, weights: Float64Array): PanelLayout {
  const { points, offsets, nodeOf, cellOf } = piece;
  const corners = piece.corners.map((node) => nodeOf[node]);
  const onNodes = points.location === 'node';
  const elements = onNodes ? corners : cellOf;
  const { merged } = points;
  const pointOf = merged ? elements.map((element) => merged.pointOf[element]) : elements;
  return { points: pointCount(points), offsets, corners, weights, onNodes, pointOf };
}

/** The panels of a 3D surface whose nodes have moved, with the same senses and weights. */
export function movedPanels(layout: PanelLayout, nodes: Float64Array): Panels {
  return lump(layout, measureSheet({ ...layout, nodes }));
}

/**
 * Adds area vectors and not areas, so that a point on an edge or a corner carries just the force
 * and the flow of the faces round it.
 */
export function lump({ points, weights, onNodes, pointOf }: PanelLayout, sheet: Sheet): Panels {
  const { offsets, corners, vectors } = sheet;
  const centres = new Float64Array(3 * points);
  const normals = new Float64Array(3 * points);
  const areas = new Float64Array(points);
  const places = onNodes ? sheet.nodes : sheet.centres;
  for (let face = 0; face < sheet.count; face++) {
    const first = onNodes ? offsets[face] : face;
    const end = onNodes ? offsets[face + 1] : face + 1;
    const weight = weights[face] / (end - first);
    const share = sheet.areas[face] / (end - first);
    for (let at = first; at < end; at++) {
      const point = pointOf[at];
      const place = onNodes ? corners[at] : face;
      areas[point] += share;
      for (let axis = 0; axis < 3; axis++) {
        normals[3 * point + axis] += weight * vectors[3 * face + axis];
        centres[3 * point + axis] += share * places[3 * place + axis];
      }
    }
  }
  for (let point = 0; point < points; point++) {
    const at = 3 * point;
    const area = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      centres[at + axis] /= areas[point] || 1;
      normals[at + axis] /= area || 1;
    }
    areas[point] = area;
  }
  return { centres, normals, areas };
}
