// Which points of another run stand for each of the source's.

import { distance, norm, vectorAt } from '../geometry/vector';
import { pointCount } from '../model/points';
import { widthOf } from '../sampling/elements';
import type { Source } from '../sampling/spec';
import { meshMatcher, SAME_PLACE } from './match-mesh';
import type { Terms } from './match-mesh';
import { NearestPoints } from './nearest';

/** Files that give six digits put the same place this far apart, as a share of its coordinates. */
const ROUNDING = 1e-5;
/** As a share of the distance to the next probe. */
const SAME_PROBE = 0.02;
/** A name that only counts the points says nothing of where they are. */
const NUMBERED = /^(probe|point|observer)?[\s_#-]*\d+$/i;

export type Way = 'same' | 'interpolated' | 'position' | 'name' | 'order';

interface Match {
  terms: Terms;
  way: Way;
}

/** Whether the two can be compared point by point. */
function haveSamePoints(source: Source, other: Source): boolean {
  const count = pointCount(source.points);
  const [own, theirs] = [source.geometry.positions, other.geometry.positions];
  if (count !== pointCount(other.points) || !own || !theirs) return false;
  for (let point = 0; point < count; point++) {
    const place = vectorAt(own, point);
    const width = widthOf(source.geometry, point);
    const rounding = Math.min(ROUNDING * norm(place), width > 0 ? width / 10 : Infinity);
    if (!(distance(place, vectorAt(theirs, point)) <= SAME_PLACE * width + rounding)) return false;
  }
  return true;
}

export function matcher(source: Source, other: Source): (point: number) => Match {
  if (haveSamePoints(source, other)) return (point) => ({ terms: [[point, 1]], way: 'same' });
  const { points, geometry } = other;
  const { positions } = geometry;
  if (!points.mesh || !positions) return probeMatcher(source, other);
  const termsOf = meshMatcher(source, { points, geometry: { ...geometry, positions } });
  return (point) => ({ terms: termsOf(point), way: 'interpolated' });
}

/** By position, else by name; and by order where there is nothing else to go by. */
function probeMatcher(source: Source, other: Source): (point: number) => Match {
  const [own, theirs] = [source.geometry.positions, other.geometry.positions];
  const [ownNames, theirNames] = [source, other].map(({ points }) =>
    points.mesh ? undefined : points.names,
  );
  const nearest = own && theirs && new NearestPoints(theirs);
  const named = new Map(theirNames?.map((name, point) => [name.toLowerCase(), point]));
  const count = pointCount(source.points);
  const isOrdered =
    count === pointCount(other.points) && (count === 1 || (!nearest && !(ownNames && theirNames)));

  function byPosition(point: number): number | undefined {
    if (!nearest || !own) return undefined;
    const position = vectorAt(own, point);
    const least = ROUNDING * norm(position) + widthOf(source.geometry, point) / 2;
    const found = nearest.within(position, least).at(0) ?? nearest.nearest(position);
    if (!found) return undefined;
    const spacing = nearest.spacingAt(found.point);
    return found.gap <= Math.max(least, SAME_PROBE * spacing) ? found.point : undefined;
  }

  return (point) => {
    const placed = byPosition(point);
    if (placed !== undefined) return { terms: [[placed, 1]], way: 'position' };
    const name = ownNames?.[point].toLowerCase();
    const namesake = name && !(nearest && NUMBERED.test(name)) ? named.get(name) : undefined;
    if (namesake !== undefined) return { terms: [[namesake, 1]], way: 'name' };
    return { terms: isOrdered ? [[point, 1]] : [], way: 'order' };
  };
}

/** The point that counts most, or -1 if there is none. */
export function chiefOf(terms: Terms): number {
  return terms.reduce((chief, term) => (term[1] > chief[1] ? term : chief), [-1, -Infinity])[0];
}
