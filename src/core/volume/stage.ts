import type { Weights } from '../model/weights';
import { WeightsBuilder } from '../sampling/weights';
import type { Stencil } from './linear-fit';

/** One of the sparse matrices that lead from points to a grid. Float32 is enough for a picture. */
export interface Stage extends Omit<Weights, 'values'> {
  values: Float32Array;
}

export function stageOf(rows: number, stencilOf: (row: number) => Stencil | null): Stage {
  const builder = new WeightsBuilder();
  for (let row = 0; row < rows; row++) {
    const stencil = stencilOf(row);
    stencil?.points.forEach((point, at) => builder.add(point, stencil.weights[at]));
    builder.endRow();
  }
  const weights = builder.finish();
  return { ...weights, values: new Float32Array(weights.values) };
}

/** Inputs that are NaN are left out, and a row with no others is NaN. */
export function applyStage(stage: Stage, input: Float32Array): Float32Array {
  const { rowStarts, columns, values } = stage;
  const output = new Float32Array(rowStarts.length - 1);
  for (let row = 0, at = 0; row < output.length; row++) {
    const end = rowStarts[row + 1];
    if (at === end) {
      output[row] = NaN;
      continue;
    }
    let sum = 0;
    for (; at < end; at++) sum += values[at] * input[columns[at]];
    output[row] = Number.isNaN(sum) ? meanOfKnown(stage, row, input) : sum;
  }
  return output;
}

/** Signs are dropped, since what is left of a row could otherwise add up to almost nothing. */
function meanOfKnown(
  { rowStarts, columns, values }: Stage,
  row: number,
  input: Float32Array,
): number {
  let sum = 0;
  let total = 0;
  for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
    if (Number.isNaN(input[columns[at]])) continue;
    sum += Math.abs(values[at]) * input[columns[at]];
    total += Math.abs(values[at]);
  }
  return sum / total;
}
