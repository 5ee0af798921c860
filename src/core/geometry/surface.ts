/** What the 3D view draws of a mesh. */
export interface Surface {
  /**
   * Centre of the bounding box. It is subtracted from `positions`, so that float32 keeps fine cells
   * far from (0, 0, 0).
   */
  origin: [number, number, number];
  /** x, y, z of each vertex. Only the nodes that are used become vertices. */
  positions: Float32Array;
  /** Three vertex indices for each triangle. */
  triangles: Uint32Array;
  /** The mesh cell that each triangle came from. */
  triangleCells: Uint32Array;
  /** The mesh node that each vertex is. */
  vertexNodes: Uint32Array;
  /** Vertex pairs: the faces' real edges, each once, without the diagonals of triangulation. */
  edges: Uint32Array;
}
