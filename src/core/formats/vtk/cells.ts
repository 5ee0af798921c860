import { IndexList } from '../../geometry/index-list';
import { type Mesh, Shape } from '../../model/mesh';
import { CellType, FIXED_CELLS, prismFaces } from './cell-types';

/** Any typed array of numbers. 64-bit integers must first be turned into float64. */
export type Numbers = ArrayLike<number>;

/** Makes the error to throw for a cause, adding the file, the place and a way forward. */
export type Fault = (cause: string) => Error;

/** List `i` is `connectivity[offsets[i]]` up to `offsets[i + 1]`: there is one offset to spare. */
export interface CellArray {
  offsets: Numbers;
  connectivity: Numbers;
}

export interface Cells extends CellArray {
  types: Numbers;
  /**
   * The faces of polyhedra: all `faces`, and the faces of each cell (VTK 9.4 on, and VTKHDF); or a
   * stream for each cell, of its face count and then each face's corner count and corners.
   */
  polyhedra?: { faces: CellArray; cellFaces: CellArray } | { streams: CellArray };
}

export type PolyData = Partial<Record<'verts' | 'lines' | 'polys' | 'strips', CellArray>>;

/** Faces can be shared, so a few bytes could otherwise describe a list of any length. */
const MAX_FACE_USES = 8;

/** One cell for each of VTK's, in VTK's order, and no parts. `points` holds x, y, z of each. */
export function unstructuredMesh(points: Numbers, cells: Cells, fault: Fault): Mesh {
  const { types, connectivity, polyhedra } = cells;
  const nodes = toNodes(points, fault);
  const shapes = new Uint8Array(types.length);
  const offsets = new Uint32Array(types.length + 1);
  const corners = new IndexList();
  let strips: Uint8Array | undefined;
  let cell = 0;
  const cellFault: Fault = (cause) => fault(`Cell ${cell} ${cause}`);

  function addNode(node: number): void {
    if (!isIndex(node, nodes.length / 3)) {
      throw cellFault(`uses point ${node}, but there are ${nodes.length / 3} points.`);
    }
    corners.push(node);
  }

  function addNodes(list: Numbers, start: number, end: number): void {
    for (let at = start; at < end; at++) addNode(list[at]);
  }

  function endOf(lists: CellArray, index: number): number {
    const start = lists.offsets[index];
    const end = lists.offsets[index + 1];
    if (isIndex(end, lists.connectivity.length + 1) && isIndex(start, end + 1)) return end;
    throw cellFault('has offsets that lie outside its list of points or faces.');
  }

  function addStream(streams: CellArray): void {
    const stream = streams.connectivity;
    const end = endOf(streams, cell);
    let at = streams.offsets[cell];
    const faces = stream[at++];
    if (!isIndex(faces - 1, end - at)) throw cellFault('is a polyhedron with a wrong face count.');
    corners.push(faces);
    for (let face = 0; face < faces; face++) {
      const count = stream[at++];
      if (!isIndex(count, end - at + 1)) throw cellFault('has a face with a wrong corner count.');
      corners.push(count);
      addNodes(stream, at, (at += count));
    }
  }

  function addFaces(faces: CellArray, cellFaces: CellArray): void {
    const end = endOf(cellFaces, cell);
    if (end === cellFaces.offsets[cell]) throw cellFault('is a polyhedron with no faces.');
    corners.push(end - cellFaces.offsets[cell]);
    const most = MAX_FACE_USES * (connectivity.length + faces.connectivity.length);
    for (let at = cellFaces.offsets[cell]; at < end; at++) {
      const face = faceIndex(cellFaces.connectivity[at]);
      corners.push(endOf(faces, face) - faces.offsets[face]);
      addNodes(faces.connectivity, faces.offsets[face], faces.offsets[face + 1]);
      if (corners.length > most) throw cellFault('uses faces that too many other cells use.');
    }
  }

  function addCell(type: number, start: number, count: number): Shape {
    const fixed = FIXED_CELLS[type];
    if (fixed) {
      if (fixed.curved ? count < fixed.corners.length : count !== fixed.corners.length) {
        throw cellFault(`of type ${type} cannot have ${count} points.`);
      }
      for (const corner of fixed.corners) addNode(connectivity[start + corner]);
      return fixed.shape;
    }
    if (type === CellType.polyhedron) {
      if (!polyhedra) throw cellFault('is a polyhedron, but the file lists no faces.');
      if ('streams' in polyhedra) addStream(polyhedra.streams);
      else addFaces(polyhedra.faces, polyhedra.cellFaces);
      return Shape.polyhedron;
    }
    if (count === 0) {
      // An empty cell keeps its number, as a vertex, which has no weight beside faces or solids.
      addNode(0);
      return Shape.vertex;
    }
    switch (type) {
      case CellType.empty:
      case CellType.polyVertex:
        addNodes(connectivity, start, start + count);
        return Shape.vertex;
      case CellType.polyLine:
        addNodes(connectivity, start, start + count);
        return Shape.line;
      case CellType.polygon:
        addNodes(connectivity, start, start + count);
        return count === 3 ? Shape.triangle : count === 4 ? Shape.quad : Shape.polygon;
      case CellType.quadraticPolygon:
        addNodes(connectivity, start, start + Math.ceil(count / 2));
        return Shape.polygon;
      case CellType.strip:
        (strips ??= new Uint8Array(types.length))[cell] = 1;
        // Its outline: out along the odd nodes and back along the even ones.
        addNode(connectivity[start]);
        for (let at = 1; at < count; at += 2) addNode(connectivity[start + at]);
        for (let at = (count - 1) & ~1; at > 0; at -= 2) addNode(connectivity[start + at]);
        return Shape.polygon;
      case CellType.pentagonalPrism:
      case CellType.hexagonalPrism:
        return addPrism(type === CellType.pentagonalPrism ? 5 : 6, start, count);
      default:
        throw cellFault(`is of VTK type ${type}, which is not read.`);
    }
  }

  function addPrism(sides: number, start: number, count: number): Shape {
    if (count !== 2 * sides) throw cellFault(`is a prism of ${sides} sides, but ${count} points.`);
    corners.push(sides + 2);
    for (const face of prismFaces(sides)) {
      corners.push(face.length);
      for (const corner of face) addNode(connectivity[start + corner]);
    }
    return Shape.polyhedron;
  }

  for (; cell < types.length; cell++) {
    const start = cells.offsets[cell];
    shapes[cell] = addCell(types[cell], start, endOf(cells, cell) - start);
    offsets[cell + 1] = corners.length;
  }
  const mesh: Mesh = { nodes, shapes, offsets, connectivity: corners.toArray(), parts: [] };
  return strips ? { ...mesh, strips } : mesh;
}

