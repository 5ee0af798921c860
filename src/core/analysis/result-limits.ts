import type { Dataset } from '../model/dataset';
import { isInputError } from '../model/input-error';
import { isWhole } from './calculation';
import { planFrames } from './frames';
import { bandConfidence, LIMIT_SUFFIXES, withPowerTimes } from './functions/limits';
import { valuesOf } from './parameter';
import { averagesPoints } from './parameters/average';
import { FRAMES } from './parameters/input';
import { CALCULATIONS } from './registry';
import { planSegments, segmentParameters } from './segmentation';

interface ResultLimits {
  /** The lower and upper 95% limit of a band's value. */
  around(value: number, band: number): [number, number];
  /** Powers were averaged over points, so the true limits are narrower by an unknown amount. */
  isBound: boolean;
}

/** From how a spectrum was made. Null for any other result, and for a variable that is a limit. */
export function resultLimits(dataset: Dataset, variable: string): ResultLimits | null {
  const { origin, bands } = dataset;
  if (!origin || !bands) return null;
  const { settings } = origin;
  const calculation = CALCULATIONS.find(({ name }) => name === origin.function);
  if (!calculation || isWhole(calculation)) return null;
  const expression = calculation.expression?.(settings);
  if (!expression || expression.value === 'fraction') return null;
  if (settings.confidence === 'true' && LIMIT_SUFFIXES.some((end) => variable.endsWith(end)))
    return null;

  try {
    const values = valuesOf(segmentParameters('smoothing', 'hann'), settings, dataset);
    const { time } = planFrames(valuesOf(FRAMES, settings, dataset), origin.source.time);
    const { grid, overlap, count } = planSegments(values, time);
    const averaging = { window: values.window, width: grid.width, overlap, count };
    const confidence = bandConfidence(bands, averaging, grid);
    return {
      around(amount, band) {
        const { lower, upper } = confidence(band);
        return [
          withPowerTimes(amount, lower, expression),
          withPowerTimes(amount, upper, expression),
        ];
      },
      isBound: averagesPoints(settings) && settings.average !== 'signals',
    };
  } catch (error) {
    // A result file from a later version may have settings that are unknown here.
    if (isInputError(error)) return null;
    throw error;
  }
}
