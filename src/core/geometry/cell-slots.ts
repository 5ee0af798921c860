import type { Surface } from './surface';
import { cellsAtVertices, type VertexNeighbours } from './vertex-neighbours';

/** The cells that show, numbered from zero. */
export interface CellSlots {
  /** The slot of each corner of each triangle. */
  cornerSlots: Uint32Array;
  slotCells: Uint32Array;
  vertexSlots: VertexNeighbours;
}

export function assignSlots({ triangleCells }: Surface, neighbours: VertexNeighbours): CellSlots {
  const lastCell = triangleCells.reduce((last, cell) => Math.max(last, cell), 0);
  const cellSlots = new Int32Array(lastCell + 1).fill(-1);
  const slotCells = new Uint32Array(triangleCells.length);
  const triangleSlots = new Uint32Array(triangleCells.length);
  let slots = 0;
  for (let triangle = 0; triangle < triangleCells.length; triangle++) {
    const cell = triangleCells[triangle];
    if (cellSlots[cell] < 0) {
      slotCells[slots] = cell;
      cellSlots[cell] = slots++;
    }
    triangleSlots[triangle] = cellSlots[cell];
  }
  return {
    cornerSlots: atCorners(triangleSlots, new Uint32Array(3 * triangleSlots.length)),
    slotCells: slotCells.slice(0, slots),
    vertexSlots: cellsAtVertices(neighbours, triangleSlots, slots),
  };
}

/** Repeats each triangle's number for its three corners. */
export function atCorners<List extends Uint8Array | Uint32Array>(numbers: List, into: List): List {
  for (let triangle = 0; triangle < numbers.length; triangle++) {
    into[3 * triangle] = into[3 * triangle + 1] = into[3 * triangle + 2] = numbers[triangle];
  }
  return into;
}
