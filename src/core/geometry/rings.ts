// Finds the circles that a dataset's points lie on, for graphs against angle.

import { clamp } from '../model/numbers';
import { indicesWhere } from './index-list';
import { planeAxes } from './stance';
import { addScaled, cross, distance, dot, norm, scale, subtract, unit, vectorAt } from './vector';
import type { Vector } from './vector';

/** Points round a centre in one plane, in the order of their angles. */
export interface Ring {
  centre: Vector;
  /** Where 0° and 90° point. Parallel planes have the same, unless one is mirrored. */
  axes: [Vector, Vector];
  points: Uint32Array;
  /** In degrees, rising from 0 to below 360. */
  angles: Float64Array;
  /** The least and greatest distance from the centre. */
  radii: [number, number];
  /** In degrees: how far a sphere's points lie from this cut, where none lie on it. */
  stray: number;
}

const DEGREES = 180 / Math.PI;
/** As shares of the radius: what microphones that were placed with a tape measure may be out by. */
const FLAT = 0.05;
const ROUND = 0.05;
/** Points that are not on a circle count as round the origin up to this ratio of distances. */
const MOST_UNEVEN = 3;
/** In degrees. */
const ON_CUT = 0.5;
const ORIGIN: Vector = [0, 0, 0];
// prettier-ignore
const CUT_NORMALS: Vector[] = [[0, 0, 1], [0, 1, 0], [1, 0, 0]];
/** A fit needs no more, and most meshes are turned down after these few. */
const SAMPLES = 500;
/** More than this is a solver's mesh, and would hold up the page. */
const MOST_POINTS = 100_000;

/** The one ring of points in a plane, the principal cuts of a sphere, or none. */
export function ringsOf(positions: Float64Array): Ring[] {
  const count = positions.length / 3;
  if (count < 3 || count > MOST_POINTS) return [];
  const taken = Math.min(count, SAMPLES);
  const sample = Array.from({ length: taken }, (_, at) =>
    vectorAt(positions, Math.floor((at * count) / taken)),
  );
  const mean = sample.reduce((sum, point) => addScaled(sum, point, 1 / taken), ORIGIN);
  const offsets = sample.map((point) => subtract(point, mean));
  const longest = greatest(offsets, norm);
  const across = greatest(offsets, (offset) => norm(cross(longest, offset)));
  const size = norm(longest);
  if (!(norm(cross(longest, across)) > FLAT * size ** 2)) return [];

  const normal = squared(unit(cross(longest, across)));
  if (offsets.some((offset) => Math.abs(dot(offset, normal)) > FLAT * size)) {
    const centre = centreOf(sample, mean, ORIGIN);
    return centre && count > 5 ? cutsOf(positions, centre) : [];
  }
  const foot = scale(normal, dot(mean, normal));
  const centre = centreOf(sample, mean, foot, normal);
  if (!centre && count > SAMPLES) return [];
  const ring = ringOf(positions, indicesWhere(count), centre ?? foot, normal);
  const isRow = ring.angles.every((angle, at) => at === 0 || angle - ring.angles[at - 1] > ON_CUT);
  return centre || (isRow && ring.radii[1] < MOST_UNEVEN * ring.radii[0]) ? [ring] : [];
}

/** The same points, with their angles running the other way. */
export function mirrored(ring: Ring): Ring {
  const angles = ring.angles.map((angle) => (360 - angle) % 360);
  const order = [...angles.keys()].sort((a, b) => angles[a] - angles[b]);
  return {
    ...ring,
    axes: [ring.axes[0], scale(ring.axes[1], -1)],
    points: Uint32Array.from(order, (at) => ring.points[at]),
    angles: Float64Array.from(order, (at) => angles[at]),
  };
}

export function isCircular({ radii: [least, most] }: Ring): boolean {
  return most - least <= ROUND * (most + least);
}

/** The places in a ring after which no line goes on to the next, as between the ends of an arc. */
export function gapsOf(angles: ArrayLike<number>): number[] {
  const steps = Array.from(angles, (angle, at) => (angles[at + 1] ?? angles[0] + 360) - angle);
  const usual = steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1];
  const widest = clamp(2.5 * usual, 60, 179);
  return [...steps.keys()].filter((at) => steps[at] > widest);
}

