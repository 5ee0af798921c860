import { type Mesh, type Part, Shape } from '../../model/mesh';

export interface NamedMesh {
  /** Neighbours of the same name, such as the pieces of one block, make one part. */
  name: string;
  mesh: Mesh;
}

/** Lays meshes end to end, nodes and cells alike, so that their values can simply be appended. */
export function joinMeshes(blocks: NamedMesh[]): Mesh {
  const total = (key: 'nodes' | 'shapes' | 'connectivity'): number =>
    blocks.reduce((sum, { mesh }) => sum + mesh[key].length, 0);
  const parts: Part[] = [];
  let firstCell = 0;
  for (const { name, mesh } of blocks) {
    const last = parts.at(-1);
    if (last?.name === name) last.cells += mesh.shapes.length;
    else if (mesh.shapes.length > 0) parts.push({ name, firstCell, cells: mesh.shapes.length });
    firstCell += mesh.shapes.length;
  }
  if (blocks.length === 1) return { ...blocks[0].mesh, parts };

  const joined: Mesh = {
    nodes: new Float64Array(total('nodes')),
    shapes: new Uint8Array(total('shapes')),
    offsets: new Uint32Array(total('shapes') + 1),
    connectivity: new Uint32Array(total('connectivity')),
    parts,
  };
  let nodes = 0;
  let cells = 0;
  for (const { mesh } of blocks) {
    const start = joined.offsets[cells];
    const firstNode = nodes;
    joined.nodes.set(mesh.nodes, 3 * nodes);
    joined.shapes.set(mesh.shapes, cells);
    if (mesh.strips)
      (joined.strips ??= new Uint8Array(joined.shapes.length)).set(mesh.strips, cells);
    joined.connectivity.set(mesh.connectivity, start);
    for (let cell = 0; cell < mesh.shapes.length; cell++, cells++) {
      joined.offsets[cells + 1] = start + mesh.offsets[cell + 1];
      renumberCell(joined, cells, (node) => firstNode + node);
    }
    nodes += mesh.nodes.length / 3;
  }
  return joined;
}

/** Replaces each node of a cell, stepping over the counts in a polyhedron's list. */
export function renumberCell(mesh: Mesh, cell: number, renumber: (node: number) => number): void {
  const { connectivity, offsets } = mesh;
  const isPolyhedron = mesh.shapes[cell] === Shape.polyhedron;
  let countAt = isPolyhedron ? offsets[cell] + 1 : -1;
  for (let at = isPolyhedron ? countAt : offsets[cell]; at < offsets[cell + 1]; at++) {
    if (at === countAt) countAt += connectivity[at] + 1;
    else connectivity[at] = renumber(connectivity[at]);
  }
}
