/** Cell shapes. Numbers and corner order are VTK's, so that exports need no translation. */
export const Shape = {
  vertex: 1,
  line: 3,
  triangle: 5,
  polygon: 7,
  quad: 9,
  tetrahedron: 10,
  hexahedron: 12,
  wedge: 13,
  pyramid: 14,
  polyhedron: 42,
} as const;

export type Shape = (typeof Shape)[keyof typeof Shape];

/** A named run of consecutive cells. */
export interface Part {
  name: string;
  firstCell: number;
  cells: number;
}

export interface Mesh {
  /** x, y, z of each node, in metres. */
  nodes: Float64Array;
  /** The `Shape` of each cell. */
  shapes: Uint8Array;
  /** Cell `i` is `connectivity[offsets[i]]` up to, but not including, `offsets[i + 1]`. */
  offsets: Uint32Array;
  /**
   * Node indices of each cell's corners. A polyhedron lists its face count instead, and then each
   * face's corner count and corners.
   */
  connectivity: Uint32Array;
  /** 1 for each polygon that is the outline of a triangle strip. Absent if none is. */
  strips?: Uint8Array;
  parts: Part[];
}

/** 0 for a vertex, 1 for a line, 2 for a face and 3 for a solid cell. */
export function shapeDimension(shape: number): number {
  if (shape >= Shape.tetrahedron) return 3;
  if (shape >= Shape.triangle) return 2;
  return shape === Shape.line ? 1 : 0;
}
