// From a complex transform Z to the spectrum X of real signals. Z_k lies at `bins[k]`.

import {
  add,
  addTo,
  COMPLEX,
  FACTOR,
  HALF,
  imaginary,
  loadNumber,
  lookUp,
  mul,
  NUMBER,
  real,
  splat,
  squaredMagnitude,
  storeComplex,
  sub,
  times,
  VECTOR,
} from './lanes';

/** Bytes in an entry of `pairs`: the addresses of Z_k and of Z_(half - k), and k. */
const PAIR: usize = 12;

/** Adds the power to vector `slot` of the target, or else writes the value to complex vector `bin`. */
function emit(target: usize, slot: usize, bin: usize, re: v128, im: v128, asPower: bool): void {
  if (asPower) addTo(target + slot * VECTOR, squaredMagnitude(re, im));
  else storeComplex(target + bin * COMPLEX, re, im);
}

/**
 * Z is the DFT of `x[2j] + i x[2j + 1]`, of length `half`. Bins k and `half - k` of X come from the
 * same two bins of Z. `pairs` lists each k up to `half / 2`, starting with 0 and ending with any that
 * is its own partner, and `twiddles` holds `exp(-i pi k / half) / 2` in the same order.
 */
function untangle(target: usize, pairs: usize, twiddles: usize, half: usize, asPower: bool): void {
  const first = lookUp(pairs, 0);
  emit(target, 0, 0, add(real(first), imaginary(first)), splat(0), asPower);
  emit(target, 1, half, sub(real(first), imaginary(first)), splat(0), asPower);

  const oneHalf = loadNumber(HALF);
  for (let slot: usize = 2; slot < half; slot += 2) {
    pairs += PAIR;
    twiddles += FACTOR;
    const low = lookUp(pairs, 0);
    const high = lookUp(pairs, 1);
    const k = asPower ? 0 : lookUp(pairs, 2);
    const lowRe = real(low);
    const lowIm = imaginary(low);
    const highRe = real(high);
    const highIm = imaginary(high);
    const evenRe = mul(add(lowRe, highRe), oneHalf);
    const evenIm = mul(sub(lowIm, highIm), oneHalf);
    const oddRe = add(lowIm, highIm);
    const oddIm = sub(highRe, lowRe);
    const cos = loadNumber(twiddles);
    const sin = loadNumber(twiddles + NUMBER);
    const turnedRe = sub(mul(oddRe, cos), mul(oddIm, sin));
    const turnedIm = add(mul(oddRe, sin), mul(oddIm, cos));
    emit(target, slot, k, add(evenRe, turnedRe), add(turnedIm, evenIm), asPower);
    emit(target, slot + 1, half - k, sub(evenRe, turnedRe), sub(turnedIm, evenIm), asPower);
  }

  if (half % 2 === 0) {
    const middle = lookUp(pairs + PAIR, 0);
    emit(target, half, half / 2, real(middle), sub(splat(0), imaginary(middle)), asPower);
  }
}

/** Writes the unnormalised X_k, k = 0..half, of a signal of length `2 * half`. */
export function storeEvenSpectrum(target: usize, pairs: usize, twiddles: usize, half: usize): void {
  untangle(target, pairs, twiddles, half, false);
}

/** Adds |X_k|^2 in the order of the pairs, so that even a long transform is read straight through. */
export function addEvenPower(target: usize, pairs: usize, twiddles: usize, half: usize): void {
  untangle(target, pairs, twiddles, half, true);
}

/** Copies the sums of `addEvenPower` into the order of their bins. */
export function sortEvenPower(target: usize, sums: usize, pairs: usize, half: usize): void {
  for (let slot: usize = 0; slot <= half; slot += 2) {
    const k = lookUp(pairs, 2);
    v128.store(target + k * VECTOR, v128.load(sums + slot * VECTOR));
    if (slot < half)
      v128.store(target + (half - k) * VECTOR, v128.load(sums + slot * VECTOR, VECTOR));
    pairs += PAIR;
  }
}

/** Writes the unnormalised X_k, up to `length / 2`, where Z is the DFT of x itself. */
export function storeOddSpectrum(target: usize, bins: usize, length: usize): void {
  storeComplex(target, real(lookUp(bins, 0)), splat(0));
  for (let k: usize = 1; k + k < length; k++) {
    const bin = lookUp(bins, k);
    storeComplex(target + k * COMPLEX, real(bin), imaginary(bin));
  }
}

/** Adds |X_k|^2 + |Y_k|^2, which is (|Z_k|^2 + |Z_-k|^2) / 2 where Z is the DFT of `x + i y`. */
export function addOddPower(target: usize, bins: usize, length: usize): void {
  for (let k: usize = 0; k + k < length; k++) {
    const low = lookUp(bins, k);
    const high = lookUp(bins, k === 0 ? 0 : length - k);
    const lowPower = squaredMagnitude(real(low), imaginary(low));
    const highPower = squaredMagnitude(real(high), imaginary(high));
    addTo(target + k * VECTOR, times(add(lowPower, highPower), HALF));
  }
}

/**
 * Turns `count` bins of X, from `firstBin`, into `scale` times the Hartley transform
 * `H_k = Re X_k - Im X_k` of a signal of that `length`. Its values lie `step` bytes apart.
 */
export function storeHartley(
  target: usize,
  step: usize,
  length: usize,
  spectrum: usize,
  firstBin: usize,
  count: usize,
  scale: f64,
): void {
  const factor = splat(scale);
  for (let k = firstBin; k < firstBin + count; k++) {
    const bin = spectrum + (k - firstBin) * COMPLEX;
    const re = mul(real(bin), factor);
    const im = mul(imaginary(bin), factor);
    if (k === 0 || k + k === length) {
      v128.store(target + k * step, re);
    } else {
      v128.store(target + k * step, sub(re, im));
      v128.store(target + (length - k) * step, add(re, im));
    }
  }
}
