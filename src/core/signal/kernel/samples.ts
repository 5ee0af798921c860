/** Row after row: the value of point `p` in row `r` is at `r * points + p`. */
export type Samples = Float32Array | Float64Array;

/** Complex values, a row for each bin. */
export interface Spectrum<S extends Samples = Samples> {
  real: S;
  imaginary: S;
}

/** Zeros in the same precision as `model`. */
export function zerosLike<S extends Samples>(model: S, length: number): S {
  return (model instanceof Float32Array ? new Float32Array(length) : new Float64Array(length)) as S;
}
