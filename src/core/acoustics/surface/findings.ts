import type { Fact } from '../../analysis/calculation';
import { formatNumber } from '../../model/format-number';
import type { Vector } from '../../geometry/vector';

/** What the checks have to say. Each adds its own. */
export interface Findings {
  facts: Fact[];
  warnings: string[];
}

export function percent(share: number): string {
  return `${formatNumber(100 * share, 2)}%`;
}

/** "z" for an axis, and otherwise the components. */
export function directionName(direction: Vector): string {
  const axis = direction.findIndex((component) => Math.abs(component) === 1);
  return 'xyz'[axis] ?? `(${direction.map((component) => formatNumber(component, 3)).join(', ')})`;
}
