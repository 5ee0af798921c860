import { sumOf } from '../model/numbers';
import { extentAlong, widthAlong } from './extent';
import type { Facets } from './facets';
import { withoutFarField } from './far-field';
import { indicesWhere } from './index-list';
import { addScaled, cross, dot, norm, scale, unit, type Vector } from './vector';

/** How a surface stands, which decides how an engineer would first look at it. */
export interface Stance {
  flat: boolean;
  /** Square to flat data, to either side; otherwise upwards from the floor. */
  normal: Vector;
  /** x, y, z of the positions that must be in frame. */
  subject: Float32Array;
}

const X: Vector = [1, 0, 0];
const Y: Vector = [0, 1, 0];
const Z: Vector = [0, 0, 1];

/** Thickness over width below which data is flat. It admits 2D cases that are one cell thick. */
const FLAT_RATIO = 0.03;

/** A plate has at least this share of the area: more than the base of a box or a hemisphere. */
const PLATE_SHARE = 0.4;

/** How far a plate's vertices may stray from its plane, as a share of the surface's height. */
const PLATE_TOLERANCE = 1e-3;

/** How much may lie out of frame on each side. Flat data is the subject; a plate is its setting. */
const FLAT_OUTLYING_SHARE = 0.045;
const PLATE_OUTLYING_SHARE = 0.12;

export function findStance(facets: Facets): Stance {
  return lyingFlat(facets) ?? standing(facets);
}

/** Right and up in the plane across `normal`, with x to the right (or else y). */
export function planeAxes(normal: Vector): Vector[] {
  const across = Math.abs(normal[0]) > 0.9 ? Y : X;
  const right = unit(addScaled(across, normal, -dot(across, normal)));
  return [right, cross(normal, right)];
}

function lyingFlat(facets: Facets): Stance | null {
  const normal = prevailingNormal(facets);
  if (!normal) return null;
  const [right, up] = planeAxes(normal);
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
  return isThin(subject) ? { flat: true, normal, subject } : null;
}

function standing(facets: Facets): Stance {
  const totalArea = sumOf(facets.areas);
  const areaOf = (triangles: Uint32Array): number =>
    triangles.reduce((sum, triangle) => sum + facets.areas[triangle], 0);

  for (const axis of [Z, Y, X]) {
    const sides = [axis, scale(axis, -1)].map((up) => {
      const plate = lowestTriangles(facets, up);
      return { up, plate, area: areaOf(plate) };
    });
    const [{ up, plate, area }, opposite] = sides.sort((a, b) => b.area - a.area);
    // Two like faces are the sides of a slab, and neither is its floor.
    if (area <= PLATE_SHARE * totalArea || area < 2 * opposite.area) continue;
    const subject = withoutFarField(facets, {
      triangles: plate,
      axes: planeAxes(up),
      outlyingShare: PLATE_OUTLYING_SHARE,
    });
    return { flat: false, normal: up, subject };
  }
  return { flat: false, normal: Z, subject: facets.positions };
}

/** The triangles that lie in the lowest plane across `up`. */
function lowestTriangles({ positions, triangles }: Facets, up: Vector): Uint32Array {
  const [bottom, top] = extentAlong(positions, up);
  const limit = bottom + PLATE_TOLERANCE * (top - bottom);
  const [x, y, z] = up;
  const isLow = (corner: number): boolean => {
    const at = 3 * triangles[corner];
    return x * positions[at] + y * positions[at + 1] + z * positions[at + 2] <= limit;
  };
  return indicesWhere(
    triangles.length / 3,
    (triangle) => isLow(3 * triangle) && isLow(3 * triangle + 1) && isLow(3 * triangle + 2),
  );
}

/** The direction that most of the area faces, whichever way it is wound. Null with no area. */
function prevailingNormal({ normals, areas }: Facets): Vector | null {
  // Each sum is one step of power iteration on the area-weighted tensor of the normals.
  const step = ([x, y, z]: Vector): Vector => {
    const sum: Vector = [0, 0, 0];
    for (let at = 0; at < normals.length; at += 3) {
      const weight = areas[at / 3] * (x * normals[at] + y * normals[at + 1] + z * normals[at + 2]);
      for (let axis = 0; axis < 3; axis++) sum[axis] += weight * normals[at + axis];
    }
    return sum;
  };
  const [strongest] = [X, Y, Z].map(step).sort((a, b) => norm(b) - norm(a));
  return norm(strongest) > 0 ? unit(step(unit(strongest))) : null;
}
