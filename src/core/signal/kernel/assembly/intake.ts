// These read a batch: `rows` rows, `pitch` bytes apart, of `columns` values of `size` bytes each.
// A column's float64 in `shifts` is added to its values. Float32 values may fill float64 lanes.

import { add, NUMBER, splat, VECTOR } from './lanes';
import { Real } from './real';

const LANES: usize = VECTOR / NUMBER;
const DOUBLE: usize = 8;

function loadDoubles(at: usize, size: usize): v128 {
  return size === DOUBLE ? v128.load(at) : f64x2.promote_low_f32x4(v128.load64_zero(at));
}

function loadLanes(at: usize, size: usize): v128 {
  return NUMBER === DOUBLE ? loadDoubles(at, size) : v128.load(at);
}

function loadShifts(at: usize): v128 {
  if (NUMBER === DOUBLE) return v128.load(at);
  const low = f32x4.demote_f64x2_zero(v128.load(at));
  return v128.shuffle<f64>(low, f32x4.demote_f64x2_zero(v128.load(at, VECTOR)), 0, 2);
}

/** Fills a whole vector from neighbouring columns, or else one lane from one column. */
function fillOne(target: usize, source: usize, size: usize, shift: v128, whole: bool): void {
  if (whole) {
    v128.store(target, add(loadLanes(source, size), shift));
  } else {
    const value = size === NUMBER ? load<Real>(source) : (load<f32>(source) as Real);
    store<Real>(target, value + v128.extract_lane<Real>(shift, 0));
  }
}

function fill(
  target: usize,
  step: usize,
  source: usize,
  pitch: usize,
  size: usize,
  rows: usize,
  shift: v128,
  whole: bool,
): void {
  // Four at a time, since the loop would otherwise cost as much as its body.
  for (; rows >= 4; rows -= 4) {
    fillOne(target, source, size, shift, whole);
    fillOne(target + step, (source += pitch), size, shift, whole);
    fillOne(target + 2 * step, (source += pitch), size, shift, whole);
    fillOne(target + 3 * step, (source += pitch), size, shift, whole);
    target += 4 * step;
    source += pitch;
  }
  for (; rows > 0; rows--) {
    fillOne(target, source, size, shift, whole);
    target += step;
    source += pitch;
  }
}

/** Neighbouring columns go to the lanes of a strip, with its rows `step` bytes apart. */
export function spreadRows(
  target: usize,
  stripPitch: usize,
  step: usize,
  source: usize,
  pitch: usize,
  size: usize,
  columns: usize,
  rows: usize,
  shifts: usize,
): void {
  for (let column: usize = 0; column < columns; column += LANES) {
    const shift = loadShifts(shifts + column * DOUBLE);
    const top = source + column * size;
    // Inlining with constants leaves a loop free of branches and of arithmetic on addresses.
    if (step !== VECTOR) fill(target, step, top, pitch, size, rows, shift, true);
    else if (size === NUMBER) fill(target, VECTOR, top, pitch, NUMBER, rows, shift, true);
    else fill(target, VECTOR, top, pitch, 4, rows, shift, true);
    target += stripPitch;
  }
}

/** Each column goes to one lane of a strip of its own. */
export function spreadColumns(
  target: usize,
  stripPitch: usize,
  source: usize,
  pitch: usize,
  size: usize,
  columns: usize,
  rows: usize,
  shifts: usize,
): void {
  for (let column: usize = 0; column < columns; column++) {
    const shift = splat(load<f64>(shifts + column * DOUBLE));
    const top = source + column * size;
    if (size === NUMBER) fill(target, VECTOR, top, pitch, NUMBER, rows, shift, false);
    else fill(target, VECTOR, top, pitch, 4, rows, shift, false);
    target += stripPitch;
  }
}

function tallyPair(
  mean: usize,
  squares: usize,
  before: f64,
  source: usize,
  pitch: usize,
  size: usize,
  rows: usize,
  shift: v128,
): void {
  if (before === 0) {
    v128.store(mean, f64x2.add(loadDoubles(source, size), shift));
    v128.store(squares, f64x2.splat(0));
  }
  const share = f64x2.splat(1 / (before + (rows as f64)));
  const centre = f64x2.sub(v128.load(mean), shift);
  let sum = f64x2.splat(0);
  let sumOfSquares = sum;
  for (; rows >= 2; rows -= 2) {
    const a = f64x2.sub(loadDoubles(source, size), centre);
    const b = f64x2.sub(loadDoubles((source += pitch), size), centre);
    sum = f64x2.add(sum, f64x2.add(a, b));
    sumOfSquares = f64x2.add(sumOfSquares, f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b)));
    source += pitch;
  }
  if (rows > 0) {
    const last = f64x2.sub(loadDoubles(source, size), centre);
    sum = f64x2.add(sum, last);
    sumOfSquares = f64x2.add(sumOfSquares, f64x2.mul(last, last));
  }
  const change = f64x2.mul(sum, share);
  const gain = f64x2.sub(sumOfSquares, f64x2.mul(sum, change));
  v128.store(mean, f64x2.add(v128.load(mean), change));
  v128.store(squares, f64x2.add(v128.load(squares), gain));
}

/**
 * Updates each column's mean and sum of squared deviations, in float64, after `before` earlier
 * rows. This is Welford's update for many rows at once: deviations are from the mean so far.
 */
export function tallyRows(
  means: usize,
  squares: usize,
  before: f64,
  source: usize,
  pitch: usize,
  size: usize,
  columns: usize,
  rows: usize,
  shifts: usize,
): void {
  for (let at: usize = 0; at < columns * DOUBLE; at += VECTOR) {
    const shift = v128.load(shifts + at);
    if (size === DOUBLE)
      tallyPair(means + at, squares + at, before, source, pitch, DOUBLE, rows, shift);
    else tallyPair(means + at, squares + at, before, source, pitch, 4, rows, shift);
    source += 2 * size;
  }
}
