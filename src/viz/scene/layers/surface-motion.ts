import type { Placement } from '../../../core/explore/motion';
import { ValueTexture } from './value-texture';

/** Where a moving surface is, as the shader reads it: a tenth of what its corners would take. */
export class SurfaceMotion {
  readonly positions: ValueTexture;
  readonly normals: ValueTexture;

  constructor({ positions, normals }: Placement) {
    this.positions = new ValueTexture(positions.length);
    this.normals = new ValueTexture(normals.length);
  }

  set(placement: Placement): void {
    for (const name of ['positions', 'normals'] as const) {
      this[name].values.set(placement[name]);
      this[name].needsUpdate = true;
    }
  }

  dispose(): void {
    this.positions.dispose();
    this.normals.dispose();
  }
}
