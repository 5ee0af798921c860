import { IndexList } from '../../geometry/index-list';
import { type Mesh, Shape } from '../../model/mesh';
import type { Note } from '../../model/note';
import { CellType } from './cell-types';

export const STRIPS_NOTE: Note = {
  kind: 'repaired',
  text: "Triangle strips were cut into their triangles, which are numbered as cells. Each has its strip's cell values.",
};

export interface Split {
  mesh: Mesh;
  /** For each of its cells, the cell that it was cut from. Undefined if there were no strips. */
  cellSources?: Uint32Array;
}

/** A strip is one cell to VTK, but may wind round a body, and then has no one normal or centre. */
export function splitStrips(whole: Mesh): Split {
  if (!whole.shapes.includes(CellType.strip)) return { mesh: whole };
  const [shapes, offsets, corners, sources] = [0, 1, 2, 3].map(() => new IndexList());
  offsets.push(0);
  function add(source: number, shape: number, nodes: Iterable<number>): void {
    for (const node of nodes) corners.push(node);
    offsets.push(corners.length);
    shapes.push(shape);
    sources.push(source);
  }

  const firsts = [0];
  whole.shapes.forEach((shape, cell) => {
    const nodes = whole.connectivity.subarray(whole.offsets[cell], whole.offsets[cell + 1]);
    if (shape !== CellType.strip) add(cell, shape, nodes);
    else for (const triangle of trianglesOf(nodes)) add(cell, Shape.triangle, triangle);
    // A strip with no area is kept as an empty cell is.
    if (shapes.length === firsts[cell]) add(cell, Shape.vertex, [nodes[0]]);
    firsts.push(shapes.length);
  });
  const mesh = {
    nodes: whole.nodes,
    shapes: Uint8Array.from(shapes.toArray()),
    offsets: offsets.toArray(),
    connectivity: corners.toArray(),
    parts: whole.parts.map(({ name, firstCell, cells }) => ({
      name,
      firstCell: firsts[firstCell],
      cells: firsts[firstCell + cells] - firsts[firstCell],
    })),
  };
  return { mesh, cellSources: sources.toArray() };
}

/** Every other one is listed the wrong way round. A repeated node only turns the strip. */
function* trianglesOf(strip: Uint32Array): Iterable<number[]> {
  for (let at = 0; at + 2 < strip.length; at++) {
    const [a, b, c] = strip.subarray(at, at + 3);
    if (a !== b && b !== c && c !== a) yield at % 2 === 0 ? [a, b, c] : [b, a, c];
  }
}
