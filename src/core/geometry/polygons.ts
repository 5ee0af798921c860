/** Face `i` has the nodes `corners[offsets[i]]` up to, but not including, `offsets[i + 1]`. */
export interface Polygons {
  nodes: Float64Array;
  offsets: Uint32Array;
  corners: Uint32Array;
}
