// Takes probes, or the points of a rake or profile, as the line or patch that they already form.

import {
  addScaled,
  cross,
  distance,
  dot,
  norm,
  subtract,
  unit,
  vectorAt,
} from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import { InputError } from '../model/input-error';
import type { Pair } from '../model/waves';
import type { Source } from '../sampling/spec';
import { WeightsBuilder } from '../sampling/weights';
import { FEWEST_POINTS, footprintOf, pairOf, quantile, resolutionOf } from './grid';
import { axesAlong } from './ground';
import type { Axes } from './ground';
import { divide } from './placement';
import type { Laid, Placement } from './placement';

/** Points in rows and columns, not always evenly spaced. */
interface Rows {
  axes: Axes;
  /** In metres from the first point, rising. */
  stations: [number[], number[]];
  /** Those along it first. */
  points: number[];
  warnings?: string[];
}

/** Positions are rounded in files. Within this share of the spacing, a probe is where it should be. */
const ROUNDING = 0.02;
/** The same for lying on a line, as a share of the mean spacing along it. */
const OFF_LINE = 0.25;
/** A cubic whose weights add up to more than this without their signs would magnify noise. */
const MOST_GAIN = 2;

export function layOnProbes({ points, geometry }: Source, placement: Placement): Laid {
  const { spacing, ends, shape, corners } = placement;
  const placed = geometry.positions !== null;
  if (!placed && spacing === null)
    throw new InputError(
      'The points have no positions. If they are an even row, give its spacing.',
    );
  if (corners)
    throw new InputError('Corners need a mesh. Choose the probes of a patch by their numbers.');
  const all = Array.from(geometry.sizes, (_, point): Vector =>
    geometry.positions ? vectorAt(geometry.positions, point) : [point * (spacing ?? 1), 0, 0],
  );
  const rows = ends
    ? rowBetween(all, ...ends)
    : (straightRow(all) ??
      (geometry.dimensions.includes(1) && points.mesh ? curve(all) : grid(all)));
  if (!rows) {
    throw new InputError(
      `The points are neither a row of ${FEWEST_POINTS} or more nor a rectangular grid. Choose those of one row by their numbers, or give its ends.`,
    );
  }
  if (shape === 'patch' && rows.stations[1].length === 1)
    throw new InputError('The points are one row, and a patch needs a grid. Choose a line.');
  return resample(all, shape === 'line' ? middleRow(rows) : rows, placement);
}

function middleRow({ stations: [along, across], points, ...rest }: Rows): Rows {
  const start = (across.length >> 1) * along.length;
  return { ...rest, stations: [along, [0]], points: points.slice(start, start + along.length) };
}

/** The points that lie on a line, in order from its start. */
function rowBetween(all: Vector[], from: Vector, to: Vector): Rows | null {
  const axes = axesAlong(subtract(to, from), [0, 0, 1]);
  const length = distance(from, to);
  const slack = (OFF_LINE * length) / all.length;
  const found = all
    .map((position, point) => ({ point, offset: subtract(position, from) }))
    .filter(({ offset }) => norm(cross(offset, axes[0])) <= slack)
    .map(({ point, offset }) => ({ point, station: dot(offset, axes[0]) }))
    .filter(({ station }) => station >= -slack && station <= length + slack)
    .sort((a, b) => a.station - b.station);
  if (found.length < FEWEST_POINTS) return null;
  const stations = found.map(({ station }) => station - found[0].station);
  if (stations.some((station, at) => station - stations[at - 1] < 1e-9 * length))
    throw new InputError('Two points of the row are in the same place. Leave one out.');
  return { axes, stations: [stations, [0]], points: found.map(({ point }) => point) };
}

/** It runs the way the file lists it: from the end nearer the first point. */
function straightRow(all: Vector[]): Rows | null {
  const farthest = (from: Vector): Vector =>
    all.reduce((a, b) => (distance(b, from) > distance(a, from) ? b : a));
  const end = farthest(all[0]);
  const start = farthest(end);
  const row = distance(start, end) > 0 ? rowBetween(all, start, end) : null;
  return row?.points.length === all.length ? row : null;
}

/** A bent rake or profile, by the distance along it. It must not jump between pieces. */
function curve(all: Vector[]): Rows | null {
  const steps = all.slice(1).map((position, at) => distance(position, all[at]));
  const jumps = (step: number, at: number): boolean =>
    step === 0 || step > 8 * Math.max(steps[at - 1] ?? 0, steps[at + 1] ?? 0);
  if (all.length < FEWEST_POINTS || steps.some(jumps)) return null;
  let travelled = 0;
  return {
    axes: axesAlong(subtract(all[all.length >> 1], all[(all.length >> 1) - 1]), [0, 0, 1]),
    stations: [[0, ...steps.map((step) => (travelled += step))], [0]],
    points: [...all.keys()],
    warnings: ['The line is curved, so wavenumbers go by the distance along it.'],
  };
}

