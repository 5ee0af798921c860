// Where the acoustic wavenumbers hold more than sound.

import type { Pair } from '../model/waves';
import { aliasOf, pairOf } from './grid';
import type { WaveArray } from './grid';
import { isNearSound, soundEllipse } from './sound-cone';
import { ellipseAt, marginsOf } from './zone';
import type { Zone } from './zone';

/** An aliased ridge is taken to be this wide on each side, as a share of its wavenumber. */
const RIDGE_WIDTH = 0.1;

/**
 * The frequency below which the ridge's main lobe reaches into the acoustic wavenumbers, which have
 * a main lobe of their own round the sound cone. Infinite if the ridge is no slower than sound.
 */
export function separationFrequency(slowness: Pair, zone: Zone): number {
  const margins = marginsOf(zone, 2 * zone.lobe);
  const overlaps = (hertz: number): boolean =>
    isNearSound(ellipseAt(zone, hertz), ...ridgeAt(slowness, hertz), margins);
  let [low, high] = [0, 1e12];
  if (overlaps(high)) return Infinity;
  while (high - low > 1e-9 * high) {
    const middle = (low + high) / 2;
    if (overlaps(middle)) low = middle;
    else high = middle;
  }
  return high;
}

/** Whether the spacing of the points, or of the data under them, folds the ridge onto the sound. */
export function foldsOntoSound(
  slowness: Pair,
  hertz: number,
  zone: Zone,
  array: WaveArray,
): boolean {
  const ridge = ridgeAt(slowness, hertz);
  const lobes = marginsOf(zone, 2 * zone.lobe);
  const margins = pairOf((axis) => lobes[axis] + RIDGE_WIDTH * Math.abs(ridge[axis]));
  return [array.spacings, array.sourceSpacings].some((spacings) => {
    const seen = pairOf((axis) => aliasOf(ridge[axis], spacings[axis]));
    const isFolded = seen.some((part, axis) => part !== ridge[axis]);
    return isFolded && isNearSound(soundEllipse(zone, hertz), ...seen, margins);
  });
}

function ridgeAt(slowness: Pair, hertz: number): Pair {
  return pairOf((axis) => 2 * Math.PI * hertz * slowness[axis]);
}
