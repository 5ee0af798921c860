// Unnormalised DFTs of 2, 3, 4, 5 and 8 complex vectors, in place. The legs lie `span` bytes apart.
// When `turn` is set, leg n of the result is then multiplied by entry n - 1 of `twiddles`.

import {
  add,
  COMPLEX,
  FACTOR,
  HALF,
  imaginary,
  loadNumber,
  mul,
  real,
  storeComplex,
  storeProduct,
  sub,
  times,
  VECTOR,
} from './lanes';
import { Real } from './real';

// Addresses of constants. V8 loads one in a single instruction, but takes four to build it.
const SIN_45 = memory.data<Real>([0.7071067811865476]);
const SIN_60 = memory.data<Real>([0.8660254037844386]);
const SIN_72 = memory.data<Real>([0.9510565162951535]);
const SIN_144 = memory.data<Real>([0.5877852522924731]);
/** cos 72 and cos 144 lie this far above and below -1/4. */
const COS_SPREAD = memory.data<Real>([0.5590169943749475]);
const QUARTER = memory.data<Real>([0.25]);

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
  const evenRe = sub(real(a), times(sumRe, HALF));
  const evenIm = sub(imaginary(a), times(sumIm, HALF));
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
  storeButterfly4(
    a,
    span,
    twiddles,
    turn,
    real(a),
    imaginary(a),
    real(b),
    imaginary(b),
    real(c),
    imaginary(c),
    real(d),
    imaginary(d),
  );
}

/** The same, of legs that are already loaded. */
export function storeButterfly4(
  a: usize,
  span: usize,
  twiddles: usize,
  turn: bool,
  aRe: v128,
  aIm: v128,
  bRe: v128,
  bIm: v128,
  cRe: v128,
  cIm: v128,
  dRe: v128,
  dIm: v128,
): void {
  const b = a + span;
  const c = b + span;
  const d = c + span;
  const acSumRe = add(aRe, cRe);
  const acDiffRe = sub(aRe, cRe);
  const acSumIm = add(aIm, cIm);
  const acDiffIm = sub(aIm, cIm);
  const bdSumRe = add(bRe, dRe);
  const bdDiffRe = sub(bRe, dRe);
  const bdSumIm = add(bIm, dIm);
  const bdDiffIm = sub(bIm, dIm);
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
  const sin72 = loadNumber(SIN_72);
  const sin144 = loadNumber(SIN_144);
  const beSumRe = add(real(b), real(e));
  const beDiffRe = sub(real(b), real(e));
  const cdSumRe = add(real(c), real(d));
  const cdDiffRe = sub(real(c), real(d));
  const odd1Re = add(mul(beDiffRe, sin72), mul(cdDiffRe, sin144));
  const odd2Re = sub(mul(beDiffRe, sin144), mul(cdDiffRe, sin72));
  const sumRe = add(beSumRe, cdSumRe);
  const centreRe = sub(real(a), times(sumRe, QUARTER));
  const spreadRe = times(sub(beSumRe, cdSumRe), COS_SPREAD);
  const even1Re = add(centreRe, spreadRe);
  const even2Re = sub(centreRe, spreadRe);
  v128.store(a, add(real(a), sumRe));

  const beSumIm = add(imaginary(b), imaginary(e));
  const beDiffIm = sub(imaginary(b), imaginary(e));
  const cdSumIm = add(imaginary(c), imaginary(d));
  const cdDiffIm = sub(imaginary(c), imaginary(d));
  const odd1Im = add(mul(beDiffIm, sin72), mul(cdDiffIm, sin144));
  const odd2Im = sub(mul(beDiffIm, sin144), mul(cdDiffIm, sin72));
  const sumIm = add(beSumIm, cdSumIm);
  const centreIm = sub(imaginary(a), times(sumIm, QUARTER));
  const spreadIm = times(sub(beSumIm, cdSumIm), COS_SPREAD);
  const even1Im = add(centreIm, spreadIm);
  const even2Im = sub(centreIm, spreadIm);
  v128.store(a, add(imaginary(a), sumIm), VECTOR);

  storeLeg(b, add(even1Re, odd1Im), sub(even1Im, odd1Re), twiddles, turn);
  storeLeg(e, sub(even1Re, odd1Im), add(even1Im, odd1Re), twiddles + 3 * FACTOR, turn);
  storeLeg(c, add(even2Re, odd2Im), sub(even2Im, odd2Re), twiddles + FACTOR, turn);
  storeLeg(d, sub(even2Re, odd2Im), add(even2Im, odd2Re), twiddles + 2 * FACTOR, turn);
}

/**
 * Only ever the last pass, where the legs are neighbours and need no twiddles. Sums of legs four
 * apart give the even bins, and their differences the odd bins.
 */
export function butterfly8(a: usize): void {
  const b = a + COMPLEX;
  const c = a + 2 * COMPLEX;
  const d = a + 3 * COMPLEX;
  const e = a + 4 * COMPLEX;
  const f = a + 5 * COMPLEX;
  const g = a + 6 * COMPLEX;
  const h = a + 7 * COMPLEX;
  const bfSumRe = add(real(b), real(f));
  const bfDiffRe = sub(real(b), real(f));
  const dhSumRe = add(real(d), real(h));
  const dhDiffRe = sub(real(d), real(h));
  const bfSumIm = add(imaginary(b), imaginary(f));
  const bfDiffIm = sub(imaginary(b), imaginary(f));
  const dhSumIm = add(imaginary(d), imaginary(h));
  const dhDiffIm = sub(imaginary(d), imaginary(h));
  const aeSumRe = add(real(a), real(e));
  const aeDiffRe = sub(real(a), real(e));
  const cgSumRe = add(real(c), real(g));
  const cgDiffRe = sub(real(c), real(g));
  const aeSumIm = add(imaginary(a), imaginary(e));
  const aeDiffIm = sub(imaginary(a), imaginary(e));
  const cgSumIm = add(imaginary(c), imaginary(g));
  const cgDiffIm = sub(imaginary(c), imaginary(g));
  storePair(
    a,
    e,
    add(aeSumRe, cgSumRe),
    add(aeSumIm, cgSumIm),
    add(bfSumRe, dhSumRe),
    add(bfSumIm, dhSumIm),
  );
  storePair(
    c,
    g,
    sub(aeSumRe, cgSumRe),
    sub(aeSumIm, cgSumIm),
    sub(bfSumIm, dhSumIm),
    sub(dhSumRe, bfSumRe),
  );

  const odd1Re = times(add(bfDiffRe, dhDiffIm), SIN_45);
  const odd1Im = times(sub(bfDiffIm, dhDiffRe), SIN_45);
  storePair(
    b,
    f,
    add(aeDiffRe, cgDiffIm),
    sub(aeDiffIm, cgDiffRe),
    add(odd1Re, odd1Im),
    sub(odd1Im, odd1Re),
  );
  const odd3Re = times(sub(dhDiffIm, bfDiffRe), SIN_45);
  const odd3Im = times(add(bfDiffIm, dhDiffRe), SIN_45);
  storePair(
    d,
    h,
    sub(aeDiffRe, cgDiffIm),
    add(aeDiffIm, cgDiffRe),
    add(odd3Re, odd3Im),
    sub(odd3Re, odd3Im),
  );
}

/** Stores `x + y` and `x - y`. */
function storePair(sum: usize, diff: usize, xRe: v128, xIm: v128, yRe: v128, yIm: v128): void {
  storeComplex(sum, add(xRe, yRe), add(xIm, yIm));
  storeComplex(diff, sub(xRe, yRe), sub(xIm, yIm));
}
