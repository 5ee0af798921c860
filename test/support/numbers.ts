import { expect } from 'vitest';

/** For `toEqual`: each value to so many decimals. */
export const near = (values: number[], digits = 9) => values.map((x) => expect.closeTo(x, digits));

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export const mean = (values: number[]): number => sum(values) / values.length;
