import { parseNumbers } from '../model/typed-text';
import type { Box, Vector } from './spec';

/** Two opposite corners, in either order. */
export function parseBox(text: string): Box {
  const numbers = parseNumbers(text, 6);
  const corner = (pick: (a: number, b: number) => number): Vector =>
    [0, 1, 2].map((axis) => pick(numbers[axis], numbers[axis + 3])) as Vector;
  return { min: corner(Math.min), max: corner(Math.max) };
}
