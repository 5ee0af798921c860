import { Plane, Vector3, Vector4, type Camera, type Texture } from 'three';
import type { Plane as ClipPlane } from '../../core/volume/spec';

export interface SceneOptions {
  /** Interpolates cell values between vertices. Node values are always interpolated. */
  smooth: boolean;
  edges: boolean;
  dark: boolean;
  orthographic: boolean;
  /** Everything on the side that its normal points to is left out, and cannot be picked. */
  clip: ClipPlane | null;
}

/** GLSL for every layer's fragments. `seen` is a position in view space. */
export const VIEW_FUNCTIONS = /* glsl */ `
  uniform vec4 clipPlane;

  bool isClipped(vec3 seen) {
    return dot(clipPlane, vec4(seen, 1.0)) > 0.0;
  }

  vec3 towardsEye(vec3 seen) {
    return isOrthographic ? vec3(0.0, 0.0, 1.0) : -normalize(seen);
  }

  vec3 facingEye(vec3 normal, vec3 seen) {
    return normalize(dot(normal, towardsEye(seen)) < 0.0 ? -normal : normal);
  }
`;

/** A cut that lies in the clip plane must outlive rounding, so it moves out by this share of the scene. */
const CLIP_MARGIN = 1e-5;

/** The options, and the uniforms that all materials share by reference. */
export class Look {
  options: SceneOptions = {
    smooth: true,
    edges: false,
    dark: false,
    orthographic: false,
    clip: null,
  };
  readonly uniforms = {
    clipPlane: { value: new Vector4() },
    dark: { value: false },
    /** Device pixels in one pixel of line width. */
    pixelRatio: { value: 1 },
    /** The panel in device pixels: left, bottom, width and height. */
    viewport: { value: new Vector4() },
    /** The depth of the opaque layers, while a volume is drawn. */
    solidDepth: { value: null as Texture | null },
  };

  /** What lies at a positive distance from it is left out. */
  clipPlane(sceneRadius: number): Plane | null {
    const { clip } = this.options;
    if (!clip) return null;
    const normal = new Vector3(...clip.normal).normalize();
    return new Plane(normal, -normal.dot(new Vector3(...clip.point)) - CLIP_MARGIN * sceneRadius);
  }

  seeFrom(camera: Camera, sceneRadius: number): void {
    const plane = this.clipPlane(sceneRadius)?.applyMatrix4(camera.matrixWorldInverse);
    const { value } = this.uniforms.clipPlane;
    if (plane) value.set(plane.normal.x, plane.normal.y, plane.normal.z, plane.constant);
    else value.set(0, 0, 0, -1);
  }
}
