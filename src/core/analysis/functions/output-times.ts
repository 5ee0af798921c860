// The two ways of timing a band-pass: at some of the original frames, or at any times.

import { formatCount, formatNumber } from '../../model/format-number';
import { SettingError } from '../parameter';
import type { Settings, ValuesOf } from '../parameter';
import { choice, number, optionalNumber } from '../parameters/kinds';

const isOriginal = (settings: Settings): boolean => settings.timing === 'original';
const isResampled = (settings: Settings): boolean => settings.timing === 'resampled';

export const TIMING_PARAMETERS = {
  timing: choice(
    {
      label: 'Output times',
      help: "Some of the original frames, or any start, step and count, from a direct sum of the band's modes.",
    },
    { original: 'Original frames', resampled: 'Re-sampled' },
    'original',
  ),
  outFirst: number(
    {
      label: 'First output',
      rare: true,
      help: 'Counted from 0 among the selected frames, all of which are filtered.',
      applies: isOriginal,
    },
    0,
    { whole: true, least: 0 },
  ),
  outLast: optionalNumber(
    {
      label: 'Last output',
      rare: true,
      help: 'The last of the selected frames to write.',
      applies: isOriginal,
    },
    'the last',
    { whole: true, least: 0 },
  ),
  outSkip: number(
    {
      label: 'Output skip',
      rare: true,
      help: 'Writes one frame in this many.',
      applies: isOriginal,
    },
    1,
    { whole: true, least: 1 },
  ),
  outStart: optionalNumber(
    {
      label: 'Output start',
      unit: 's',
      help: 'The time of the first output frame.',
      applies: isResampled,
    },
    'the first frame',
  ),
  outStep: optionalNumber(
    {
      label: 'Output step',
      unit: 's',
      help: 'The time between output frames.',
      applies: isResampled,
    },
    'as the input',
    { above: 0 },
  ),
  outCount: optionalNumber(
    { label: 'Output count', help: 'How many frames to write.', applies: isResampled },
    'to the end',
    { whole: true, least: 1 },
  ),
};

/** Where the output frames lie, counted in input frames. */
export interface OutputTimes {
  first: number;
  stride: number;
  count: number;
  warnings: string[];
}

/** In frames: the rounding of a typed time must not cost the last frame. */
const SLACK = 1e-6;

export function planOutputTimes(
  values: ValuesOf<typeof TIMING_PARAMETERS>,
  { frames, start, step }: { frames: number; start: number; step: number },
): OutputTimes {
  if (values.timing === 'original') {
    const { outFirst: first, outSkip: stride } = values;
    const last = values.outLast ?? frames - 1;
    const selected = `There are ${formatCount(frames, 'selected frame')}, numbered from 0.`;
    if (last >= frames)
      throw new SettingError('outLast', `There is no output frame ${last}. ${selected}`);
    if (first > last)
      throw new SettingError('outFirst', `The first output frame is after the last, ${last}.`);
    return { first, stride, count: Math.floor((last - first) / stride) + 1, warnings: [] };
  }

  const first = ((values.outStart ?? start) - start) / step;
  const stride = (values.outStep ?? step) / step;
  const count = values.outCount ?? Math.floor((frames - 1 - first + SLACK) / stride) + 1;
  const record = `the record, ${formatNumber(start, 6)} to ${formatNumber(start + (frames - 1) * step, 6)} s`;
  if (count < 1)
    throw new SettingError('outStart', `The output starts after the end of ${record}.`);
  const leaves = first < -SLACK || first + (count - 1) * stride > frames - 1 + SLACK;
  const warnings = leaves
    ? [`Some output times lie outside ${record}. There the signal only repeats itself.`]
    : [];
  return { first, stride, count, warnings };
}
