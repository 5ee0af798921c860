// Where the listeners are: a list, or a layout around the source.

import type { Fact } from '../../analysis/calculation';
import { SettingError } from '../../analysis/parameter';
import { measurePoints } from '../../geometry/measure';
import { addScaled, AXES, norm, unit, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import type { PointGeometry, Points } from '../../model/points';
import { parseSpelledNumber } from '../../model/spelled-number';
import { circle, frameAbout, plane, ringCount, sphere } from './layouts';
import { MOST_OBSERVERS } from './list';
import type { ObserverList } from './list';
import type { ObserverValues } from './parameters';

export { OBSERVERS } from './parameters';
export type { ObserverValues } from './parameters';

/** The source. `size` is its extent in metres; `axis` is the span in 2D, or a circle's best axis. */
export interface Around {
  centre: Vector;
  size: number;
  axis?: Vector;
}

export interface Observers {
  points: Points;
  geometry: PointGeometry;
  /** x, y, z of each, in metres. */
  positions: Float64Array;
  facts: Fact[];
}

interface Placed {
  points: Points;
  text: string;
}

export function placeObservers(values: ObserverValues, around: Around): Observers {
  const { points, text } = values.observers
    ? listed(values.observers, around)
    : laidOut(values, around);
  const geometry = measurePoints(points);
  return {
    points,
    geometry,
    positions: geometry.positions ?? new Float64Array(),
    facts: [{ label: 'Observers', text }],
  };
}

function brief(value: number): number {
  return Number(value.toPrecision(4));
}

function written(vector: Vector, size = 1): string {
  return `(${vector.map((part) => (Math.abs(part) < 1e-6 * size ? 0 : brief(part))).join(', ')})`;
}

function listed(list: ObserverList, { centre, axis = [0, 0, 1] }: Around): Placed {
  const count = list.names.length;
  const positions = list.positions.slice();
  let text = `${count}, as listed`;
  if (list.missingAxis !== undefined) {
    const span = AXES.find((along) => Math.abs(unit(axis)[along]) > 0.999);
    const missing = list.unlabelled ? span : list.missingAxis;
    if (missing === undefined) {
      throw new SettingError(
        'observers',
        'The span is oblique, so give x, y and z of each observer.',
      );
    }
    const kept = AXES.filter((along) => along !== missing);
    for (let observer = 0; observer < count; observer++) {
      const given = vectorAt(list.positions, observer);
      const position: Vector = [...centre];
      kept.forEach((along, column) => (position[along] = given[list.unlabelled ? column : along]));
      positions.set(position, 3 * observer);
    }
    const [first, second] = kept.map((along) => 'xyz'[along]);
    text += ` by ${first} and ${second}, level with the source at ${'xyz'[missing]} = ${brief(centre[missing])} m`;
  }
  if (list.doubtful)
    text += `; "${list.doubtful}" read as ${parseSpelledNumber(list.doubtful)}, not as thousands`;
  const names = list.names.some(Boolean)
    ? list.names.map((name, observer) => name || `Observer ${observer}`)
    : undefined;
  return { points: { count, positions, ...(names && { names }) }, text };
}

/** The first of 1, 2, 5, 10, 20... that is at least ten times the source's size. */
function farFrom(size: number): number {
  const least = 10 * (size || 1);
  const power = Math.floor(Math.log10(least));
  const round = [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`));
  return round.find((radius) => radius >= least) ?? least;
}

function checkCount(key: string, count: number): number {
  if (count <= MOST_OBSERVERS) return count;
  throw new SettingError(key, `That makes ${count} observers. The most is ${MOST_OBSERVERS}.`);
}

function laidOut(values: ObserverValues, around: Around): Placed {
  const { layout, observerCount, observerCounts } = values;
  const direction = values.layoutAxis ?? around.axis ?? [0, 0, 1];
  if (norm(direction) === 0) {
    throw new SettingError('layoutAxis', 'The axis has no direction. Give one such as 0,0,1.');
  }
  const axis = unit(direction);
  const radius = values.layoutRadius ?? farFrom(around.size);
  if (layout === 'plane') {
    const count = checkCount('observerCounts', observerCounts[0] * observerCounts[1]);
    const sides = values.layoutSize ?? [2 * radius, 2 * radius];
    // A plane through the source would put observers inside it. Along a span there is no way out,
    // so there it moves aside instead.
    const { first } = frameAbout(around.centre, axis);
    const aside = around.axis && !values.layoutAxis;
    const centre =
      values.layoutCentre ??
      (aside
        ? addScaled(around.centre, first, sides[0] / 2 + radius / 2)
        : addScaled(around.centre, axis, radius));
    return {
      points: plane(frameAbout(centre, axis), sides, observerCounts),
      text: `${count} on a plane of ${sides.map(brief).join(' × ')} m at ${written(centre, radius)}, with normal ${written(axis)}`,
    };
  }
  const frame = frameAbout(values.layoutCentre ?? around.centre, axis);
  const shape = `${layout} of radius ${brief(radius)} m about ${written(frame.centre, radius)}`;
  if (layout === 'circle') {
    return {
      points: circle(frame, radius, observerCount, values.firstAngle),
      text: `${observerCount} on a ${shape}, with 0° towards ${written(frame.first)} and 90° towards ${written(frame.second)}`,
    };
  }
  if (observerCount < 3) {
    throw new SettingError('observerCount', 'A sphere needs at least 3 observers round it.');
  }
  const count = checkCount('observerCount', observerCount * ringCount(observerCount) + 2);
  return { points: sphere(frame, radius, observerCount), text: `${count} on a ${shape}` };
}