/** Polydata's four lists as one, in the order in which VTK numbers them and their cell data. */
export function polyDataCells(poly: PolyData, fault: Fault): Cells {
  const lists = [poly.verts, poly.lines, poly.polys, poly.strips].map((list) =>
    list?.offsets.length ? list : { offsets: [0], connectivity: [] },
  );
  const listTypes = [CellType.polyVertex, CellType.polyLine, CellType.polygon, CellType.strip];
  const types = new Uint8Array(lists.reduce((sum, { offsets }) => sum + offsets.length - 1, 0));
  const offsets = new Float64Array(types.length + 1);
  const connectivity = new Float64Array(lists.reduce((n, list) => n + list.connectivity.length, 0));
  let cell = 0;
  lists.forEach((list, kind) => {
    const base = offsets[cell];
    if (list.offsets[0] !== 0 || list.offsets[list.offsets.length - 1] !== list.connectivity.length)
      throw fault('The offsets of the cells do not match their list of points.');
    connectivity.set(list.connectivity, base);
    for (let at = 1; at < list.offsets.length; at++) {
      types[cell++] = listTypes[kind];
      offsets[cell] = base + list.offsets[at];
    }
  });
  return { types, offsets, connectivity };
}

export function toNodes(points: Numbers, fault: Fault): Float64Array {
  const nodes = new Float64Array(points);
  if (nodes.length % 3 !== 0) throw fault('The points do not have three coordinates each.');
  for (let at = 0; at < nodes.length; at++) {
    if (!Number.isFinite(nodes[at])) throw fault('A coordinate is not a number.');
  }
  return nodes;
}

/** A face that a cell uses reversed has its bits inverted. Faces are oriented when measured. */
export function faceIndex(listed: number): number {
  return listed < 0 ? -listed - 1 : listed;
}

function isIndex(value: number, length: number): boolean {
  return value >= 0 && value < length && Number.isInteger(value);
}
