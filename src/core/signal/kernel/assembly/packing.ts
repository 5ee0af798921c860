// A module of its own, with its own memory. Places and steps are in bytes.

/**
 * Writes `(value - centre) * scale` for some rows of one block of float32 values, and widens the
 * range of each column to hold them; a NaN is passed on but is in no range. Columns go four at a
 * time, so up to 12 bytes after each row are read, and as many after the last are overwritten.
 */
export function packRows(
  target: usize,
  source: usize,
  sourceStep: usize,
  rowBytes: usize,
  rows: usize,
  centres: usize,
  lows: usize,
  highs: usize,
  scale: f32,
): void {
  const factor = f32x4.splat(scale);
  for (; rows > 0; rows--) {
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const value = v128.load(source + at);
      v128.store(lows + at, f32x4.pmin(v128.load(lows + at), value));
      v128.store(highs + at, f32x4.pmax(v128.load(highs + at), value));
      v128.store(target + at, f32x4.mul(f32x4.sub(value, v128.load(centres + at)), factor));
    }
    source += sourceStep;
    target += rowBytes;
  }
}
