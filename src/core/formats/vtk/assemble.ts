import { IndexList, indicesWhere } from '../../geometry/index-list';
import { stripsAmong } from '../../geometry/strips';
import { type Mesh, Shape } from '../../model/mesh';
import type { Location } from './block';
import type { Frame, FrameBlock } from './frame';
import { findGhosts } from './ghosts';
import { joinMeshes, renumberCell } from './join';
import { stitchGrid } from './stitch';

/** A frame's blocks as one mesh, with everything in it once. */
export interface Assembly {
  mesh: Mesh;
  /** Where each of the mesh's nodes and cells lies among those written. Undefined if all are kept. */
  sources?: Record<Location, Uint32Array>;
}

/**
 * Ghost cells are left out, and the pieces of a grid stitched. Unstructured pieces keep their own
 * copies of the nodes between them, as in VTK: each copy weighs only its own side's cells.
 */
export function assemble(frame: Frame, name: string): Assembly {
  const decoded = frame.blocks.map((block) => ({
    mesh: block.decode(),
    name: block.leaf.name || name,
  }));
  const joined = joinMeshes(decoded);
  const ghosts = { node: findGhosts(frame, 'node'), cell: findGhosts(frame, 'cell') };
  const isPlain = frame.blocks.length === 1 || frame.blocks.every(({ extent }) => !extent);
  if (isPlain && !ghosts.node && !ghosts.cell) return { mesh: joined };

  const order = { node: new IndexList(), cell: new IndexList() };
  const first = { node: 0, cell: 0 };
  const keptCopy = indicesWhere(frame.counts.node);
  for (const blocks of piecesOfEachMesh(frame.blocks)) {
    const grid = stitchGrid(blocks, first, joined.nodes, ghosts);
    if (grid) keptCopy.set(grid.keptCopy, first.node);
    for (const location of ['node', 'cell'] as const) {
      const count = blocks.reduce((sum, { counts }) => sum + counts[location], 0);
      const listed = grid?.[location] ?? indicesWhere(count).map((at) => first[location] + at);
      for (const index of listed) order[location].push(index);
      first[location] += count;
    }
  }

  // A vertex has its whole weight in every copy, so a ghost node makes it a ghost.
  const isGhostCell = (cell: number): boolean =>
    Boolean(ghosts.cell?.[cell]) ||
    (joined.shapes[cell] === Shape.vertex && ownsNoNode(joined, cell, ghosts.node));
  const cell = order.cell.toArray().filter((index) => !isGhostCell(index));
  const use = nodeUse(joined, keptCopy, isGhostCell);
  const node = order.node
    .toArray()
    .filter((index) => use[index] === REAL || (use[index] !== GHOST && !ghosts.node?.[index]));
  return { mesh: select(joined, node, cell, keptCopy), sources: { node, cell } };
}

function piecesOfEachMesh(blocks: FrameBlock[]): FrameBlock[][] {
  const meshes: FrameBlock[][] = [];
  blocks.forEach((block, at) => {
    if (block.leaf.mesh === blocks[at - 1]?.leaf.mesh) meshes[meshes.length - 1].push(block);
    else meshes.push([block]);
  });
  return meshes;
}

function ownsNoNode({ connectivity, offsets }: Mesh, cell: number, ghosts?: Uint8Array): boolean {
  return connectivity.subarray(offsets[cell], offsets[cell + 1]).every((node) => ghosts?.[node]);
}

const GHOST = 1;
const REAL = 2;

/** For each node, whether a real cell uses it, or only ghosts do, or none. */
function nodeUse(
  mesh: Mesh,
  keptCopy: Uint32Array,
  isGhost: (cell: number) => boolean,
): Uint8Array {
  const use = new Uint8Array(keptCopy.length);
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    const level = isGhost(cell) ? GHOST : REAL;
    renumberCell(mesh, cell, (node) => {
      use[keptCopy[node]] = Math.max(use[keptCopy[node]], level);
      return node;
    });
  }
  return use;
}

function select(whole: Mesh, nodes: Uint32Array, cells: Uint32Array, keptCopy: Uint32Array): Mesh {
  const offsets = new Uint32Array(cells.length + 1);
  cells.forEach((cell, at) => {
    offsets[at + 1] = offsets[at] + whole.offsets[cell + 1] - whole.offsets[cell];
  });
  const mesh: Mesh = {
    nodes: new Float64Array(3 * nodes.length),
    shapes: new Uint8Array(cells.length),
    offsets,
    connectivity: new Uint32Array(offsets[cells.length]),
    ...stripsAmong(whole, cells),
    parts: [],
  };
  const numbers = new Uint32Array(keptCopy.length);
  nodes.forEach((node, at) => {
    numbers[node] = at;
    for (let axis = 0; axis < 3; axis++) mesh.nodes[3 * at + axis] = whole.nodes[3 * node + axis];
  });
  const renumber = (node: number): number => numbers[keptCopy[node]];
  cells.forEach((cell, at) => {
    mesh.shapes[at] = whole.shapes[cell];
    for (let from = whole.offsets[cell], to = offsets[at]; to < offsets[at + 1];) {
      mesh.connectivity[to++] = whole.connectivity[from++];
    }
    renumberCell(mesh, at, renumber);
  });

  // Cells change places only within a part, so the parts are still runs.
  let end = 0;
  for (const part of whole.parts) {
    const firstCell = end;
    while (end < cells.length && cells[end] < part.firstCell + part.cells) end++;
    if (end > firstCell) mesh.parts.push({ name: part.name, firstCell, cells: end - firstCell });
  }
  return mesh;
}
