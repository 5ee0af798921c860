import { MathUtils, PerspectiveCamera, Quaternion, Ray, Vector3 } from 'three';
import { framePoints } from './framing';
import type { OpeningView } from './opening-view';
import { alongAxis, AXES, viewAxes, type AxisName } from './orientation';

/** CSS pixels from the top left of the canvas. */
export interface Pixel {
  x: number;
  y: number;
}

/** Where the camera is, as plain numbers. */
export interface Pose {
  target: number[];
  orientation: number[];
  distance: number;
}

/** A long lens: enough perspective to read depth, too little to misjudge sizes. */
const FIELD_OF_VIEW = 24;
const SLOPE = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));

/** The share of the canvas that the subject fills. */
const FILL = 0.88;

/** Limits on the distance, in radii of the scene. Float32 positions run out at the near one. */
const CLOSEST = 2e-6;
const FARTHEST = 100;

/** A turntable camera. Until it is moved, it keeps its subject framed as the canvas resizes. */
export class OrbitCamera {
  readonly perspective = new PerspectiveCamera(FIELD_OF_VIEW);
  private target = new Vector3();
  private distance = 1;
  private width = 1;
  private height = 1;
  private moved = false;
  private reach = 0;

  constructor(private view: OpeningView) {
    this.fit();
  }

  get centre(): Pixel {
    return { x: this.width / 2, y: this.height / 2 };
  }

  get showsFlatData(): boolean {
    return this.view.flat;
  }

  /** Null until the user has moved it. */
  get pose(): Pose | null {
    const { target, distance, perspective, moved } = this;
    return moved
      ? { target: target.toArray(), orientation: perspective.quaternion.toArray(), distance }
      : null;
  }

  moveTo({ target, orientation, distance }: Pose): void {
    this.target.fromArray(target);
    this.perspective.quaternion.fromArray(orientation);
    this.distance = distance;
    this.moved = true;
    this.place();
  }

  /** Keeps this much around the subject within the far plane too. */
  reachOutTo(radius: number): void {
    this.reach = radius;
    this.place();
  }

  open(view: OpeningView): void {
    this.view = view;
    this.fit();
  }

  fit(): void {
    this.frame(this.view.orientation);
  }

  viewAlong(axis: AxisName): void {
    this.frame(alongAxis(axis, this.view.up));
  }

  resize(width: number, height: number): void {
    this.width = width;
    this.height = height;
    this.perspective.aspect = width / height;
    if (this.moved) this.place();
    else this.frame(this.perspective.quaternion);
  }

  /** Turns the scene as if its near side were dragged right and down by these angles, in radians. */
  orbit(right: number, down: number): void {
    const { quaternion } = this.perspective;
    const upsideDown = viewAxes(quaternion)[1].dot(this.view.up) < -1e-6;
    quaternion
      .premultiply(new Quaternion().setFromAxisAngle(this.view.up, upsideDown ? right : -right))
      .multiply(new Quaternion().setFromAxisAngle(AXES.x, -down))
      .normalize();
    this.moved = true;
    this.place();
  }

  /** Slides the scene so that `anchor` moves by this many pixels. */
  pan(dx: number, dy: number, anchor: Vector3): void {
    const [right, up, back] = viewAxes(this.perspective.quaternion);
    const depth = this.perspective.position.clone().sub(anchor).dot(back);
    const pixelSize = (2 * SLOPE * depth) / this.height;
    this.target.addScaledVector(right, -dx * pixelSize).addScaledVector(up, dy * pixelSize);
    this.moved = true;
    this.place();
  }

  /** Magnifies about `anchor`, which holds its place on screen and is never passed. */
  zoom(magnification: number, anchor: Vector3): void {
    const { radius } = this.view.bounds;
    const farthest = Math.max(FARTHEST * radius, this.distance);
    const distance = MathUtils.clamp(this.distance / magnification, CLOSEST * radius, farthest);
    this.target.lerp(anchor, 1 - distance / this.distance);
    this.distance = distance;
    this.moved = true;
    this.place();
  }

  rayThrough(pixel: Pixel): Ray {
    const eye = this.perspective.position.clone();
    return new Ray(eye, this.besideTarget(pixel).sub(eye).normalize());
  }

  /** The position under `pixel` that is as deep as the target. */
  besideTarget({ x, y }: Pixel): Vector3 {
    const [right, up] = viewAxes(this.perspective.quaternion);
    const pixelSize = (2 * SLOPE * this.distance) / this.height;
    return this.target
      .clone()
      .addScaledVector(right, (x - this.width / 2) * pixelSize)
      .addScaledVector(up, (this.height / 2 - y) * pixelSize);
  }

  /** Null for a position that is off the canvas or behind the eye. */
  project(position: Vector3): Pixel | null {
    const seen = position.clone().applyMatrix4(this.perspective.matrixWorldInverse);
    if (!(seen.z < 0)) return null;
    const { x, y } = seen.applyMatrix4(this.perspective.projectionMatrix);
    if (Math.abs(x) > 1 || Math.abs(y) > 1) return null;
    return { x: ((1 + x) / 2) * this.width, y: ((1 - y) / 2) * this.height };
  }

  private frame(orientation: Quaternion): void {
    const { subject, bounds } = this.view;
    const slope = FILL * SLOPE;
    const framing = framePoints(subject, orientation, slope * this.perspective.aspect, slope);
    const hasSize = framing.distance > 0;
    this.target = hasSize ? framing.target : bounds.center.clone();
    this.distance = hasSize ? framing.distance : bounds.radius / slope;
    this.perspective.quaternion.copy(orientation);
    this.moved = false;
    this.place();
  }

  private place(): void {
    const camera = this.perspective;
    const { center } = this.view.bounds;
    const radius = Math.max(this.view.bounds.radius, this.reach);
    const [, , back] = viewAxes(camera.quaternion);
    camera.position.copy(this.target).addScaledVector(back, this.distance);

    // Depth precision depends on the near plane alone, so that follows the zoom.
    const depth = camera.position.clone().sub(center).dot(back);
    camera.near = Math.max(this.distance / 200, (depth - radius) / 2);
    camera.far = 2 * Math.max(depth + radius, this.distance);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }
}
