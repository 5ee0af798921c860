import { add, loadNumber, mul, NUMBER, splat, sub, times, VECTOR } from './lanes';

const LONGEST_PLAIN_SUM: usize = 256;

function storeOffset(target: usize, source: usize, origin: v128): v128 {
  const offset = sub(v128.load(source), origin);
  v128.store(target, offset);
  return offset;
}

/** Writes `x - origin` every `step` bytes, from frames `pitch` bytes apart, and returns its sum. */
function gather(
  target: usize,
  step: usize,
  source: usize,
  pitch: usize,
  count: usize,
  origin: v128,
): v128 {
  let sum = splat(0);
  // Four at a time, so that an addition need not wait for the one before it.
  for (; count >= 4; count -= 4) {
    const a = storeOffset(target, source, origin);
    const b = storeOffset(target + step, source + pitch, origin);
    const c = storeOffset(target + 2 * step, source + 2 * pitch, origin);
    const d = storeOffset(target + 3 * step, source + 3 * pitch, origin);
    sum = add(sum, add(add(a, b), add(c, d)));
    target += 4 * step;
    source += 4 * pitch;
  }
  for (; count > 0; count--) {
    sum = add(sum, storeOffset(target, source, origin));
    target += step;
    source += pitch;
  }
  return sum;
}

/** Halving keeps the rounding error of the sum small over millions of frames. */
function gatherInHalves(
  target: usize,
  step: usize,
  source: usize,
  pitch: usize,
  count: usize,
  origin: v128,
): v128 {
  if (count > LONGEST_PLAIN_SUM) {
    const half = count / 2;
    return add(
      gatherInHalves(target, step, source, pitch, half, origin),
      gatherInHalves(
        target + half * step,
        step,
        source + half * pitch,
        pitch,
        count - half,
        origin,
      ),
    );
  }
  // Inlining with the usual step as a constant saves the arithmetic on addresses.
  if (step === VECTOR) return gather(target, VECTOR, source, pitch, count, origin);
  return gather(target, step, source, pitch, count, origin);
}

function weigh(at: usize, mean: v128, weight: usize): void {
  v128.store(at, mul(sub(v128.load(at), mean), loadNumber(weight)));
}

function taper(at: usize, step: usize, mean: v128, weight: usize, count: usize): void {
  // Four at a time, since the loop would otherwise cost as much as its body.
  for (; count >= 4; count -= 4) {
    weigh(at, mean, weight);
    weigh(at + step, mean, weight + NUMBER);
    weigh(at + 2 * step, mean, weight + 2 * NUMBER);
    weigh(at + 3 * step, mean, weight + 3 * NUMBER);
    at += 4 * step;
    weight += 4 * NUMBER;
  }
  for (; count > 0; count--) {
    weigh(at, mean, weight);
    at += step;
    weight += NUMBER;
  }
}

/**
 * Writes `w_j (x_j - mean)` every `step` bytes, from frames `pitch` bytes apart. The mean is taken
 * about the first frame, so that a constant leaves exactly zero and a large offset costs no
 * precision.
 */
export function windowSegment(
  target: usize,
  step: usize,
  source: usize,
  pitch: usize,
  weights: usize,
  width: usize,
): void {
  const sum = gatherInHalves(target, step, source, pitch, width, v128.load(source));
  const mean = times(sum, 1 / (width as f64));
  if (step === VECTOR) taper(target, VECTOR, mean, weights, width);
  else taper(target, step, mean, weights, width);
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
