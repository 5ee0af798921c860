import { storeButterfly4 } from './butterflies';
import { add, COMPLEX, FACTOR, HALF, mul, NUMBER, splat, sub, times, VECTOR } from './lanes';

const LONGEST_PLAIN_SUM: usize = 256;

function copyOne(target: usize, source: usize, origin: v128): v128 {
  const difference = sub(v128.load(source), origin);
  v128.store(target, difference);
  return difference;
}

function copyFour(target: usize, step: usize, source: usize, origin: v128): v128 {
  const first = copyOne(target, source, origin);
  const second = copyOne(target + step, source + VECTOR, origin);
  const third = copyOne(target + 2 * step, source + 2 * VECTOR, origin);
  const fourth = copyOne(target + 3 * step, source + 3 * VECTOR, origin);
  return add(add(first, second), add(third, fourth));
}

function copyPlainly(target: usize, step: usize, source: usize, count: usize, origin: v128): v128 {
  let sum = splat(0);
  // Eight at a time, so that an addition need not wait for the one before it.
  for (; count >= 8; count -= 8) {
    const early = copyFour(target, step, source, origin);
    sum = add(sum, add(early, copyFour(target + 4 * step, step, source + 4 * VECTOR, origin)));
    target += 8 * step;
    source += 8 * VECTOR;
  }
  for (; count > 0; count--) {
    sum = add(sum, copyOne(target, source, origin));
    target += step;
    source += VECTOR;
  }
  return sum;
}

/** Writes and sums `x - origin`. Halving keeps the rounding error small over millions of frames. */
function copyAbout(target: usize, step: usize, source: usize, count: usize, origin: v128): v128 {
  if (count > LONGEST_PLAIN_SUM) {
    const half = count / 2;
    const early = copyAbout(target, step, source, half, origin);
    const rest = source + half * VECTOR;
    return add(early, copyAbout(target + half * step, step, rest, count - half, origin));
  }
  // Inlining with a constant step leaves a loop free of arithmetic on addresses.
  if (step === VECTOR) return copyPlainly(target, VECTOR, source, count, origin);
  return copyPlainly(target, step, source, count, origin);
}

/**
 * Writes a segment less its first frame, and returns the mean of that. In these two steps a constant
 * leaves exactly zero, and a large offset costs no precision. The target may be the source.
 */
function copySegment(target: usize, step: usize, source: usize, width: usize): v128 {
  return mul(copyAbout(target, step, source, width, v128.load(source)), splat(1 / (width as f64)));
}

function weighed(at: usize, mean: v128, weight: usize): v128 {
  return times(sub(v128.load(at), mean), weight);
}

/** Writes `w_j (x_j - mean)` every `step` bytes. */
export function windowSegment(
  target: usize,
  step: usize,
  source: usize,
  weights: usize,
  width: usize,
): void {
  const mean = copySegment(target, step, source, width);
  // Two at a time, since the loop would otherwise cost as much as its body.
  for (; width >= 2; width -= 2) {
    v128.store(target, weighed(target, mean, weights));
    v128.store(target + step, weighed(target + step, mean, weights + NUMBER));
    target += 2 * step;
    weights += 2 * NUMBER;
  }
  if (width > 0) v128.store(target, weighed(target, mean, weights));
}

/** One butterfly of `windowAndDecimate`. A leg's weights lie `gap` bytes after the last one's. */
function weighedButterfly(
  a: usize,
  span: usize,
  twiddles: usize,
  turn: bool,
  mean: v128,
  weight: usize,
  gap: usize,
): void {
  const b = a + span;
  const c = b + span;
  const d = c + span;
  storeButterfly4(
    a,
    span,
    twiddles,
    turn,
    weighed(a, mean, weight),
    weighed(a + VECTOR, mean, weight + NUMBER),
    weighed(b, mean, (weight += gap)),
    weighed(b + VECTOR, mean, weight + NUMBER),
    weighed(c, mean, (weight += gap)),
    weighed(c + VECTOR, mean, weight + NUMBER),
    weighed(d, mean, (weight += gap)),
    weighed(d + VECTOR, mean, weight + NUMBER),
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
  const mean = copySegment(target, VECTOR, source, width);
  const span = (width / 4) * VECTOR;
  const gap = (width / 4) * NUMBER;
  weighedButterfly(target, span, 0, false, mean, weights, gap);
  for (let at = target + COMPLEX; at < target + span; at += COMPLEX) {
    weights += 2 * NUMBER;
    weighedButterfly(at, span, twiddles, true, mean, weights, gap);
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
