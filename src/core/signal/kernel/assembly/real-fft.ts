// From a complex transform Z, whose bin k lies at `bins[k]`, to the spectrum X of real signals.

import {
  add,
  addTo,
  COMPLEX,
  FACTOR,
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

function emit(target: usize, bin: usize, re: v128, im: v128, asPower: bool): void {
  if (asPower) addTo(target + bin * VECTOR, squaredMagnitude(re, im));
  else storeComplex(target + bin * COMPLEX, re, im);
}

/**
 * Z is the DFT of `x[2j] + i x[2j + 1]`, of length `half`, and `twiddles[k]` is
 * `exp(-i pi k / half) / 2`. Bins k and `half - k` of X come from the same two bins of Z.
 */
function untangle(target: usize, bins: usize, twiddles: usize, half: usize, asPower: bool): void {
  const first = lookUp(bins, 0);
  emit(target, 0, add(real(first), imaginary(first)), splat(0), asPower);
  emit(target, half, sub(real(first), imaginary(first)), splat(0), asPower);

  // Twiddle 0 is 1/2. V8 keeps a loaded value in a register, but rebuilds a constant in the loop.
  const oneHalf = loadNumber(twiddles);
  for (let k: usize = 1; k + k < half; k++) {
    const low = lookUp(bins, k);
    const high = lookUp(bins, half - k);
    const evenRe = mul(add(real(low), real(high)), oneHalf);
    const evenIm = mul(sub(imaginary(low), imaginary(high)), oneHalf);
    const oddRe = add(imaginary(low), imaginary(high));
    const oddIm = sub(real(high), real(low));
    const cos = loadNumber(twiddles + k * FACTOR);
    const sin = loadNumber(twiddles + k * FACTOR + NUMBER);
    const turnedRe = sub(mul(oddRe, cos), mul(oddIm, sin));
    const turnedIm = add(mul(oddRe, sin), mul(oddIm, cos));
    emit(target, k, add(evenRe, turnedRe), add(turnedIm, evenIm), asPower);
    emit(target, half - k, sub(evenRe, turnedRe), sub(turnedIm, evenIm), asPower);
  }

  if (half % 2 === 0) {
    const middle = lookUp(bins, half / 2);
    emit(target, half / 2, real(middle), sub(splat(0), imaginary(middle)), asPower);
  }
}

/** Writes the unnormalised X_k, k = 0..half, of a signal of length `2 * half`. */
export function storeEvenSpectrum(target: usize, bins: usize, twiddles: usize, half: usize): void {
  untangle(target, bins, twiddles, half, false);
}

/** Adds |X_k|^2, k = 0..half, of a signal of length `2 * half`. */
export function addEvenPower(target: usize, bins: usize, twiddles: usize, half: usize): void {
  untangle(target, bins, twiddles, half, true);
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
    addTo(target + k * VECTOR, times(add(lowPower, highPower), 0.5));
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
