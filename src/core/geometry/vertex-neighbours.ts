import { groupMembers } from './index-list';

/** Vertex `v` touches `items[offsets[v]]` up to, but not including, `items[offsets[v + 1]]`. */
export interface VertexNeighbours {
  offsets: Uint32Array;
  items: Uint32Array;
}

export function trianglesAtVertices(triangles: Uint32Array, vertices: number): VertexNeighbours {
  const { starts: offsets, members: items } = groupMembers(triangles, vertices);
  for (let at = 0; at < items.length; at++) items[at] = Math.floor(items[at] / 3);
  return { offsets, items };
}

/** The cells that meet at each vertex, once each, however they were cut into triangles. */
export function cellsAtVertices(
  triangles: VertexNeighbours,
  triangleCells: Uint32Array,
  cells: number,
): VertexNeighbours {
  const offsets = new Uint32Array(triangles.offsets.length);
  const items = new Uint32Array(triangles.items.length);
  const lastSeenAt = new Int32Array(cells).fill(-1);
  let count = 0;
  for (let vertex = 0; vertex + 1 < offsets.length; vertex++) {
    for (let i = triangles.offsets[vertex]; i < triangles.offsets[vertex + 1]; i++) {
      const cell = triangleCells[triangles.items[i]];
      if (lastSeenAt[cell] !== vertex) items[count++] = cell;
      lastSeenAt[cell] = vertex;
    }
    offsets[vertex + 1] = count;
  }
  return { offsets, items: items.slice(0, count) };
}

/** Writes the mean of the finite cell values round each vertex, or NaN where there are none. */
export function averageToVertices(
  { offsets, items }: VertexNeighbours,
  cellValues: Float32Array,
  vertexValues: Float32Array,
): void {
  for (let vertex = 0, i = 0; vertex + 1 < offsets.length; vertex++) {
    let sum = 0;
    let count = 0;
    for (const end = offsets[vertex + 1]; i < end; i++) {
      const value = cellValues[items[i]];
      if (!Number.isFinite(value)) continue;
      sum += value;
      count++;
    }
    vertexValues[vertex] = sum / count;
  }
}
