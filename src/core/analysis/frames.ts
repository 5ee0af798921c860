import { formatCount, formatNumber } from '../model/format-number';
import type { TimeAxis } from '../model/time-axis';
import { nyquist } from '../signal/bands';
import { DERIVATIVE_EDGE } from '../signal/derivative';
import { LOW_PASS_EDGE, thinnedFrames } from '../signal/thinning';
import type { Thinning } from '../signal/thinning';
import type { Span } from '../store/matrix';
import type { Fact } from './calculation';
import { SettingError } from './parameter';
import type { ValuesOf } from './parameter';
import type { FRAMES } from './parameters/input';

/** Which of a dataset's frames a calculation reads, and how it thins them. */
export interface FrameSelection {
  span: Span;
  skip: number;
  thinning: Thinning;
  /** Seconds between the frames before thinning. */
  step: number | null;
}

export interface FramePlan {
  selection: FrameSelection;
  /** Of the frames that are left. */
  time: TimeAxis;
  facts: Fact[];
  warnings: string[];
}

export function planFrames(values: ValuesOf<typeof FRAMES>, source: TimeAxis): FramePlan {
  const { first, skip, thinning } = values;
  const step = values.timeStep ?? source.step;
  const last = values.last ?? source.frames - 1;
  for (const [key, frame] of [
    ['first', first],
    ['last', last],
  ] as const) {
    if (frame < source.frames) continue;
    throw new SettingError(
      key,
      `There is no frame ${frame}. The record has frames 0 to ${source.frames - 1}.`,
    );
  }
  if (first > last) throw new SettingError('first', `The first frame is after the last, ${last}.`);
  if (skip > 1 && skip > last - first + 1) {
    throw new SettingError(
      'skip',
      `A skip of ${skip} is more than the ${last - first + 1} frames selected.`,
    );
  }

  const frames = thinnedFrames(last - first + 1, skip, thinning);
  const lead = first + (thinning === 'average' ? (skip - 1) / 2 : 0);
  const time = { frames, start: source.start + lead * (step ?? 0), step: step && step * skip };
  const facts = [{ label: 'Frames', text: formatCount(frames) }];
  if (time.step !== null && frames > 1) {
    const end = time.start + (frames - 1) * time.step;
    facts.push({
      label: 'Time',
      text: `${formatNumber(time.start, 6)} to ${formatNumber(end, 6)} s`,
    });
  }
  const selection = { span: { start: first, end: last + 1 }, skip, thinning, step };
  const warnings = skip > 1 ? [thinningWarning(thinning, time.step)] : [];
  if (values.derivative && step !== null) {
    const edge = formatNumber(DERIVATIVE_EDGE * nyquist(step));
    warnings.push(`d/dt reads low above ${edge} Hz, since it is a difference between frames.`);
  }
  return { selection, time, facts, warnings };
}

function thinningWarning(thinning: Thinning, step: number | null): string {
  const frequency = (share: number): string =>
    step === null
      ? `${share} of the new Nyquist frequency`
      : `${formatNumber(share * nyquist(step))} Hz`;
  return {
    pick: `Skipping frames aliases whatever lies above ${frequency(1)}. Choose low-pass thinning to prevent that.`,
    average: `Averaging over intervals lowers levels towards ${frequency(1)}, by up to 4 dB, and only lessens aliasing.`,
    'low-pass': `The low-pass lowers levels above ${frequency(LOW_PASS_EDGE)}.`,
  }[thinning];
}
