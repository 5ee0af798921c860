import { pointCount } from '../../model/points';
import type { Panels } from '../panels';
import { isCut } from './gather';
import type { Piece } from './gather';
import { measureSheet } from './sheet';
import type { Sheet } from './sheet';

/** How the faces of one dataset add up to its panels. Plain data. */
export interface PanelLayout {
  /** Of panels. */
  count: number;
  /** The faces, by the node numbers of the dataset's mesh. */
  offsets: Uint32Array;
  corners: Uint32Array;
  /** Of each face, negative if it is turned. */
  weights: Float64Array;
  onNodes: boolean;
  /** The panel that each face adds to or, for values on nodes, each corner. */
  panelOf: Uint32Array;
  owners?: Panels['owners'];
}

export function layOut(piece: Piece, weights: Float64Array): PanelLayout {
  const { points, offsets, nodeOf, cellOf } = piece;
  const corners = piece.corners.map((node) => nodeOf[node]);
  const onNodes = points.location === 'node';
  const faces = { offsets, corners, weights, onNodes };
  if (onNodes || !cellOf.some((_, face) => isCut(piece, face)))
    return { ...faces, count: pointCount(points), panelOf: pointsOf(piece) };
  return { ...faces, ...panelsOfCutCells(piece) };
}

/** The point of each face or, for values on nodes, of each corner. */
function pointsOf({ points, corners, nodeOf, cellOf }: Piece): Uint32Array {
  const elements = points.location === 'node' ? corners.map((node) => nodeOf[node]) : cellOf;
  const { merged } = points;
  return merged ? elements.map((element) => merged.pointOf[element]) : elements;
}

/** Each point has a panel for its whole cells, perhaps empty, and then one for each cut face. */
function panelsOfCutCells(piece: Piece): Pick<PanelLayout, 'count' | 'panelOf' | 'owners'> {
  const pointOf = pointsOf(piece);
  const counts = new Uint32Array(pointCount(piece.points)).fill(1);
  const ranks = pointOf.map((point, face) => (isCut(piece, face) ? counts[point]++ : 0));
  let count = 0;
  const firsts = counts.map((own) => (count += own) - own);
  const owners = new Uint32Array(count);
  firsts.forEach((first, point) => owners.fill(point, first, first + counts[point]));
  return { count, owners, panelOf: pointOf.map((point, face) => firsts[point] + ranks[face]) };
}

/** The points' sizes, mended where they were measured by the outline of a cell that is cut. */
export function trueSizes(piece: Piece, sizes: Float64Array): Float64Array {
  const { offsets, cellOf } = piece;
  if (piece.lines || !cellOf.some((_, face) => isCut(piece, face))) return sizes;
  const pointOf = pointsOf(piece);
  const onNodes = piece.points.location === 'node';
  const areas = new Float64Array(sizes.length);
  const touched = new Uint8Array(sizes.length);
  measureSheet(piece).areas.forEach((area, face) => {
    const own = onNodes ? pointOf.subarray(offsets[face], offsets[face + 1]) : [pointOf[face]];
    for (const point of own) {
      areas[point] += area / own.length;
      if (isCut(piece, face)) touched[point] = 1;
    }
  });
  return sizes.map((size, point) => (touched[point] ? areas[point] : size));
}

/** The panels of a 3D surface whose nodes have moved, with the same senses and weights. */
export function movedPanels(layout: PanelLayout, nodes: Float64Array): Panels {
  return lump(layout, measureSheet({ ...layout, nodes }));
}

/**
 * Adds area vectors and not areas, so that a point on an edge or a corner carries just the force
 * and the flow of the faces round it.
 */
export function lump(layout: PanelLayout, sheet: Sheet): Panels {
  const { count, weights, onNodes, panelOf, owners } = layout;
  const { offsets, corners, vectors } = sheet;
  const centres = new Float64Array(3 * count);
  const normals = new Float64Array(3 * count);
  const areas = new Float64Array(count);
  const places = onNodes ? sheet.nodes : sheet.centres;
  for (let face = 0; face < sheet.count; face++) {
    const first = onNodes ? offsets[face] : face;
    const end = onNodes ? offsets[face + 1] : face + 1;
    const weight = weights[face] / (end - first);
    const share = sheet.areas[face] / (end - first);
    for (let at = first; at < end; at++) {
      const panel = panelOf[at];
      const place = onNodes ? corners[at] : face;
      areas[panel] += share;
      for (let axis = 0; axis < 3; axis++) {
        normals[3 * panel + axis] += weight * vectors[3 * face + axis];
        centres[3 * panel + axis] += share * places[3 * place + axis];
      }
    }
  }
  for (let panel = 0; panel < count; panel++) {
    const at = 3 * panel;
    const area = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      centres[at + axis] /= areas[panel] || 1;
      normals[at + axis] /= area || 1;
    }
    areas[panel] = area;
  }
  return { centres, normals, areas, owners };
}
