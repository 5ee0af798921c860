import type { Mesh, Part } from '../../model/mesh';
import type { Cursor, Reals } from './cursor';
import type { Cells, NodeRange } from './elements';

/** All x, all y and all z of some nodes. */
export type Coordinates = Reals[];

export function readCoordinates(cursor: Cursor, counts: number[]): Coordinates {
  return counts.map((count) => {
    const values = cursor.reals(count);
    if (!values.every(Number.isFinite)) throw cursor.error('A coordinate is not a number.');
    return values;
  });
}

/** Gathers the parts, and joins them once their total size is known. */
export class MeshBuilder {
  nodeCount = 0;
  cellCount = 0;
  private readonly coordinates: Coordinates[] = [];
  private readonly cells: Cells[] = [];

  addNodes(coordinates: Coordinates): NodeRange {
    const range = { first: this.nodeCount, count: coordinates[0].length };
    this.coordinates.push(coordinates);
    this.nodeCount += range.count;
    return range;
  }

  /** Returns the index of the first cell added. */
  addCells(cells: Cells): number {
    this.cells.push(cells);
    this.cellCount += cells.count;
    return this.cellCount - cells.count;
  }

  build(parts: Part[]): Mesh {
    const nodes = new Float64Array(3 * this.nodeCount);
    let at = 0;
    for (const [x, y, z] of this.coordinates) {
      for (let i = 0; i < x.length; i++) {
        nodes[at++] = x[i];
        nodes[at++] = y[i];
        nodes[at++] = z[i];
      }
    }

    const shapes = new Uint8Array(this.cellCount);
    const offsets = new Uint32Array(this.cellCount + 1);
    const length = this.cells.reduce((sum, cells) => sum + cells.connectivity.length, 0);
    const connectivity = new Uint32Array(length);
    let cell = 0;
    for (const { shape, count, lengths, connectivity: corners } of this.cells) {
      shapes.fill(shape, cell, cell + count);
      connectivity.set(corners, offsets[cell]);
      for (let i = 0; i < count; i++, cell++) {
        offsets[cell + 1] = offsets[cell] + (lengths ? lengths[i] : corners.length / count);
      }
    }
    return { nodes, shapes, offsets, connectivity, parts };
  }
}
