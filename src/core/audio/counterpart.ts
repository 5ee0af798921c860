import type { Dataset } from '../model/dataset';
import { pointCount } from '../model/points';

interface Counterpart {
  point: number;
  by: 'position' | 'name' | 'number';
  /** In metres, where both have positions. */
  distance?: number;
}

/** In metres. Points as close as this are at the same place, whatever they are called. */
const COINCIDENT = 1e-6;

/** The point of another run that stands for one of this; null if nothing says which it is. */
export function counterpartOf(dataset: Dataset, point: number, other: Dataset): Counterpart | null {
  const place = dataset.geometry.positions?.subarray(3 * point, 3 * point + 3);
  const { positions } = other.geometry;
  const count = pointCount(other.points);
  const distanceTo = (at: number): number =>
    place && positions
      ? Math.hypot(
          positions[3 * at] - place[0],
          positions[3 * at + 1] - place[1],
          positions[3 * at + 2] - place[2],
        )
      : NaN;
  const found = (at: number, by: Counterpart['by']): Counterpart => ({
    point: at,
    by,
    ...(Number.isFinite(distanceTo(at)) && { distance: distanceTo(at) }),
  });

  let nearest = -1;
  for (let at = 0, least = Infinity; place && positions && at < count; at++) {
    const distance = distanceTo(at);
    if (distance < least) [nearest, least] = [at, distance];
  }
  if (nearest >= 0 && distanceTo(nearest) <= COINCIDENT) return found(nearest, 'position');

  const name = namesOf(dataset)?.[point];
  const namesake = name === undefined ? -1 : (namesOf(other)?.indexOf(name) ?? -1);
  if (namesake >= 0) return found(namesake, 'name');
  if (nearest >= 0) return found(nearest, 'position');
  if (count === 1) return found(0, 'number');
  return count === pointCount(dataset.points) ? found(point, 'number') : null;
}

function namesOf({ points }: Dataset): string[] | undefined {
  return points.mesh ? undefined : points.names;
}