function greatest(vectors: Vector[], measure: (vector: Vector) => number): Vector {
  return vectors.reduce((best, vector) => (measure(vector) > measure(best) ? vector : best));
}

/** A normal that is within a few degrees of an axis is taken to be that axis. */
function squared(normal: Vector): Vector {
  return CUT_NORMALS.find((axis) => norm(cross(axis, normal)) < FLAT) ?? normal;
}

/** Of the sphere, or circle across `normal`, that the points lie on: `likely`, if it does as well. */
function centreOf(points: Vector[], mean: Vector, likely: Vector, normal?: Vector): Vector | null {
  // The least-squares centre c, from the mean, solves (Σ d dᵀ) c = Σ d |d|² / 2.
  const rows = [ORIGIN, ORIGIN, ORIGIN];
  let right = ORIGIN;
  for (const point of points) {
    let offset = subtract(point, mean);
    if (normal) offset = addScaled(offset, normal, -dot(offset, normal));
    offset.forEach((part, axis) => (rows[axis] = addScaled(rows[axis], offset, part)));
    right = addScaled(right, offset, dot(offset, offset) / 2);
  }
  const trace = rows[0][0] + rows[1][1] + rows[2][2];
  normal?.forEach((part, axis) => (rows[axis] = addScaled(rows[axis], normal, trace * part)));
  const cofactors = rows.map((_, row) => cross(rows[(row + 1) % 3], rows[(row + 2) % 3]));
  const fitted = cofactors.reduce(
    (sum, cofactor, row) => addScaled(sum, cofactor, right[row] / dot(rows[0], cofactors[0])),
    mean,
  );

  const spread = (centre: Vector): number => {
    const radii = points.map((point) => distance(point, centre));
    return (Math.max(...radii) - Math.min(...radii)) / (Math.max(...radii) + Math.min(...radii));
  };
  // Any three points lie on a circle, so that says nothing of their centre.
  const best = points.length > 3 ? spread(fitted) : Infinity;
  if (spread(likely) <= Math.min(ROUND, 3 * best + 1e-3)) return likely;
  return best <= ROUND ? fitted : null;
}

function cutsOf(positions: Float64Array, centre: Vector): Ring[] {
  const count = positions.length / 3;
  const spacing = DEGREES * Math.sqrt((4 * Math.PI) / count);
  return CUT_NORMALS.flatMap((normal) => {
    const tilt = (point: number): number =>
      DEGREES *
      Math.asin(Math.abs(dot(unit(subtract(vectorAt(positions, point), centre)), normal)));
    const on = indicesWhere(count, (point) => tilt(point) <= ON_CUT);
    const isCut = on.length >= Math.max(4, 90 / spacing);
    const points = isCut ? on : indicesWhere(count, (point) => tilt(point) <= spacing / 2);
    if (points.length < 4) return [];
    const stray = isCut ? 0 : Math.max(...Array.from(points, tilt));
    return [{ ...ringOf(positions, points, centre, normal), stray }];
  });
}

function ringOf(positions: Float64Array, among: Uint32Array, centre: Vector, normal: Vector): Ring {
  const [zero, either] = planeAxes(normal);
  const leading = either.reduce((most, part) => (Math.abs(part) > Math.abs(most) ? part : most));
  const quarter = scale(either, Math.sign(leading));
  const radii: Ring['radii'] = [Infinity, 0];
  const placed = Array.from(among, (point) => {
    const offset = subtract(vectorAt(positions, point), centre);
    radii[0] = Math.min(radii[0], norm(offset));
    radii[1] = Math.max(radii[1], norm(offset));
    // Rounded, so that a point on the axis is at 0° and not just short of 360°.
    const angle = Math.round(1e4 * DEGREES * Math.atan2(dot(offset, quarter), dot(offset, zero)));
    return { point, angle: ((angle + 360e4) % 360e4) / 1e4 };
  }).sort((a, b) => a.angle - b.angle);
  return {
    centre,
    axes: [zero, quarter],
    points: Uint32Array.from(placed, ({ point }) => point),
    angles: Float64Array.from(placed, ({ angle }) => angle),
    radii,
    stray: 0,
  };
}
