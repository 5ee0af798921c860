import {
  MathUtils,
  OrthographicCamera,
  PerspectiveCamera,
  Ray,
  Vector3,
  type Quaternion,
  type Sphere,
} from 'three';
import type { Framing } from './framing';
import { viewAxes } from './orientation';
import type { Rectangle } from './tiling';

/** CSS pixels from the top left of the canvas. */
export interface Pixel {
  x: number;
  y: number;
}

/** A panel's place, and x, y and z as they point in it: rightwards, upwards and outwards. */
export type PanelPlace = Rectangle & { axes: [number, number, number][] };

/** A long lens: enough perspective to read depth, too little to misjudge sizes. */
const FIELD_OF_VIEW = 24;
export const SLOPE = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));

/**
 * How one panel sees the scene at one moment. Positions are in the datasets' coordinates: three.js
 * joins the camera's and a layer's offsets in float64, so neither costs the GPU any precision.
 */
export class Viewpoint {
  readonly camera: PerspectiveCamera | OrthographicCamera;
  readonly right: Vector3;
  readonly up: Vector3;
  private readonly back: Vector3;

  /** All of `bounds` lies between the near and far planes, unless the eye is inside it. */
  constructor(
    readonly rectangle: Rectangle,
    readonly framing: Framing,
    orientation: Quaternion,
    private readonly orthographic: boolean,
    { center, radius }: Sphere,
  ) {
    [this.right, this.up, this.back] = viewAxes(orientation);
    const { target, distance } = framing;
    const aspect = rectangle.width / rectangle.height;
    const centreDepth = target.clone().sub(center).dot(this.back);
    if (orthographic) {
      const top = SLOPE * distance;
      this.camera = new OrthographicCamera(-aspect * top, aspect * top, top, -top, 0, 4 * radius);
      this.camera.position.copy(target).addScaledVector(this.back, 2 * radius - centreDepth);
    } else {
      // Depth precision depends on the near plane alone, so that follows the zoom.
      const depth = centreDepth + distance;
      const near = Math.max(distance / 200, (depth - radius) / 2);
      const far = 2 * Math.max(depth + radius, distance);
      this.camera = new PerspectiveCamera(FIELD_OF_VIEW, aspect, near, far);
      this.camera.position.copy(target).addScaledVector(this.back, distance);
    }
    this.camera.quaternion.copy(orientation);
    this.camera.updateMatrixWorld();
  }

  get centre(): Pixel {
    const { x, y, width, height } = this.rectangle;
    return { x: x + width / 2, y: y + height / 2 };
  }

  get place(): PanelPlace {
    const toView = this.camera.quaternion.clone().invert();
    return { ...this.rectangle, axes: viewAxes(toView).map(({ x, y, z }) => [x, y, z]) };
  }

  contains({ x, y }: Pixel): boolean {
    const { centre, rectangle } = this;
    return (
      Math.abs(x - centre.x) <= rectangle.width / 2 &&
      Math.abs(y - centre.y) <= rectangle.height / 2
    );
  }

  /** The length that one pixel covers at the depth of `position`. */
  pixelSizeAt(position: Vector3): number {
    const depth = this.orthographic ? this.framing.distance : this.depthOf(position);
    return (2 * SLOPE * depth) / this.rectangle.height;
  }

  /** The position under `pixel` that is as deep as the target. */
  besideTarget({ x, y }: Pixel): Vector3 {
    const { target } = this.framing;
    const pixelSize = this.pixelSizeAt(target);
    return target
      .clone()
      .addScaledVector(this.right, (x - this.centre.x) * pixelSize)
      .addScaledVector(this.up, (this.centre.y - y) * pixelSize);
  }

  /** Where the line of sight to `position` starts. */
  eyeFor(position: Vector3): Vector3 {
    return this.orthographic
      ? position.clone().addScaledVector(this.back, this.depthOf(position))
      : this.camera.position.clone();
  }

  rayThrough(pixel: Pixel): Ray {
    const position = this.besideTarget(pixel);
    const eye = this.eyeFor(position);
    return new Ray(
      eye,
      (this.orthographic ? this.back.clone().negate() : position.sub(eye)).normalize(),
    );
  }

  /** Null for a position that is off the panel or behind the eye. */
  project(position: Vector3): Pixel | null {
    if (!(this.depthOf(position) > 0)) return null;
    const { x, y } = position.clone().project(this.camera);
    if (Math.abs(x) > 1 || Math.abs(y) > 1) return null;
    const { width, height } = this.rectangle;
    return { x: this.centre.x + (x * width) / 2, y: this.centre.y - (y * height) / 2 };
  }

  private depthOf(position: Vector3): number {
    return this.camera.position.clone().sub(position).dot(this.back);
  }
}
