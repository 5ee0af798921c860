import type { Samples } from './matrix';

/** One array after another, in the precision of the first. */
export function join<S extends Samples = Float64Array>(parts: S[]): S {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const joined =
    parts[0] instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined as S;
}
