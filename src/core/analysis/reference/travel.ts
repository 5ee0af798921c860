// A segment of the reference holds only part of what the same segment of a distant point sent.

import type { Dataset } from '../../model/dataset';
import { formatNumber } from '../../model/format-number';
import type { CommonValues } from '../schema';
import type { ReferenceValues } from './parameters';

/** In m/s. */
export const SOUND_IN_AIR = 343;
/** Of a segment. With a Hann window, this costs an eighth of the coherence. */
export const LARGE_SHARE = 0.1;

/** In seconds. */
export interface Travel {
  /** What sound takes between the reference and the nearest and farthest of the points. */
  least: number;
  most: number;
  delay: number;
}

/** Undefined without positions. Within one dataset, only the user knows which way things travel. */
export function travelTimes(
  { points, delay }: ReferenceValues & CommonValues,
  source: Dataset,
  other: Dataset | undefined,
  point: number,
): Travel | undefined {
  const { positions } = source.geometry;
  const at = (other ?? source).geometry.positions?.subarray(3 * point, 3 * point + 3);
  if (!positions || !at || (!other && delay !== 0)) return undefined;
  let [least, most] = [Infinity, 0];
  for (let index = 0; index < (points?.length ?? positions.length / 3); index++) {
    const from = 3 * (points?.[index] ?? index);
    let square = 0;
    for (let axis = 0; axis < 3; axis++) square += (positions[from + axis] - at[axis]) ** 2;
    least = Math.min(least, square);
    most = Math.max(most, square);
  }
  return { least: Math.sqrt(least) / SOUND_IN_AIR, most: Math.sqrt(most) / SOUND_IN_AIR, delay };
}

/** `segment` is in seconds. */
export function travelWarnings(travel: Travel | undefined, segment: number): string[] {
  if (!travel) return [];
  const { least, most, delay } = travel;
  const left = Math.max(Math.abs(least - delay), Math.abs(most - delay));
  if (!(left > LARGE_SHARE * segment)) return [];
  const [near, middle, far] = [least, (least + most) / 2, most].map((time) =>
    formatNumber(time, 3),
  );
  const times = least === 0 ? `up to ${far}` : near === far ? far : `${near} to ${far}`;
  const cure =
    least > 0 && (most - least) / 2 < left / 2 ? `Give a delay of ${middle} s, or use` : 'Use';
  return [
    `Sound in air takes ${times} s between the points and the reference, which leaves up to ${Math.round((100 * left) / segment)}% of a segment between them. Broadband coherence and gain then read low. ${cure} longer segments.`,
  ];
}
