import type { Surface } from './surface';
import type { VertexNeighbours } from './vertex-neighbours';

/** For each triangle, bit `i` is set if the side opposite corner `i` is an edge of the mesh. */
export function edgeMasks(
  { triangles, edges }: Surface,
  { offsets, items }: VertexNeighbours,
): Uint8Array {
  const masks = new Uint8Array(triangles.length / 3);
  const degree = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  for (let end = 0; end < edges.length; end += 2) {
    const from = edges[end];
    const to = edges[end + 1];
    // Searching round the hub of a fan for each of its spokes would take quadratic time.
    const searched = degree(from) < degree(to) ? from : to;
    for (let i = offsets[searched]; i < offsets[searched + 1]; i++) {
      let others = 0;
      for (let corner = 0; corner < 3; corner++) {
        const vertex = triangles[3 * items[i] + corner];
        if (vertex !== from && vertex !== to) others |= 1 << corner;
      }
      const holdsBothEnds = (others & (others - 1)) === 0;
      if (holdsBothEnds) masks[items[i]] |= others;
    }
  }
  return masks;
}
