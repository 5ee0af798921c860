import type { Box } from '../geometry/bounds';
import { AXES, subtract, type Vector } from '../geometry/vector';
import { InputError } from '../model/input-error';
import type { Grid } from './spec';

const MOST_RESOLUTION = 256;

/** A grid with `resolution` nodes along a box's longest side, and cells as near cubes as fit. */
export function planGrid(box: Box, resolution: number): Grid {
  const sides = subtract(box.max, box.min);
  if (!sides.every((side) => side > 0 && side < Infinity)) {
    throw new InputError('The region has no volume. Make each upper limit exceed the lower one.');
  }
  if (!(resolution >= 2)) {
    throw new InputError(`The resolution is ${resolution}. Give 2 to ${MOST_RESOLUTION} nodes.`);
  }
  const step = Math.max(...sides) / (Math.min(Math.round(resolution), MOST_RESOLUTION) - 1);
  return { box, counts: sides.map((side) => Math.max(1, Math.round(side / step)) + 1) as Vector };
}

export function gridSteps({ box, counts }: Grid): Vector {
  return AXES.map((axis) => (box.max[axis] - box.min[axis]) / (counts[axis] - 1)) as Vector;
}

export function gridSize({ counts }: Grid): number {
  return counts[0] * counts[1] * counts[2];
}
