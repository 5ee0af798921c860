import { cornerReader, emptyFaces, readFaces } from '../geometry/cells';
import { IndexList } from '../geometry/index-list';
import { faceOrienter } from '../geometry/orient';
import { stripNodes } from '../geometry/strips';
import type { TaskContext } from '../jobs/context';
import { Shape } from '../model/mesh';
import type { Mesh } from '../model/mesh';
import type { Matrix } from '../store/matrix';
import { readRows } from '../store/read-matrix';
import { bytesOf } from './folder';

const POLY_VERTEX = 2;
const POLY_LINE = 4;
const TRIANGLE_STRIP = 6;

/** The arrays of a `Cells` element, by their names there. */
export async function listVtkCells(mesh: Mesh): Promise<Record<string, Uint8Array | Int32Array>> {
  const types = mesh.shapes.slice();
  const offsets = new Int32Array(types.length);
  const faceoffsets = new Int32Array(types.length).fill(-1);
  const [connectivity, stream] = [new IndexList(), new IndexList()];
  const [readCorners, orient] = [cornerReader(mesh), faceOrienter(mesh.nodes)];
  const faces = emptyFaces();
  const corners: number[] = [];

  function addPolyhedron(cell: number): void {
    const count = readCorners(cell, corners);
    for (let corner = 0; corner < count; corner++) connectivity.push(corners[corner]);
    readFaces(mesh, cell, faces);
    orient(faces);
    stream.push(faces.count);
    for (let face = 0; face < faces.count; face++) {
      const [start, end] = [faces.offsets[face], faces.offsets[face + 1]];
      stream.push(end - start);
      for (let at = start; at < end; at++) stream.push(faces.corners[at]);
    }
    faceoffsets[cell] = stream.length;
  }

  for (let cell = 0; cell < types.length; cell++) {
    const [start, end] = [mesh.offsets[cell], mesh.offsets[cell + 1]];
    if (types[cell] === Shape.polyhedron) addPolyhedron(cell);
    else if (mesh.strips?.[cell]) {
      for (const node of stripNodes(mesh, cell)) connectivity.push(node);
      types[cell] = TRIANGLE_STRIP;
    } else for (let at = start; at < end; at++) connectivity.push(mesh.connectivity[at]);
    if (types[cell] === Shape.vertex && end - start > 1) types[cell] = POLY_VERTEX;
    if (types[cell] === Shape.line && end - start > 2) types[cell] = POLY_LINE;
    offsets[cell] = connectivity.length;
  }
  const cells = { connectivity: new Int32Array(connectivity.toArray()), offsets, types };
  if (stream.length === 0) return cells;
  return { ...cells, faces: new Int32Array(stream.toArray()), faceoffsets };
}

export interface TupleRequest {
  /** Null is a component that is zero. */
  components: (Matrix | null)[];
  frame: number;
  /** How many tuples. They are of the points in order, unless `pointOf` gives each one's. */
  count: number;
  pointOf?: Uint32Array;
  wide: boolean;
  divisor: number;
}

/** One frame, with the components of each cell or node together. */
export async function packTuples(
  { components, frame, count, pointOf, wide, divisor }: TupleRequest,
  { storage }: TaskContext,
): Promise<Uint8Array> {
  const width = components.length;
  const tuples = new (wide ? Float64Array : Float32Array)(count * width);
  for (const [component, matrix] of components.entries()) {
    if (!matrix) continue;
    const row = await readRows(storage, matrix, { start: frame, end: frame + 1 }, Float64Array);
    for (let at = 0; at < count; at++) {
      tuples[at * width + component] = row[pointOf ? pointOf[at] : at] / divisor;
    }
  }
  return bytesOf(tuples);
}
