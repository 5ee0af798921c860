// Finds a line or patch where none is given: flat, clear of holes, and along the stream.

import { indicesWhere } from '../geometry/index-list';
import {
  addScaled,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  vectorAt,
} from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import type { Pair } from '../model/waves';
import { pointNormals } from '../sampling/sides';
import { FEWEST_POINTS, pairOf, quantile } from './grid';
import type { Layout } from './grid';
import { axesAlong } from './ground';
import type { Axes, Ground } from './ground';

/** Growth starts on one of the data's own points, so that an even mesh needs no interpolation. */
interface Seed {
  centre: Vector;
  axes: Axes;
  spacings: Pair;
  /** The window hears the middle best, so a patch through a pin keeps it there from side to side. */
  centred?: boolean;
}

const MOST_ON_LINE: Pair = [1024, 1];
const MOST_ON_PATCH: Pair = [256, 64];
const SEEDS = 48;
const TRIES = 6;
/** Growth stops where the mesh is this much coarser than over the `NEAR` points round the seed. */
const MOST_COARSENING = 2.3;
const NEAR = 9;
/** With fewer points than this on a side, a coarse mesh is better than none. */
const ROOMY = 16;
/** Rows that are looked at together, so that one large cell stops nothing. */
const LOOK_AHEAD = 5;
/** Flat is within 15 degrees of the seed's plane, and this slope of it. */
const LEAST_COSINE = Math.cos(Math.PI / 12);
const MOST_SLOPE = 0.05;

/** Through the point nearest `through` if there is room, and otherwise wherever there is most. */
export function suggestLayout(
  ground: Ground,
  patch: boolean,
  stream: Vector,
  through: Vector | null,
): Layout | null {
  const seedAt = seeder(ground, stream);
  const most = patch ? MOST_ON_PATCH : MOST_ON_LINE;
  const fit = (seed: Seed | null): Layout | null => {
    if (!seed) return null;
    const near = grow(ground, seed, [NEAR, patch ? NEAR : 1]);
    const coarsest = meshSpacings(ground, near, 0.5).map((usual) => MOST_COARSENING * usual);
    let rough = grow(ground, seed, most, coarsest);
    const hasRoom = rough.counts.every((count, axis) => count >= Math.min(ROOMY, most[axis]));
    if (!hasRoom) rough = grow(ground, seed, most);
    const spacings = meshSpacings(ground, rough, 0.25);
    const layout = grow(ground, { ...seed, spacings }, most, hasRoom ? coarsest : undefined);
    const sides = layout.counts.slice(0, patch ? 2 : 1);
    return sides.every((count) => count >= FEWEST_POINTS) ? layout : null;
  };
  const pin = through && seedAt(ground.nearestPoint(through));
  const pinned = pin && fit({ ...pin, centred: true });
  if (pinned) return pinned;

  const { dimensions } = ground.source.geometry;
  const points = indicesWhere(dimensions.length, (at) => dimensions[at] === ground.dimension);
  // Steps of the golden ratio fall in with no row length of a structured mesh.
  const seeds = Array.from({ length: SEEDS }, (_, at) => (0.5 + at * 0.6180339887) % 1)
    .flatMap((share) => seedAt(points[Math.floor(share * points.length)]) ?? [])
    .map((seed) => {
      const [along] = grow(ground, seed, [MOST_ON_PATCH[0], 1]).counts;
      const across = patch ? grow(ground, seed, [1, MOST_ON_PATCH[1]]).counts[1] : 1;
      const remoteness = through ? distance(through, seed.centre) + seed.spacings[0] : 1;
      return { seed, merit: (along * Math.sqrt(across)) / remoteness };
    })
    .sort((a, b) => b.merit - a.merit);
  for (const { seed } of seeds.slice(0, TRIES)) {
    const layout = fit(seed);
    if (layout) return layout;
  }
  return null;
}

