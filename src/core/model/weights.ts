/**
 * A sparse matrix from source points to output points. Output `i` is the sum of `values[k]` times
 * source point `columns[k]`, for k from `rowStarts[i]` up to `rowStarts[i + 1]`. A row's values sum
 * to one, and only a profile's may be negative. An empty row is a missing point.
 */
export interface Weights {
  rowStarts: Uint32Array;
  columns: Uint32Array;
  values: Float64Array;
}
