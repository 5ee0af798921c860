import { DataTexture, FloatType, RedFormat } from 'three';

/** The widest texture that WebGL 2 guarantees. */
const ROW_LENGTH = 2048;

/** GLSL that reads entry `index` of a `ValueTexture`. */
export const VALUE_LOOKUP = /* glsl */ `
  float valueAt(sampler2D values, uint index) {
    return texelFetch(values, ivec2(index % ${ROW_LENGTH}u, index / ${ROW_LENGTH}u), 0).r;
  }
`;

/** A list of numbers for a shader to look up, NaN at first. Set `needsUpdate` after writing. */
export class ValueTexture extends DataTexture {
  readonly values: Float32Array;

  constructor(count: number) {
    const rows = Math.max(1, Math.ceil(count / ROW_LENGTH));
    const texels = new Float32Array(ROW_LENGTH * rows).fill(NaN);
    super(texels, ROW_LENGTH, rows, RedFormat, FloatType);
    this.values = texels.subarray(0, count);
    this.needsUpdate = true;
  }

  /** Takes entry `indices[i]` of `source` as entry `i`. Any that `source` lacks are NaN. */
  gather(source: Float32Array | null, indices: Uint32Array): void {
    const { values } = this;
    if (!source) values.fill(NaN);
    else for (let i = 0; i < values.length; i++) values[i] = source[indices[i]];
    this.needsUpdate = true;
  }
}
