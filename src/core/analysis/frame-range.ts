import type { Dataset } from '../model/dataset';
import { sliceRows } from '../store/matrix';
import { planFrames } from './frames';
import type { ValuesOf } from './parameter';
import { FRAMES } from './parameters/input';

const { timeStep, first, last } = FRAMES;

/** For calculations that take a stretch of the record, but do not thin it. */
export const FRAME_RANGE = { timeStep, first, last };

/** A dataset with no bands, narrowed to those frames. Nothing is copied. */
export function withinRange(dataset: Dataset, range: ValuesOf<typeof FRAME_RANGE>): Dataset {
  const every = { skip: 1, thinning: 'pick', derivative: false } as const;
  const { selection, time } = planFrames({ ...range, ...every }, dataset.time);
  const variables = dataset.variables.map((variable) => ({
    ...variable,
    components: variable.components.map((matrix) => sliceRows(matrix, selection.span)),
  }));
  const motion = dataset.motion && sliceRows(dataset.motion, selection.span);
  return { ...dataset, time, variables, motion };
}
