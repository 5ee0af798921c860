import type { DataArray } from '../block';
import { CellType } from '../cell-types';
import { type CellArray, type Cells, faceIndex, type Fault } from '../cells';
import { isCount, type Reals } from '../numbers';

/** Decodes the arrays within a Cells, Verts, Lines, Polys or Strips element. */
export class CellLists {
  constructor(
    readonly arrays: DataArray[],
    private readonly fault: Fault,
  ) {}

  /** XML gives where each list ends, and leaves out the zero at which the first begins. */
  list(count: number, ends = 'offsets', items = 'connectivity'): CellArray {
    if (count === 0) return { offsets: [0], connectivity: [] };
    const written = this.decode(ends, count);
    const offsets = new Float64Array(count + 1);
    // A cell that is not a polyhedron has -1 for the end of its faces.
    for (let at = 0; at < count; at++) {
      offsets[at + 1] = written[at] < 0 && ends !== 'offsets' ? offsets[at] : written[at];
    }
    return { offsets, connectivity: this.decode(items, offsets[count]) };
  }

  cells(count: number): Cells {
    const types = this.decode('types', count);
    return { ...this.list(count), types, polyhedra: this.polyhedra(types) };
  }

  private polyhedra(types: Reals): Cells['polyhedra'] {
    if (!types.includes(CellType.polyhedron)) return undefined;
    if (this.find('faces')) return { streams: this.list(types.length, 'faceoffsets', 'faces') };
    const cellFaces = this.list(types.length, 'polyhedron_offsets', 'polyhedron_to_faces');
    let faces = 0;
    for (let at = 0; at < cellFaces.connectivity.length; at++) {
      faces = Math.max(faces, faceIndex(cellFaces.connectivity[at]) + 1);
    }
    return { cellFaces, faces: this.list(faces, 'face_offsets', 'face_connectivity') };
  }

  private find(name: string): DataArray | undefined {
    return this.arrays.find((array) => array.name.toLowerCase() === name);
  }

  private decode(name: string, count: number): Reals {
    const array = this.find(name);
    if (!array) throw this.fault(`The cells have no array "${name}".`);
    // A few writers give the corners of like cells as the components of one tuple.
    const tuples = count / array.components;
    if (!isCount(tuples)) throw this.fault(`The array "${name}" cannot have ${count} values.`);
    return array.decode(tuples);
  }
}
