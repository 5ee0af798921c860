import { Vector3, type Quaternion, type Sphere } from 'three';
import type { WholeSurface } from '../../core/geometry/drawable';
import { frameInParallel, framePoints, type Framing } from './framing';
import { sphereRound } from './layers/drawn-layer';
import { chooseOpeningView, type OpeningView } from './opening-view';
import { SLOPE } from './viewpoint';

/** The share of a panel that the subject fills. */
const FILL = 0.88;

/** Enough for the panels of the view and of a picture, without growing as a window is resized. */
const REMEMBERED_FRAMINGS = 32;

/** What the camera keeps in frame, placed in its dataset's coordinates. */
export class Subject {
  readonly view: OpeningView;
  /** Holds the whole surface, framed or not. */
  readonly bounds: Sphere;
  private readonly origin: Vector3;
  /** Each takes a pass over the vertices, which is too slow to repeat for every draw. */
  private readonly framings = new Map<string, Framing>();

  constructor({ origin, box, stance }: Pick<WholeSurface, 'origin' | 'box' | 'stance'>) {
    this.view = chooseOpeningView(stance);
    this.origin = new Vector3(...origin);
    this.bounds = sphereRound(box, origin);
    // A single point, or nothing, has no size to set the camera's distance by.
    if (!(this.bounds.radius > 0)) this.bounds.radius = 1;
  }

  /** The result is shared, and must not be changed. */
  fit(orientation: Quaternion, aspect: number, orthographic: boolean): Framing {
    const key = [...orientation, aspect, orthographic].join();
    const known = this.framings.get(key);
    if (known) return known;

    const slope = FILL * SLOPE;
    const frame = orthographic ? frameInParallel : framePoints;
    const { target, distance } = frame(this.view.subject, orientation, slope * aspect, slope);
    const framing =
      distance > 0
        ? { target: target.add(this.origin), distance }
        : { target: this.bounds.center, distance: this.bounds.radius / slope };
    if (this.framings.size === REMEMBERED_FRAMINGS) this.framings.clear();
    this.framings.set(key, framing);
    return framing;
  }
}
