// What sets the signals at far-field observers apart from other datasets.

import { highestPoint } from '../../core/explore/percentiles';
import { mirrored, ringsOf } from '../../core/geometry/rings';
import type { Ring } from '../../core/geometry/rings';
import { distance, vectorAt } from '../../core/geometry/vector';
import type { Dataset } from '../../core/model/dataset';
import { showingOf } from '../../core/model/showing';

const PINNED = 3;
/** As a share of the greatest power. An observer in a null would open as a flat line. */
const QUIETEST = 0.04;

/** The variables that are parts of an observer's pressure, or a check on it. */
const TERMS = ['thickness', 'loading', 'exact'] as const;
export type Term = (typeof TERMS)[number];

export function isObserved({ origin }: Dataset): boolean {
  return Boolean(showingOf(origin).observers);
}

export function termsOf(dataset: Dataset): Term[] {
  if (!isObserved(dataset)) return [];
  return TERMS.filter((term) => dataset.variables.some(({ name }) => name === term));
}

const rings = new WeakMap<Float64Array, Ring[]>();

export function ringsIn(dataset: Dataset): Ring[] {
  const { positions } = dataset.geometry;
  if (!positions) return [];
  const found = rings.get(positions) ?? ringsOf(positions).map((ring) => asNamed(ring, dataset));
  rings.set(positions, found);
  return found;
}

/** Observers on a circle are named by their angles, which a graph must not contradict. */
function asNamed(ring: Ring, dataset: Dataset): Ring {
  const agreement = ({ points, angles }: Ring): number =>
    angles.filter((angle, at) => {
      const named = Number(/^(.+)°$/.exec(pointName(dataset, points[at]))?.[1]);
      return Math.abs(((named + 360) % 360) - angle) < 1;
    }).length;
  const other = mirrored(ring);
  return agreement(other) > agreement(ring) ? other : ring;
}

/** A few observers that are far apart and not alike in level, ending with the loudest. */
export function spreadObservers(positions: Float64Array, powers: Float64Array): number[] {
  const loudest = Math.max(0, highestPoint(powers));
  const chosen = [loudest];
  const novelty = (power: number, point: number): number => {
    if (!(power >= QUIETEST * powers[loudest])) return 0;
    // Distance alone would choose the mirror image of a lobe, which has the same signal.
    const from = (other: number): number =>
      distance(vectorAt(positions, point), vectorAt(positions, other)) *
      (0.1 + Math.abs(Math.sqrt(power) - Math.sqrt(powers[other])) / Math.sqrt(powers[loudest]));
    return Math.min(...chosen.map(from));
  };
  while (chosen.length < PINNED) {
    const scores = powers.map(novelty);
    const next = highestPoint(scores);
    if (!(scores[next] > 0)) break;
    chosen.push(next);
  }
  return chosen.reverse();
}

export function pointName({ points, numbers }: Dataset, point: number): string {
  return (points.mesh ? undefined : points.names?.[point]) ?? `Point ${numbers?.[point] ?? point}`;
}