function seeder(ground: Ground, stream: Vector): (point: number) => Seed | null {
  const { points, geometry } = ground.source;
  const normals = ground.dimension === 2 ? pointNormals(points) : null;
  const extents = subtract(ground.locator.bounds.max, ground.locator.bounds.min);
  // Sides that are equal but for rounding keep the order x, y, z.
  const byLength = [0, 1, 2]
    .sort((a, b) => (1 - b / 1e4) * extents[b] - (1 - a / 1e4) * extents[a])
    .map((axis) => [0, 1, 2].map((other) => Number(other === axis)) as Vector);
  const directions = norm(stream) > 0 ? [scale(stream, 1 / norm(stream)), ...byLength] : byLength;

  return (point) => {
    const centre = vectorAt(geometry.positions, point);
    const facing = normals ? vectorAt(normals, point) : byLength[2];
    if (norm(facing) === 0) return null;
    // Whichever way the faces are wound, ky then points the same way.
    const sign = Math.sign(facing.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
    const normal = scale(facing, sign / norm(facing));
    const [along] = normals
      ? directions.map((way) => cross(normal, cross(way, normal))).filter((way) => norm(way) > 0.5)
      : directions;
    const axes = axesAlong(along, normal);
    const location = ground.find(centre, axes);
    const spacings = location && ground.spacingsAt(location, axes);
    return spacings?.every((spacing) => spacing > 0) ? { centre, axes, spacings } : null;
  };
}

/** Adds a row to each side in turn, until every side has met an edge, a hole, a bend or a coarse mesh. */
function grow(
  ground: Ground,
  { centre, axes, spacings, centred }: Seed,
  most: Pair,
  coarsest?: number[],
): Layout {
  const at = (steps: Pair): Vector =>
    addScaled(addScaled(centre, axes[0], steps[0] * spacings[0]), axes[1], steps[1] * spacings[1]);
  const isClear = (position: Vector): boolean => {
    const location = ground.find(position, axes);
    if (!location || ground.dimension === 3) return location !== null;
    const allowed = Math.min(...spacings) / 4 + MOST_SLOPE * distance(position, centre);
    return (
      distance(location.position, position) <= allowed &&
      Math.abs(dot(ground.normalOf(location.cell), axes[2])) >= LEAST_COSINE
    );
  };

  const reach = pairOf((): Pair => [0, 0]);
  const countOf = (axis: number): number => reach[axis][1] - reach[axis][0] + 1;
  const coarsens = (axis: number, first: number): boolean => {
    const origin = at(pairOf((side) => (side === axis ? first : reach[side][0])));
    const counts = pairOf((side) => (side === axis ? LOOK_AHEAD : countOf(side)));
    const ahead = meshSpacings(ground, { origin, axes, counts, spacings }, 0.5, 8);
    return ahead[axis] > (coarsest?.[axis] ?? Infinity);
  };
  const extend = ([axis, end]: Pair): boolean => {
    if (countOf(axis) >= most[axis]) return false;
    const next = reach[axis][end] + (end ? 1 : -1);
    const isLopsided = axis === 1 && Math.abs(next + reach[1][1 - end]) > 1;
    if (centred && isLopsided && countOf(1) >= ROOMY) return false;
    for (let other = reach[1 - axis][0]; other <= reach[1 - axis][1]; other++)
      if (!isClear(at(axis === 0 ? [next, other] : [other, next]))) return false;
    if (coarsest && coarsens(axis, end ? next : next - LOOK_AHEAD + 1)) return false;
    reach[axis][end] = next;
    return true;
  };
  let open = [0, 1].flatMap((axis) => pairOf((end): Pair => [axis, end]));
  while (open.length > 0) open = open.filter(extend);
  return { origin: at([reach[0][0], reach[1][0]]), axes, spacings, counts: pairOf(countOf) };
}

/** A quantile of the mesh's spacings under a layout; NaN if it misses the mesh. */
export function meshSpacings(
  ground: Ground,
  layout: Layout,
  share: number,
  samples?: number,
): Pair {
  const found = spacingsUnder(ground, layout, samples);
  return pairOf((axis) => quantile(found[axis], share) ?? NaN);
}

/** The mesh's spacings along and across, at some places on a layout. */
export function spacingsUnder(
  ground: Ground,
  layout: Layout,
  samples = layout.counts[1] > 1 ? 16 : 64,
): [number[], number[]] {
  const { origin, axes, counts, spacings } = layout;
  const found: Pair[] = [];
  const strides = pairOf((axis) => Math.ceil(counts[axis] / samples));
  for (let across = 0; across < counts[1]; across += strides[1]) {
    const start = addScaled(origin, axes[1], across * spacings[1]);
    for (let along = 0; along < counts[0]; along += strides[0]) {
      const location = ground.find(addScaled(start, axes[0], along * spacings[0]), axes);
      if (location) found.push(ground.spacingsAt(location, axes));
    }
  }
  return pairOf((axis) => found.map((pair) => pair[axis]));
}
