import { add, loadNumber, mul, NUMBER, splat, sub, times, VECTOR } from './lanes';

const LONGEST_PLAIN_SUM: usize = 256;

/** The sum of `x - origin`. Halving keeps the rounding error small over millions of frames. */
function sumAbout(origin: v128, source: usize, count: usize): v128 {
  if (count > LONGEST_PLAIN_SUM) {
    const half = count / 2;
    const firstHalf = sumAbout(origin, source, half);
    return add(firstHalf, sumAbout(origin, source + half * VECTOR, count - half));
  }
  const end = source + count * VECTOR;
  let sum = splat(0);
  let at = source;
  // Four at a time, so that an addition need not wait for the one before it.
  for (; at + 4 * VECTOR <= end; at += 4 * VECTOR) {
    const front = add(sub(v128.load(at), origin), sub(v128.load(at, VECTOR), origin));
    const back = add(
      sub(v128.load(at, 2 * VECTOR), origin),
      sub(v128.load(at, 3 * VECTOR), origin),
    );
    sum = add(sum, add(front, back));
  }
  for (; at < end; at += VECTOR) sum = add(sum, sub(v128.load(at), origin));
  return sum;
}

/**
 * Writes `w_j (x_j - mean)` every `step` bytes. The mean is taken about the first frame, so that a
 * constant leaves exactly zero and a large offset costs no precision.
 */
export function windowSegment(
  target: usize,
  step: usize,
  source: usize,
  weights: usize,
  width: usize,
): void {
  const origin = v128.load(source);
  const mean = times(sumAbout(origin, source, width), 1 / (width as f64));
  const end = source + width * VECTOR;
  // Four at a time, since the loop would otherwise cost as much as its body.
  for (; source + 4 * VECTOR <= end; source += 4 * VECTOR) {
    v128.store(target, weigh(v128.load(source), origin, mean, weights));
    v128.store(target + step, weigh(v128.load(source, VECTOR), origin, mean, weights + NUMBER));
    target += 2 * step;
    weights += 2 * NUMBER;
    v128.store(target, weigh(v128.load(source, 2 * VECTOR), origin, mean, weights));
    v128.store(target + step, weigh(v128.load(source, 3 * VECTOR), origin, mean, weights + NUMBER));
    target += 2 * step;
    weights += 2 * NUMBER;
  }
  for (; source < end; source += VECTOR) {
    v128.store(target, weigh(v128.load(source), origin, mean, weights));
    target += step;
    weights += NUMBER;
  }
}

function weigh(value: v128, origin: v128, mean: v128, weight: usize): v128 {
  return mul(sub(sub(value, origin), mean), loadNumber(weight));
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

/** Multiplies by `c_k scale`, where c_k is 2 for a bin that has a mirror image and otherwise 1. */
export function scaleOneSided(power: usize, width: usize, scale: f64): void {
  const single = splat(scale);
  const double = splat(2 * scale);
  for (let k: usize = 0; k + k <= width; k++) {
    const at = power + k * VECTOR;
    v128.store(at, mul(v128.load(at), k === 0 || k + k === width ? single : double));
  }
}
