import { storeButterfly4 } from './butterflies';
import { add, COMPLEX, FACTOR, HALF, mul, NUMBER, splat, sub, times, VECTOR } from './lanes';

const LONGEST_PLAIN_SUM: usize = 256;

function sumOfFour(at: usize, origin: v128): v128 {
  return add(
    add(sub(v128.load(at), origin), sub(v128.load(at, VECTOR), origin)),
    add(sub(v128.load(at, 2 * VECTOR), origin), sub(v128.load(at, 3 * VECTOR), origin)),
  );
}

/** The sum of `x - origin`. Halving keeps its rounding error small over millions of frames. */
function sumAbout(source: usize, count: usize, origin: v128): v128 {
  if (count > LONGEST_PLAIN_SUM) {
    const half = count / 2;
    const early = sumAbout(source, half, origin);
    return add(early, sumAbout(source + half * VECTOR, count - half, origin));
  }
  let sum = splat(0);
  // Eight at a time, so that an addition need not wait for the one before it.
  for (; count >= 8; count -= 8) {
    sum = add(sum, add(sumOfFour(source, origin), sumOfFour(source + 4 * VECTOR, origin)));
    source += 8 * VECTOR;
  }
  for (; count > 0; count--) {
    sum = add(sum, sub(v128.load(source), origin));
    source += VECTOR;
  }
  return sum;
}

/**
 * A segment's mean is kept as its first frame and the mean about that, so that a constant leaves
 * exactly zero and a large offset costs no precision.
 */
function meanAbout(source: usize, width: usize, origin: v128): v128 {
  return mul(sumAbout(source, width, origin), splat(1 / (width as f64)));
}

function weighed(at: usize, origin: v128, mean: v128, weight: usize): v128 {
  return times(sub(sub(v128.load(at), origin), mean), weight);
}

/** Writes `w_j (x_j - mean)` every `step` bytes. */
export function windowSegment(
  target: usize,
  step: usize,
  source: usize,
  weights: usize,
  width: usize,
): void {
  const origin = v128.load(source);
  const mean = meanAbout(source, width, origin);
  // Two at a time, since the loop would otherwise cost as much as its body.
  for (; width >= 2; width -= 2) {
    v128.store(target, weighed(source, origin, mean, weights));
    v128.store(target + step, weighed(source + VECTOR, origin, mean, weights + NUMBER));
    target += 2 * step;
    source += 2 * VECTOR;
    weights += 2 * NUMBER;
  }
  if (width > 0) v128.store(target, weighed(source, origin, mean, weights));
}

/** One butterfly of `windowAndDecimate`. A leg's weights lie `gap` bytes after the last one's. */
function weighedButterfly(
  target: usize,
  span: usize,
  twiddles: usize,
  turn: bool,
  a: usize,
  origin: v128,
  mean: v128,
  weight: usize,
  gap: usize,
): void {
  const b = a + span;
  const c = b + span;
  const d = c + span;
  storeButterfly4(
    target,
    span,
    twiddles,
    turn,
    weighed(a, origin, mean, weight),
    weighed(a + VECTOR, origin, mean, weight + NUMBER),
    weighed(b, origin, mean, (weight += gap)),
    weighed(b + VECTOR, origin, mean, weight + NUMBER),
    weighed(c, origin, mean, (weight += gap)),
    weighed(c + VECTOR, origin, mean, weight + NUMBER),
    weighed(d, origin, mean, (weight += gap)),
    weighed(d + VECTOR, origin, mean, weight + NUMBER),
  );
}

/** `windowSegment` and a first pass of radix 4 in one, with frames paired as complex vectors. */
export function windowAndDecimate(
  target: usize,
  source: usize,
  weights: usize,
  width: usize,
  twiddles: usize,
): void {
  const origin = v128.load(source);
  const mean = meanAbout(source, width, origin);
  const span = (width / 4) * VECTOR;
  const gap = (width / 4) * NUMBER;
  weighedButterfly(target, span, 0, false, source, origin, mean, weights, gap);
  for (let at = COMPLEX; at < span; at += COMPLEX) {
    weights += 2 * NUMBER;
    weighedButterfly(target + at, span, twiddles, true, source + at, origin, mean, weights, gap);
    twiddles += 3 * FACTOR;
  }
}

/** Kahan summation: moves `partials` into `totals`, and leaves behind what rounding would lose. */
export function carryOver(totals: usize, partials: usize, count: usize): void {
  for (let offset: usize = 0; offset < count * VECTOR; offset += VECTOR) {
    const before = v128.load(totals + offset);
    const partial = v128.load(partials + offset);
    const after = add(before, partial);
    v128.store(totals + offset, after);
    v128.store(partials + offset, sub(partial, sub(after, before)));
  }
}

/** Writes `c_k scale` times the sums, where c_k is 2 for a bin with a mirror image, or else 1. */
export function scaleOneSided(power: usize, sums: usize, width: usize, scale: f64): void {
  const double = splat(2 * scale);
  const last = (width / 2) * VECTOR;
  for (let at: usize = 0; at <= last; at += VECTOR) {
    v128.store(power + at, mul(v128.load(sums + at), double));
  }
  v128.store(power, times(v128.load(power), HALF));
  if (width % 2 === 0) v128.store(power + last, times(v128.load(power + last), HALF));
}
