import type { Dataset } from '../../../../core/model/dataset';
import { sweptTitle } from '../../../../core/model/showing';
import { isLine } from '../../figure/placing';

export function alongTitle(dataset: Dataset): string {
  if (sweptTitle(dataset)) return 'Sweep';
  if (isLine(dataset)) return 'Along the line';
  return dataset.points.mesh ? 'By position' : 'By point';
}
