// A line or patch and its ridge, in words and for the 3D view.

import type { Fact } from '../analysis/calculation';
import type { Prepared } from '../analysis/whole-calculation';
import { distance, vectorAt } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import { formatNumber } from '../model/format-number';
import type { Pair } from '../model/waves';
import { isPatch, wavenumberSteps } from './grid';
import type { Grid, WaveArray } from './grid';
import type { Ridge } from './ridge';

/** Along each side. More would hide the field under them. */
const MOST_DOTS = { line: 200, patch: 20 };
/** Points this much further apart than the data's miss waves that the data holds. */
const COARSE = 1.5;

export const hertz = (frequency: number): string => `${formatNumber(frequency, 3)} Hz`;

export const shapeOf = (grid: Grid): 'line' | 'patch' => (isPatch(grid) ? 'patch' : 'line');

const spell = (position: Vector): string =>
  `(${position.map((x) => formatNumber(Number(x.toFixed(7)))).join(', ')})`;

function cornersOf({ positions, counts: [along, across] }: WaveArray): Vector[] {
  const corners =
    across > 1 ? [0, along - 1, along * across - 1, along * (across - 1)] : [0, along - 1];
  return corners.map((point) => vectorAt(positions, point));
}

/** "3.1 × 12.5" for a patch, and "3.1" for a line. */
export function sidesText(values: number[], grid: Grid): string {
  return values
    .slice(0, isPatch(grid) ? 2 : 1)
    .map((value) => formatNumber(value, 3))
    .join(' × ');
}

export function arrayFacts(array: WaveArray): Fact[] {
  const sides = (values: number[]): string => sidesText(values, array);
  const corners = cornersOf(array).slice(0, 3).map(spell);
  return [
    { label: isPatch(array) ? 'Patch' : 'Line', text: `${corners.join(' to ')} m` },
    { label: 'Spacing', text: `${sides(array.counts)} points, ${sides(array.spacings)} m apart` },
    { label: 'Resolution, Δk', text: `${sides(wavenumberSteps(array))} rad/m` },
    { label: 'Highest k', text: `${sides(array.spacings.map((step) => Math.PI / step))} rad/m` },
  ];
}

export function arrayWarnings(array: WaveArray, through: Vector | null): string[] {
  const { spacings, sourceSpacings, positions } = array;
  const warnings = [...array.warnings];
  if (spacings.some((step, axis) => array.counts[axis] > 1 && step > COARSE * sourceSpacings[axis]))
    warnings.push(
      'The points are further apart than those of the data, so its shortest waves are aliased.',
    );
  if (!through) return warnings;
  let gap = Infinity;
  for (let point = 0; point < positions.length / 3; point++)
    gap = Math.min(gap, distance(through, vectorAt(positions, point)));
  if (gap > 2 * Math.max(...sourceSpacings))
    warnings.push(
      `No flat ${shapeOf(array)} fits through ${spell(through)} m, so it lies ${formatNumber(gap, 2)} m away.`,
    );
  return warnings;
}

export function marksOf(array: WaveArray): Prepared['marks'] {
  const [along] = array.counts;
  const stride = Math.ceil(Math.max(...array.counts) / MOST_DOTS[shapeOf(array)]);
  const isDrawn = (point: number): boolean =>
    (point % along) % stride === 0 && Math.floor(point / along) % stride === 0;
  const corners = cornersOf(array);
  const sides = corners.flatMap((corner, at) => [...corner, ...corners[(at + 1) % corners.length]]);
  return {
    points: array.positions.filter((_, at) => isDrawn(Math.floor(at / 3))),
    segments: Float64Array.from(isPatch(array) ? sides : sides.slice(0, 6)),
  };
}

/** "27.3 m/s", with its direction where that is not simply along the line. */
export function convectionText(slowness: Pair, grid: Grid): string {
  const speed = `${formatNumber(1 / Math.hypot(...slowness), 3)} m/s`;
  if (!isPatch(grid)) return slowness[0] > 0 ? speed : `${speed} towards the start`;
  const degrees = Math.round((180 / Math.PI) * Math.atan2(slowness[1], slowness[0]));
  return `${speed} at ${String(degrees).replace('-', '−')}° to kx`;
}

export function ridgeText({ slowness, low, high }: Ridge, grid: Grid): string {
  const seen = low < high ? `between ${hertz(low)} and ${hertz(high)}` : `at ${hertz(low)}`;
  return `Convection speed: ${convectionText(slowness, grid)}, from the ridge ${seen}.`;
}

/** The frequency at which a ridge reaches the highest wavenumber that the points or the data resolve. */
export function aliasingFrequency(slowness: Pair, { spacings, sourceSpacings }: WaveArray): number {
  const crossings = slowness.map(
    (part, axis) => Math.abs(part) * Math.max(spacings[axis], sourceSpacings[axis]),
  );
  return 1 / (2 * Math.max(...crossings));
}
