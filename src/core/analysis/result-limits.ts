import type { Dataset } from '../model/dataset';
import { isInputError } from '../model/input-error';
import { planFrames } from './frames';
import { bandConfidence, LIMIT_SUFFIXES, withPowerTimes } from './functions/limits';
import type { Expression } from './functions/limits';
import type { Schema, ValuesOf } from './parameter';
import { FRAMES } from './parameters/input';
import { averagesPoints } from './parameters/sampling';
import { planSegments, segmentParameters } from './segmentation';

export interface ResultLimits {
  /** The lower and upper 95% limit of a band's value. */
  around(value: number, band: number): [number, number];
  /** Powers were averaged over points, so the true limits are narrower by an unknown amount. */
  isBound: boolean;
}

const FIXED_EXPRESSIONS: Record<string, Expression | undefined> = {
  'band-variance': { value: 'power', sum: 'total' },
  'band-std': { value: 'power', sum: 'rms' },
};

/** From how a spectrum was made. Null for any other result, and for a variable that is a limit. */
export function resultLimits(dataset: Dataset, variable: string): ResultLimits | null {
  const { origin, bands } = dataset;
  if (!origin || !bands) return null;
  const { settings } = origin;
  const { value = 'density', sum = 'total' } = settings;
  const expression =
    origin.function === 'psd' ? { value, sum } : FIXED_EXPRESSIONS[origin.function];
  if (!expression || expression.value === 'fraction') return null;
  if (settings.confidence === 'true' && LIMIT_SUFFIXES.some((end) => variable.endsWith(end)))
    return null;

  const read = <S extends Schema>(schema: S): ValuesOf<S> =>
    Object.fromEntries(
      Object.entries(schema).map(([key, { parse, fallback }]) => [
        key,
        parse(settings[key] ?? fallback, dataset),
      ]),
    ) as ValuesOf<S>;
  try {
    const values = read(segmentParameters('smoothing', 'hann'));
    const { time } = planFrames(read(FRAMES), origin.source.time);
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
