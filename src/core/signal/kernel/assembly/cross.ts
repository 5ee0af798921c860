import {
  add,
  addTo,
  COMPLEX,
  imaginary,
  loadNumber,
  mul,
  real,
  squaredMagnitude,
  sub,
  VECTOR,
} from './lanes';

/**
 * For each bin, adds |Y|^2 and then the two parts of conj(X) Y to three vectors of `sums`. Y is
 * `spectrum`, and X is the first lane of `reference`.
 */
export function addCross(sums: usize, spectrum: usize, reference: usize, bins: usize): void {
  for (; bins > 0; bins--) {
    const re = real(spectrum);
    const im = imaginary(spectrum);
    const referenceRe = loadNumber(reference);
    const referenceIm = loadNumber(reference + VECTOR);
    addTo(sums, squaredMagnitude(re, im));
    addTo(sums + VECTOR, add(mul(referenceRe, re), mul(referenceIm, im)));
    addTo(sums + 2 * VECTOR, sub(mul(referenceRe, im), mul(referenceIm, re)));
    sums += 3 * VECTOR;
    spectrum += COMPLEX;
    reference += COMPLEX;
  }
}
