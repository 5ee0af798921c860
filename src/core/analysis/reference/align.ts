// Two time axes: what they have in common, and where one's frames lie on the other.

import { formatNumber } from '../../model/format-number';
import type { Places } from '../../signal/resample-sinc';
import type { Span } from '../../store/matrix';
import { SettingError } from '../parameter';

/** In frames. Written times are rounded, and this is under a fifth of a degree at any frequency. */
const SLACK = 1e-3;

export interface Clock {
  frames: number;
  start: number;
  step: number;
}

export function interval({ frames, start, step }: Clock): string {
  return `${formatNumber(start, 6)} to ${formatNumber(start + (frames - 1) * step, 6)} s`;
}

/** The frames of `own` at whose times, plus the delay, the reference has a value. */
export function commonFrames(own: Clock, reference: Clock, delay: number, name: string): Span {
  const first = (reference.start - delay - own.start) / own.step;
  const last = first + ((reference.frames - 1) * reference.step) / own.step;
  const start = Math.max(0, Math.ceil(first - SLACK));
  const end = Math.min(own.frames, Math.floor(last + SLACK) + 1);
  if (end - start > 1) return { start, end };
  const delayed = delay === 0 ? '' : `, with a delay of ${formatNumber(delay, 6)} s`;
  throw new SettingError(
    'delay',
    `The records do not overlap: the source runs from ${interval(own)}, and the reference, ${name}, from ${interval(reference)}${delayed}. If they began at the same moment, give a delay of ${formatNumber(reference.start - own.start, 9)} s.`,
  );
}

/** Where the frames of `own` lie among the reference's: in whole numbers, if they all coincide. */
export function placesOn(own: Clock, reference: Clock, delay: number): Places {
  const first = (own.start + delay - reference.start) / reference.step;
  const stride = own.step / reference.step;
  const count = own.frames;
  const whole = Math.round(first);
  const coincide = [0, count - 1].every(
    (frame) => Math.abs(first + frame * stride - (whole + frame)) <= 2 * SLACK,
  );
  return coincide ? { first: whole, stride: 1, count } : { first, stride, count };
}

export function needsResampling({ first, stride }: Places): boolean {
  return stride !== 1 || !Number.isInteger(first);
}
