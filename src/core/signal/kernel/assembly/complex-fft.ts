import { butterfly2, butterfly3, butterfly4, butterfly5, butterfly8 } from './butterflies';
import { COMPLEX, FACTOR, imaginary, lookUp, real, storeProduct } from './lanes';

function butterfly(radix: usize, at: usize, span: usize, twiddles: usize, turn: bool): void {
  if (radix === 2) butterfly2(at, span, twiddles, turn);
  else if (radix === 3) butterfly3(at, span, twiddles, turn);
  else if (radix === 4) butterfly4(at, span, twiddles, turn);
  else if (radix === 5) butterfly5(at, span, twiddles, turn);
  else butterfly8(at);
}

function sweep(radix: usize, start: usize, end: usize, span: usize, twiddles: usize): void {
  // In the last pass each block is one butterfly, with its legs at constant offsets.
  if (span === COMPLEX) {
    for (let at = start; at < end; at += radix * COMPLEX) butterfly(radix, at, COMPLEX, 0, false);
    return;
  }
  for (let block = start; block < end; block += radix * span) {
    // The first butterfly's twiddles are all 1, and are left out of the table.
    butterfly(radix, block, span, 0, false);
    let twiddle = twiddles;
    for (let at = block + COMPLEX; at < block + span; at += COMPLEX) {
      butterfly(radix, at, span, twiddle, true);
      twiddle += (radix - 1) * FACTOR;
    }
  }
}

/** Decimation in frequency: splits each block of `radix * span` bytes into `radix` shorter DFTs. */
export function decimate(
  radix: usize,
  start: usize,
  end: usize,
  span: usize,
  twiddles: usize,
): void {
  // Inlining with a constant radix gives each one a loop of its own, free of branches.
  if (radix === 2) sweep(2, start, end, span, twiddles);
  else if (radix === 3) sweep(3, start, end, span, twiddles);
  else if (radix === 4) sweep(4, start, end, span, twiddles);
  else if (radix === 5) sweep(5, start, end, span, twiddles);
  else sweep(8, start, end, COMPLEX, twiddles);
}

/** `target[k]` becomes `factors[k]` times the complex vector at `sources[k]`. */
export function modulate(target: usize, sources: usize, factors: usize, count: usize): void {
  for (let k: usize = 0; k < count; k++) {
    const source = lookUp(sources, k);
    storeProduct(target + k * COMPLEX, real(source), imaginary(source), factors + k * FACTOR);
  }
}
