import type { Dataset } from './dataset';

/** Whether it is the turning blades that the function `rotor` makes. */
export function isRotor({ origin }: Dataset): boolean {
  return origin?.function === 'rotor';
}
