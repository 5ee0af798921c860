import { SettingError } from '../../analysis/parameter';
import { hiddenCells } from '../../geometry/hidden-cells';
import { IndexList, indicesWhere } from '../../geometry/index-list';
import type { Polygons } from '../../geometry/polygons';
import type { Dataset } from '../../model/dataset';
import { InputError } from '../../model/input-error';
import { shapeDimension } from '../../model/mesh';
import type { MeshPoints } from '../../model/points';
import { cutIntoPanels } from './cut-cells';
import type { Findings } from './findings';

export type SurfaceSource = Pick<Dataset, 'name' | 'points' | 'geometry'>;

/** The faces of one dataset, or its segments, with only the nodes that they use. */
export interface Piece extends Polygons {
  name: string;
  points: MeshPoints;
  lines: boolean;
  /** In the dataset's mesh: the cell of each face, which may have several, and the number of each node. */
  cellOf: Uint32Array;
  nodeOf: Uint32Array;
}

export function gatherPiece(source: SurfaceSource, parts: string[], found: Findings): Piece {
  const { name, points } = source;
  if (!points.mesh) throw noFaces(name);
  const { mesh } = points;
  const chosen = parts.length > 0 ? hiddenCells(mesh, parts) : null;
  const cellsOf = (dimension: number): Uint32Array =>
    indicesWhere(
      mesh.shapes.length,
      (cell) => chosen?.[cell] !== 0 && shapeDimension(mesh.shapes[cell]) === dimension,
    );
  const faces = cellsOf(2);
  if (cellsOf(3).length > 0) {
    if (faces.length === 0) {
      const message = `${name} has only volume cells${chosen ? ' in these parts' : ''}, and the far field needs a surface. Choose boundary parts, or export the walls or a surface round the sources from the solver.`;
      throw chosen ? new SettingError('parts', message) : new InputError(message);
    }
    found.warnings.push(
      `${name} is a volume, so only its boundary faces are used. Choose the parts that are the body, without inlets and outlets.`,
    );
  }
  const lines = faces.length === 0;
  const cells = lines ? cellsOf(1) : faces;
  if (cells.length === 0) throw noFaces(name);
  if (!lines && cellsOf(1).length > 0) {
    found.warnings.push(
      `Only the faces of ${name} are used, and not its lines. If it is a 2D mesh, choose the parts that are the contour.`,
    );
  }

  const [offsets, corners, cellOf, nodeOf] = [0, 1, 2, 3].map(() => new IndexList());
  const renumbered = new Int32Array(mesh.nodes.length / 3).fill(-1);
  function addFace(cell: number, ring: Iterable<number>): void {
    for (const node of ring) {
      if (renumbered[node] < 0) {
        renumbered[node] = nodeOf.length;
        nodeOf.push(node);
      }
      corners.push(renumbered[node]);
    }
    offsets.push(corners.length);
    cellOf.push(cell);
  }
  offsets.push(0);
  for (const cell of cells) {
    const own = mesh.connectivity.subarray(mesh.offsets[cell], mesh.offsets[cell + 1]);
    if (!lines) for (const ring of cutIntoPanels(mesh, cell) ?? [own]) addFace(cell, ring);
    else for (let at = 0; at + 1 < own.length; at++) addFace(cell, own.subarray(at, at + 2));
  }
  const used = nodeOf.toArray();
  const nodes = new Float64Array(3 * used.length);
  for (let at = 0; at < nodes.length; at++)
    nodes[at] = mesh.nodes[3 * used[(at / 3) | 0] + (at % 3)];
  if (!nodes.every(Number.isFinite)) {
    throw new InputError(`Some nodes of ${name} have no position. Export the surface again.`);
  }
  const lists = {
    offsets: offsets.toArray(),
    corners: corners.toArray(),
    cellOf: cellOf.toArray(),
  };
  return { name, points, lines, nodes, nodeOf: used, ...lists };
}

/** Whether a face is one of several that its cell was cut into. */
export function isCut({ cellOf }: Piece, face: number): boolean {
  return cellOf[face] === cellOf[face - 1] || cellOf[face] === cellOf[face + 1];
}

function noFaces(name: string): InputError {
  return new InputError(
    `${name} has points but no faces. Areas and normals are taken from a mesh, and not from variables: export the surface with its cells, for instance as VTK or EnSight.`,
  );
}

/** The faces of all pieces, one piece after another. */
export function joinPieces(pieces: Polygons[]): Polygons {
  if (pieces.length === 1) return pieces[0];
  const total = (key: keyof Polygons): number =>
    pieces.reduce((sum, piece) => sum + piece[key].length, 0);
  const nodes = new Float64Array(total('nodes'));
  const corners = new Uint32Array(total('corners'));
  const offsets = new Uint32Array(total('offsets') - pieces.length + 1);
  let [node, corner, face] = [0, 0, 0];
  for (const piece of pieces) {
    nodes.set(piece.nodes, 3 * node);
    corners.set(
      piece.corners.map((index) => index + node),
      corner,
    );
    offsets.set(
      piece.offsets.map((offset) => offset + corner),
      face,
    );
    node += piece.nodes.length / 3;
    corner += piece.corners.length;
    face += piece.offsets.length - 1;
  }
  return { nodes, offsets, corners };
}
