import { withinRange } from '../../analysis/frame-range';
import type { FRAME_RANGE } from '../../analysis/frame-range';
import { SettingError } from '../../analysis/parameter';
import type { ValuesOf } from '../../analysis/parameter';
import type { Dataset } from '../../model/dataset';
import { formatNumber } from '../../model/format-number';

/** In frames: how far two surfaces' clocks may drift apart over the record. */
const MOST_DRIFT = 0.01;

/** The chosen frames of the first dataset, as far as all the others have them too. */
export function commonFrames(
  [source, ...others]: Dataset[],
  range: ValuesOf<typeof FRAME_RANGE>,
): Dataset[] {
  const { frames, start, step } = source.time;
  const leads = others.map(({ name, time }) => {
    // Frames with no times are matched by number.
    if (step === null || time.step === null) return 0;
    const lead = (time.start - start) / step;
    const drift = Math.abs(lead - Math.round(lead)) + time.frames * Math.abs(time.step / step - 1);
    if (drift <= MOST_DRIFT) return Math.round(lead);
    const clock = (from: number, by: number): string =>
      `every ${formatNumber(by, 6)} s from ${formatNumber(from, 6)} s`;
    throw new SettingError(
      'with',
      `${name} has frames ${clock(time.start, time.step)}, and ${source.name} ${clock(start, step)}. Surfaces must be sampled at the same times.`,
    );
  });
  const first = Math.max(range.first, ...leads);
  const last = Math.min(
    range.last ?? frames - 1,
    ...others.map(({ time }, at) => leads[at] + time.frames - 1),
  );
  if (others.length > 0 && first > last)
    throw new SettingError('with', 'The surfaces have none of the chosen frames in common.');
  return [source, ...others].map((dataset, at) => {
    const lead = [0, ...leads][at];
    const timeStep = range.timeStep ?? step;
    return withinRange(dataset, { timeStep, first: first - lead, last: last - lead });
  });
}
