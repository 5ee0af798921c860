import { Color, DataTexture, LinearFilter } from 'three';
import { colourAt, type ColourMapName } from '../../colour-maps';

/** Odd, so that the middle of a diverging map is a texel of its own. */
const STEPS = 1025;

/** GLSL that reads a ramp, from the centre of its first texel to the centre of its last. */
export const RAMP_LOOKUP = /* glsl */ `
  vec3 colourAt(sampler2D ramp, float fraction) {
    float texel = 0.5 + clamp(fraction, 0.0, 1.0) * ${STEPS - 1}.0;
    return texture(ramp, vec2(texel / ${STEPS}.0, 0.5)).rgb;
  }
`;

/** A colour map as sRGB bytes. They are never decoded, so the canvas matches a CSS legend. */
export function colourRamp(map: ColourMapName): DataTexture {
  const texels = new Uint8Array(4 * STEPS);
  const colour = new Color();
  for (let step = 0; step < STEPS; step++) {
    const hex = colour.setStyle(colourAt(map, step / (STEPS - 1))).getHex();
    texels.set([hex >> 16, (hex >> 8) & 255, hex & 255, 255], 4 * step);
  }
  const ramp = new DataTexture(texels, STEPS, 1);
  ramp.magFilter = ramp.minFilter = LinearFilter;
  ramp.needsUpdate = true;
  return ramp;
}
