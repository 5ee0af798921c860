import type { ColourScale } from '../../colour-scale';

/** Even, so that the middle of a diverging map is a whole number. */
export const FULL_TEXEL = 254;

/**
 * Two bytes for each node: its place on the scale, and whether it has one. Both are zero at an
 * empty node, so the ratio of the two, once interpolated, is the mean of the full nodes alone.
 * Bytes interpolate without an extension, and are the quickest thing for software to sample.
 */
export function packVolume(
  values: Float32Array,
  { min, max }: ColourScale,
  texels: Uint8Array,
): void {
  const middle = (min + max) / 2;
  const span = max - min || 1;
  for (let node = 0; 2 * node < texels.length; node++) {
    const fraction = 0.5 + (values[node] - middle) / span;
    const full = Number.isNaN(fraction) ? 0 : FULL_TEXEL;
    texels[2 * node] = fraction > 0 ? Math.round(full * Math.min(fraction, 1)) : 0;
    texels[2 * node + 1] = full;
  }
}
