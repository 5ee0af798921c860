import { Box3, Sphere, Vector3, type Quaternion } from 'three';
import { extentAlong, widthAlong } from './extent';
import type { Facets } from './facets';
import { withoutFarField } from './far-field';
import { AXES, faceOn, lookingDown, threeQuarter, viewAxes } from './orientation';

/** How an engineer would first look at a surface. */
export interface OpeningView {
  orientation: Quaternion;
  /** The axis that orbiting turns about. */
  up: Vector3;
  flat: boolean;
  /** x, y, z of the positions that must be in frame. */
  subject: Float32Array;
  /** Holds the whole surface, framed or not. */
  bounds: Sphere;
}

/** Thickness over width below which data is flat. It admits 2D cases that are one cell thick. */
const FLAT_RATIO = 0.03;

/** A plate has at least this share of the area: more than the base of a box or a hemisphere. */
const PLATE_SHARE = 0.4;

/** How far a plate's vertices may stray from its plane, as a share of the surface's height. */
const PLATE_TOLERANCE = 1e-3;

/** How much may lie out of frame on each side. Flat data is the subject; a plate is its setting. */
const FLAT_OUTLYING_SHARE = 0.045;
const PLATE_OUTLYING_SHARE = 0.12;

export function chooseOpeningView(facets: Facets): OpeningView {
  const bounds = new Box3().setFromArray(facets.positions).getBoundingSphere(new Sphere());
  // A single point, or nothing, has no size to set the camera's distance by.
  if (!(bounds.radius > 0)) bounds.radius = 1;
  return { ...(flatView(facets) ?? standingView(facets)), bounds };
}

function flatView(facets: Facets): Omit<OpeningView, 'bounds'> | null {
  const normal = prevailingNormal(facets);
  if (!normal) return null;
  const orientation = faceOn(normal);
  const [right, up] = viewAxes(orientation);
  const thickness = widthAlong(facets.positions, normal);
  const isThin = (points: Float32Array): boolean =>
    thickness < FLAT_RATIO * Math.min(widthAlong(points, right), widthAlong(points, up));
  if (!isThin(facets.positions)) return null;

  const everyTriangle = new Uint32Array(facets.areas.length).map((_, triangle) => triangle);
  const subject = withoutFarField(facets, {
    triangles: everyTriangle,
    axes: [right, up],
    outlyingShare: FLAT_OUTLYING_SHARE,
  });
  // A small body on a huge plate is thin only as long as the far field counts.
  return isThin(subject) ? { orientation, up, flat: true, subject } : null;
}

function standingView(facets: Facets): Omit<OpeningView, 'bounds'> {
  const totalArea = facets.areas.reduce((sum, area) => sum + area, 0);
  const areaOf = (triangles: Uint32Array): number =>
    triangles.reduce((sum, triangle) => sum + facets.areas[triangle], 0);

  for (const axis of [AXES.z, AXES.y, AXES.x]) {
    const sides = [axis, axis.clone().negate()].map((up) => {
      const plate = lowestTriangles(facets, up);
      return { up, plate, area: areaOf(plate) };
    });
    const [{ up, plate, area }, opposite] = sides.sort((a, b) => b.area - a.area);
    // Two like faces are the sides of a slab, and neither is its floor.
    if (area <= PLATE_SHARE * totalArea || area < 2 * opposite.area) continue;
    const subject = withoutFarField(facets, {
      triangles: plate,
      axes: viewAxes(lookingDown(up)).slice(0, 2),
      outlyingShare: PLATE_OUTLYING_SHARE,
    });
    return { orientation: threeQuarter(up), up, flat: false, subject };
  }
  return { orientation: threeQuarter(AXES.z), up: AXES.z, flat: false, subject: facets.positions };
}

/** The triangles that lie in the lowest plane across `up`. */
function lowestTriangles({ positions, triangles }: Facets, up: Vector3): Uint32Array {
  const [bottom, top] = extentAlong(positions, up);
  const limit = bottom + PLATE_TOLERANCE * (top - bottom);
  const position = new Vector3();
  const isLow = (corner: number): boolean =>
    position.fromArray(positions, 3 * triangles[corner]).dot(up) <= limit;
  const lowest: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    if (isLow(first) && isLow(first + 1) && isLow(first + 2)) lowest.push(first / 3);
  }
  return Uint32Array.from(lowest);
}

/** The direction that most of the area faces, whichever way it is wound. Null with no area. */
function prevailingNormal({ normals, areas }: Facets): Vector3 | null {
  const normal = new Vector3();
  // Each sum is one step of power iteration on the area-weighted tensor of the normals.
  const step = (guess: Vector3): Vector3 => {
    const sum = new Vector3();
    for (let triangle = 0; triangle < areas.length; triangle++) {
      normal.fromArray(normals, 3 * triangle);
      sum.addScaledVector(normal, areas[triangle] * normal.dot(guess));
    }
    return sum;
  };
  const [strongest] = Object.values(AXES)
    .map(step)
    .sort((a, b) => b.lengthSq() - a.lengthSq());
  return strongest.lengthSq() > 0 ? step(strongest.normalize()).normalize() : null;
}
