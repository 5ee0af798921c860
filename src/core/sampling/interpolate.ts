import type { Location } from '../geometry/cell-locator';
import { addScaled, dot, norm, subtract, unit, vectorAt } from '../geometry/vector';
import { sumOf } from '../model/numbers';
import type { Domain } from './domain';
import type { Vector } from './spec';

/** The most that a row's weights may add up to without their signs, and so magnify noise. */
const MOST_GAIN = 4;

/** Neighbours that spread less than this sine into a direction say nothing about it. */
const LEAST_SPREAD = 1e-4;

/** A fit that misses by less than this share of its step is exact. */
const EXACT = 1e-9;

interface Fit {
  /** Pairs of a point and its weight. */
  terms: [number, number][];
  /** The share of the step from the anchor that the weights leave out. */
  shortfall: number;
}

/**
 * Weights for the value at a location: that of the point there, carried to the position along a
 * least-squares gradient from its neighbours. They sum to one and reproduce a linear field, except
 * in a direction that the neighbours cover too poorly, along which the field is taken as constant.
 */
export function interpolate(domain: Domain, location: Location): [number, number][] {
  const { positions } = domain.source.geometry;
  const anchor = domain.pointAt(location);
  const near = fitGradient(
    positions,
    anchor,
    domain.neighboursOf(anchor, false),
    location.position,
  );
  if (near.shortfall < EXACT) return near.terms;

  // Corners and seams have few neighbours, so look one ring further.
  const ring = [...domain.neighboursOf(anchor, true)];
  const wider = new Set(ring.flatMap((point) => [...domain.neighboursOf(point, false)]));
  const far = fitGradient(positions, anchor, wider, location.position);
  return far.shortfall < near.shortfall / 2 ? far.terms : near.terms;
}

function fitGradient(
  positions: Float64Array,
  anchor: number,
  candidates: Set<number>,
  target: Vector,
): Fit {
  const centre = vectorAt(positions, anchor);
  const step = subtract(target, centre);
  const neighbours = [...candidates]
    .map((point) => ({ point, offset: subtract(vectorAt(positions, point), centre) }))
    .filter(({ offset }) => norm(offset) > 0);
  // Unit directions weight each neighbour by its inverse square distance, as stretched cells need.
  const directions = neighbours.map(({ offset }) => unit(offset));
  const weightsFor = (amounts: number[]): number[] =>
    amounts.map((amount, index) => amount / norm(neighbours[index].offset));

  // The least amounts of the directions that add up to the step, found one axis at a time. Each
  // correction is orthogonal to the earlier ones, and so leaves their axes as they were.
  let amounts = directions.map(() => 0);
  const corrections: number[][] = [];
  for (const axis of spannedAxes(directions)) {
    const along = directions.map((direction) => dot(direction, axis));
    const correction = corrections.reduce(
      (rest, earlier) => combine(rest, earlier, -inner(rest, earlier) / inner(earlier, earlier)),
      along,
    );
    const lacking = dot(step, axis) - inner(amounts, along);
    const corrected = combine(amounts, correction, lacking / inner(correction, along));
    if (!(gainOf(weightsFor(corrected)) <= MOST_GAIN)) break;
    amounts = corrected;
    corrections.push(correction);
  }

  const weights = weightsFor(amounts);
  const left = directions.reduce(
    (rest, along, index) => addScaled(rest, along, -amounts[index]),
    step,
  );
  const terms = neighbours.map(({ point }, index): [number, number] => [point, weights[index]]);
  terms.push([anchor, 1 - sumOf(weights)]);
  return {
    // A weight that is only rounding would still pass on a missing value.
    terms: terms.filter(([, weight]) => Math.abs(weight) > 1e-14).sort(([a], [b]) => a - b),
    shortfall: norm(left) / norm(step) || 0,
  };
}

/** Orthogonal unit axes that span the directions, the best covered first. */
function spannedAxes(directions: Vector[]): Vector[] {
  const axes: Vector[] = [];
  let rests = directions;
  while (axes.length < 3) {
    const longest = rests.reduce<Vector>((a, b) => (norm(b) > norm(a) ? b : a), [0, 0, 0]);
    if (norm(longest) < LEAST_SPREAD) break;
    const axis = unit(longest);
    axes.push(axis);
    rests = rests.map((rest) => addScaled(rest, axis, -dot(rest, axis)));
  }
  return axes;
}

/** The sum of the weights without their signs, the anchor's included. */
function gainOf(weights: number[]): number {
  return Math.abs(1 - sumOf(weights)) + sumOf(weights.map(Math.abs));
}

function inner(a: number[], b: number[]): number {
  return a.reduce((total, value, index) => total + value * b[index], 0);
}

function combine(a: number[], b: number[], factor: number): number[] {
  return a.map((value, index) => value + factor * b[index]);
}