/** Listed row by row. kx is along the longer side. */
function grid(all: Vector[]): Rows | null {
  if (all.length < FEWEST_POINTS ** 2) return null;
  const offsets = all.map((position) => subtract(position, all[0]));
  const turn = offsets.findIndex(
    (offset) => norm(cross(offset, offsets[1])) > 0.2 * norm(offset) * norm(offsets[1]),
  );
  if (turn < 2 || all.length % turn !== 0) return null;
  const sides = [
    { stride: 1, count: turn },
    { stride: turn, count: all.length / turn },
  ]
    .map((side) => ({ ...side, edge: offsets[side.stride * (side.count - 1)] }))
    .sort((a, b) => Math.round((1e3 * (norm(b.edge) - norm(a.edge))) / norm(a.edge)));
  const axes = axesAlong(sides[0].edge, unit(cross(sides[0].edge, sides[1].edge)));
  const stations = pairOf((axis) =>
    Array.from({ length: sides[axis].count }, (_, at) =>
      dot(offsets[at * sides[axis].stride], axes[axis]),
    ),
  );
  const slack = OFF_LINE * Math.min(stations[0][1], stations[1][1]);
  const points: number[] = [];
  for (const [row, across] of stations[1].entries()) {
    for (const [column, along] of stations[0].entries()) {
      const point = column * sides[0].stride + row * sides[1].stride;
      const expected = addScaled(addScaled(all[0], axes[0], along), axes[1], across);
      if (!(distance(all[point], expected) <= slack)) return null;
      points.push(point);
    }
  }
  const rise = stations.every((side) => side.every((x, at) => at === 0 || x > side[at - 1]));
  return rise ? { axes, stations, points } : null;
}

function resample(
  all: Vector[],
  { axes, stations, points, warnings = [] }: Rows,
  placement: Placement,
): Laid {
  const lengths = pairOf((axis) => stations[axis][stations[axis].length - 1]);
  const gaps = stations.map((side) => side.slice(1).map((station, at) => station - side[at]));
  const { counts, spacings } = divide(
    lengths,
    pairOf((axis) => lengths[axis] / gaps[axis].length),
    placement,
  );
  const stencils = pairOf((axis) =>
    Array.from({ length: counts[axis] }, (_, at) =>
      stencil(stations[axis], at * spacings[axis], ROUNDING * spacings[axis]),
    ),
  );

  const builder = new WeightsBuilder();
  const places: Pair[] = [];
  const positions: number[] = [];
  for (const across of stencils[1]) {
    for (const along of stencils[0]) {
      let position = all[0];
      for (const [row, rowWeight] of across) {
        for (const [column, columnWeight] of along) {
          const [point, weight] = [
            points[row * stations[0].length + column],
            rowWeight * columnWeight,
          ];
          builder.add(point, weight);
          places[point] = [stations[0][column], stations[1][row]];
          position = addScaled(position, subtract(all[point], all[0]), weight);
        }
      }
      builder.endRow();
      positions.push(...position);
    }
  }
  const interpolates = stencils.flat().some((terms) => terms.length > 1);
  const caution =
    'The points are interpolated onto even ones, which weakens waves shorter than four of their gaps.';
  const array = {
    origin: all[points[0]],
    counts,
    spacings,
    axes,
    positions: Float64Array.from(positions),
    sourceSpacings: pairOf((axis) => quantile(gaps[axis], 0.75) ?? 1),
    ...resolutionOf(gaps, { counts, spacings }),
    warnings: interpolates ? [...warnings, caution] : warnings,
  };
  return {
    array,
    footprint: () => footprintOf(builder.finish(), (point) => places[point]),
  };
}

/** Stations and their weights for the value at `place`: a cubic where that is safe, else a line. */
function stencil(stations: number[], place: number, slack: number): Pair[] {
  const there = stations.findIndex((station) => Math.abs(station - place) <= slack);
  if (there >= 0) return [[there, 1]];
  const above = stations.findIndex((station) => station > place);
  const lagrange = (first: number, count: number): Pair[] => {
    const own = stations.slice(first, first + count);
    return own.map((station, at) => [
      first + at,
      own.reduce(
        (weight, other, index) =>
          index === at ? weight : (weight * (place - other)) / (station - other),
        1,
      ),
    ]);
  };
  const cubic = lagrange(Math.max(0, Math.min(above - 2, stations.length - 4)), 4);
  const gain = cubic.reduce((sum, [, weight]) => sum + Math.abs(weight), 0);
  return gain <= MOST_GAIN ? cubic : lagrange(above - 1, 2);
}
