import type { Vector } from '../geometry/vector';
import type { Span } from '../store/matrix';

/** A surface as the integrals see it: the panels of a dataset's points, at the first frame. */
export interface Panels {
  /** x, y, z of each, in metres. In 2D they lie in the plane through the origin across the span. */
  centres: Float64Array;
  /** x, y, z of each unit normal, pointing out of the enclosed region. */
  normals: Float64Array;
  /** In m², or in 2D in m, times any weight as part of an end cap. 0 for a point that is not used. */
  areas: Float64Array;
  /** The point whose values each has, in rising order. Absent where every point is one panel. */
  owners?: Uint32Array;
}

export function slicePanels(panels: Panels, { start, end }: Span): Panels {
  return {
    centres: panels.centres.slice(3 * start, 3 * end),
    normals: panels.normals.slice(3 * start, 3 * end),
    areas: panels.areas.slice(start, end),
    owners: panels.owners?.slice(start, end),
  };
}

/** The undisturbed air. */
export interface Medium {
  /** In m/s. */
  soundSpeed: number;
  /** In kg/m³. */
  density: number;
  /** The stream's velocity over the speed of sound. Surfaces and observers are at rest in it. */
  mach: Vector;
}

/** Where the integral is evaluated for an observer: at itself, and at each mirror image of it. */
export interface Station {
  observer: number;
  position: Vector;
  /** -1 for an image in an odd number of pressure-release planes, and otherwise 1. */
  sign: number;
}
