// Unnormalised DFTs of 2, 3, 4 and 5 complex vectors, in place. The legs lie `span` bytes apart.
// When `turn` is set, leg n of the result is then multiplied by entry n - 1 of `twiddles`.

import {
  add,
  FACTOR,
  imaginary,
  real,
  storeComplex,
  storeProduct,
  sub,
  times,
  VECTOR,
} from './lanes';

const SIN_60: f64 = 0.8660254037844386;
const SIN_72: f64 = 0.9510565162951535;
const SIN_144: f64 = 0.5877852522924731;
/** cos 72 and cos 144 lie this far above and below -1/4. */
const COS_SPREAD: f64 = 0.5590169943749475;

function storeLeg(at: usize, re: v128, im: v128, twiddle: usize, turn: bool): void {
  if (turn) storeProduct(at, re, im, twiddle);
  else storeComplex(at, re, im);
}

export function butterfly2(a: usize, span: usize, twiddles: usize, turn: bool): void {
  const b = a + span;
  const diffRe = sub(real(a), real(b));
  const diffIm = sub(imaginary(a), imaginary(b));
  storeComplex(a, add(real(a), real(b)), add(imaginary(a), imaginary(b)));
  storeLeg(b, diffRe, diffIm, twiddles, turn);
}

export function butterfly3(a: usize, span: usize, twiddles: usize, turn: bool): void {
  const b = a + span;
  const c = b + span;
  const sumRe = add(real(b), real(c));
  const sumIm = add(imaginary(b), imaginary(c));
  const evenRe = sub(real(a), times(sumRe, 0.5));
  const evenIm = sub(imaginary(a), times(sumIm, 0.5));
  const oddRe = times(sub(real(b), real(c)), SIN_60);
  const oddIm = times(sub(imaginary(b), imaginary(c)), SIN_60);
  storeComplex(a, add(real(a), sumRe), add(imaginary(a), sumIm));
  storeLeg(b, add(evenRe, oddIm), sub(evenIm, oddRe), twiddles, turn);
  storeLeg(c, sub(evenRe, oddIm), add(evenIm, oddRe), twiddles + FACTOR, turn);
}

export function butterfly4(a: usize, span: usize, twiddles: usize, turn: bool): void {
  const b = a + span;
  const c = b + span;
  const d = c + span;
  const acSumRe = add(real(a), real(c));
  const acDiffRe = sub(real(a), real(c));
  const acSumIm = add(imaginary(a), imaginary(c));
  const acDiffIm = sub(imaginary(a), imaginary(c));
  const bdSumRe = add(real(b), real(d));
  const bdDiffRe = sub(real(b), real(d));
  const bdSumIm = add(imaginary(b), imaginary(d));
  const bdDiffIm = sub(imaginary(b), imaginary(d));
  storeComplex(a, add(acSumRe, bdSumRe), add(acSumIm, bdSumIm));
  storeLeg(b, add(acDiffRe, bdDiffIm), sub(acDiffIm, bdDiffRe), twiddles, turn);
  storeLeg(c, sub(acSumRe, bdSumRe), sub(acSumIm, bdSumIm), twiddles + FACTOR, turn);
  storeLeg(d, sub(acDiffRe, bdDiffIm), add(acDiffIm, bdDiffRe), twiddles + 2 * FACTOR, turn);
}

export function butterfly5(a: usize, span: usize, twiddles: usize, turn: bool): void {
  const b = a + span;
  const c = b + span;
  const d = c + span;
  const e = d + span;
  const beSumRe = add(real(b), real(e));
  const beDiffRe = sub(real(b), real(e));
  const cdSumRe = add(real(c), real(d));
  const cdDiffRe = sub(real(c), real(d));
  const odd1Re = add(times(beDiffRe, SIN_72), times(cdDiffRe, SIN_144));
  const odd2Re = sub(times(beDiffRe, SIN_144), times(cdDiffRe, SIN_72));
  const sumRe = add(beSumRe, cdSumRe);
  const centreRe = sub(real(a), times(sumRe, 0.25));
  const spreadRe = times(sub(beSumRe, cdSumRe), COS_SPREAD);
  const even1Re = add(centreRe, spreadRe);
  const even2Re = sub(centreRe, spreadRe);
  v128.store(a, add(real(a), sumRe));

  const beSumIm = add(imaginary(b), imaginary(e));
  const beDiffIm = sub(imaginary(b), imaginary(e));
  const cdSumIm = add(imaginary(c), imaginary(d));
  const cdDiffIm = sub(imaginary(c), imaginary(d));
  const odd1Im = add(times(beDiffIm, SIN_72), times(cdDiffIm, SIN_144));
  const odd2Im = sub(times(beDiffIm, SIN_144), times(cdDiffIm, SIN_72));
  const sumIm = add(beSumIm, cdSumIm);
  const centreIm = sub(imaginary(a), times(sumIm, 0.25));
  const spreadIm = times(sub(beSumIm, cdSumIm), COS_SPREAD);
  const even1Im = add(centreIm, spreadIm);
  const even2Im = sub(centreIm, spreadIm);
  v128.store(a, add(imaginary(a), sumIm), VECTOR);

  storeLeg(b, add(even1Re, odd1Im), sub(even1Im, odd1Re), twiddles, turn);
  storeLeg(e, sub(even1Re, odd1Im), add(even1Im, odd1Re), twiddles + 3 * FACTOR, turn);
  storeLeg(c, add(even2Re, odd2Im), sub(even2Im, odd2Re), twiddles + FACTOR, turn);
  storeLeg(d, sub(even2Re, odd2Im), add(even2Im, odd2Re), twiddles + 2 * FACTOR, turn);
}
