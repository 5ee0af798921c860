import { MathUtils, Quaternion, Sphere, Vector3 } from 'three';
import type { Panel } from './description';
import type { Framing } from './framing';
import { alongAxis, AXES, viewAxes, type AxisName } from './orientation';
import type { Subject } from './subject';
import { tile, type Size } from './tiling';
import { Viewpoint, type Pixel } from './viewpoint';

/** Where the camera is, as plain numbers in the datasets' coordinates. */
export interface Pose {
  target: number[];
  orientation: number[];
  distance: number;
}

/** What the camera must know of the panels. */
export interface Arrangement {
  alongs: Panel['along'][];
  /** Holds every layer. */
  bounds: Sphere;
}

/** Limits on the distance, in radii of the subject. Float32 positions run out at the near one. */
const CLOSEST = 2e-6;
const FARTHEST = 100;

/** A turntable camera. Until it is moved, it keeps its subject framed in panels of any shape. */
export class OrbitCamera {
  /** Of the canvas. Pictures can be taken before it has one, so the stand-in is a likely size. */
  size: Size = { width: 960, height: 600 };
  arrangement: Arrangement = { alongs: [undefined], bounds: new Sphere() };
  orthographic = false;
  private readonly orientation = new Quaternion();
  /** Where the user has taken it, and the fitted framing that they started from. */
  private moved: (Framing & { home: Framing }) | null = null;

  constructor(private subject: Subject) {
    this.fit();
  }

  /** Null until the user has moved it. */
  get pose(): Pose | null {
    if (!this.moved) return null;
    const { target, distance } = this.moved;
    return { target: target.toArray(), orientation: this.orientation.toArray(), distance };
  }

  moveTo({ target, orientation, distance }: Pose): void {
    const { home } = this.leaveHome();
    this.moved = { target: new Vector3().fromArray(target), distance, home };
    this.orientation.fromArray(orientation);
  }

  /** Where it is now, moved or not; which way is up; and from how far the whole subject shows. */
  get bearings(): { pose: Pose; up: Vector3; whole: number } {
    const { subject, orientation, aspect, orthographic } = this;
    const { target, distance } = this.free(aspect);
    return {
      pose: { target: target.toArray(), orientation: orientation.toArray(), distance },
      up: subject.view.up,
      whole: subject.fit(subject.view.orientation, aspect, orthographic).distance,
    };
  }

  open(subject: Subject): void {
    this.subject = subject;
    this.fit();
  }

  fit(): void {
    this.orientation.copy(this.subject.view.orientation);
    this.moved = null;
  }

  viewAlong(axis: AxisName): void {
    this.orientation.copy(alongAxis(axis, this.subject.view.up));
    this.moved = null;
  }

  get showsFlatData(): boolean {
    return this.subject.view.flat;
  }

  /** Whether a panel looks along an axis, and so cannot be turned. */
  isFixed(panel: number): boolean {
    return this.arrangement.alongs[panel] !== undefined;
  }

  /** Turns the scene as if its near side were dragged right and down by these angles, in radians. */
  orbit(right: number, down: number): void {
    this.leaveHome();
    const { up } = this.subject.view;
    const upsideDown = viewAxes(this.orientation)[1].dot(up) < -1e-6;
    this.orientation
      .premultiply(new Quaternion().setFromAxisAngle(up, upsideDown ? right : -right))
      .multiply(new Quaternion().setFromAxisAngle(AXES.x, -down))
      .normalize();
  }

  /** Slides the scene so that `anchor` moves by this many pixels in `panel`. */
  pan(dx: number, dy: number, anchor: Vector3, panel: number): void {
    const view = this.viewpoint(panel);
    const pixelSize = view.pixelSizeAt(anchor);
    this.leaveHome()
      .target.addScaledVector(view.right, -dx * pixelSize)
      .addScaledVector(view.up, dy * pixelSize);
  }

  /** Magnifies about `anchor`, which holds its place in `panel` and is never passed. */
  zoom(magnification: number, anchor: Vector3, panel: number): void {
    const towards = anchor.clone().sub(this.viewpoint(panel).framing.target);
    const moved = this.leaveHome();
    const { radius } = this.subject.bounds;
    const farthest = Math.max(FARTHEST * radius, moved.distance);
    const distance = MathUtils.clamp(moved.distance / magnification, CLOSEST * radius, farthest);
    moved.target.addScaledVector(towards, 1 - distance / moved.distance);
    moved.distance = distance;
  }

  /** The gaps count as part of the nearest panel. */
  panelAt({ x, y }: Pixel): number {
    const distances = this.viewpoints().map(({ centre }) => Math.hypot(centre.x - x, centre.y - y));
    return distances.indexOf(Math.min(...distances));
  }

  /** A panel may go in the middle of a drag, which then carries on in the first. */
  viewpoint(panel: number): Viewpoint {
    const views = this.viewpoints();
    return views[panel] ?? views[0];
  }

  /** One for each panel of the canvas, or of a picture that holds at least what the canvas does. */
  viewpoints(size = this.size, { alongs, bounds } = this.arrangement): Viewpoint[] {
    const { subject, moved, orthographic } = this;
    const rectangles = tile(alongs.length, size);
    const aspect = rectangles[0].width / rectangles[0].height;
    const everything = subject.bounds.clone().union(bounds);
    const orientations = alongs.map((axis) => (axis ? alongAxis(axis, subject.view.up) : null));

    // Axis views share one scale, at which all of them fit, and follow the user's pan and zoom.
    const fits = orientations.map((fixed) => fixed && subject.fit(fixed, aspect, orthographic));
    const zoom = moved ? moved.distance / moved.home.distance : 1;
    const shift = moved ? moved.target.clone().sub(moved.home.target) : new Vector3();
    const distance = zoom * Math.max(...fits.map((fit) => fit?.distance ?? 0));

    return rectangles.map((rectangle, panel) => {
      const fit = fits[panel];
      const framing = fit ? { target: fit.target.clone().add(shift), distance } : this.free(aspect);
      const orientation = orientations[panel] ?? this.orientation;
      return new Viewpoint(rectangle, framing, orientation, orthographic, everything);
    });
  }

  private get aspect(): number {
    const [{ width, height }] = tile(this.arrangement.alongs.length, this.size);
    return width / height;
  }

  private free(aspect: number): Framing {
    if (!this.moved) return this.subject.fit(this.orientation, aspect, this.orthographic);
    const { target, distance } = this.moved;
    return { target: target.clone(), distance: distance * Math.max(1, this.aspect / aspect) };
  }

  private leaveHome(): Framing & { home: Framing } {
    if (this.moved) return this.moved;
    const home = this.free(this.aspect);
    this.moved = { target: home.target.clone(), distance: home.distance, home };
    return this.moved;
  }
}
