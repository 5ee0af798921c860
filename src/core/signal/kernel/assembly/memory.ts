/** Copies `count` vectors in rising order. Steps are in bytes, and need not be aligned. */
export function copyVectors(
  target: usize,
  targetStep: usize,
  source: usize,
  sourceStep: usize,
  count: usize,
): void {
  // Four at a time, since the loop would otherwise cost as much as its body.
  for (; count >= 4; count -= 4) {
    v128.store(target, v128.load(source));
    v128.store((target += targetStep), v128.load((source += sourceStep)));
    v128.store((target += targetStep), v128.load((source += sourceStep)));
    v128.store((target += targetStep), v128.load((source += sourceStep)));
    target += targetStep;
    source += sourceStep;
  }
  for (; count > 0; count--) {
    v128.store(target, v128.load(source));
    target += targetStep;
    source += sourceStep;
  }
}

export function clear(target: usize, bytes: usize): void {
  memory.fill(target, 0, bytes);
}

/** The two ranges may overlap. */
export function move(target: usize, source: usize, bytes: usize): void {
  memory.copy(target, source, bytes);
}
