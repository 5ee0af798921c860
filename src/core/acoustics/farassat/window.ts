// The times at which an observer hears every panel. They are in seconds after the first frame.

import { SettingError } from '../../analysis/parameter';
import { formatCount, formatNumber } from '../../model/format-number';
import { InputError } from '../../model/input-error';
import type { MarchingValues } from './parameters';

/** For each observer, the latest first arrival and the earliest last one. */
export interface Arrivals {
  first: Float64Array;
  last: Float64Array;
}

export interface Window {
  start: number;
  /** Below 2 if it is empty, by as many as are lacking. */
  frames: number;
  /** What is taken off each observer's clock: whole steps. */
  delays: Float64Array;
}

const FEWEST_FRAMES = 2;
const MOST_DELAYS_LISTED = 12;

const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));
const most = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));

export function validWindow(
  arrivals: Arrivals,
  step: number,
  clock: MarchingValues['observerClock'],
): Window {
  const first = arrivals.first.map((time) => Math.ceil(time / step));
  const last = arrivals.last.map((time) => Math.floor(time / step));
  const alone = least(last.map((own, observer) => own - first[observer] + 1));
  const shared = least(last) - most(first) + 1;
  const shifts =
    clock === 'shifted' || (clock === 'auto' && shared < Math.max(alone / 2, FEWEST_FRAMES));
  const start = shifts ? least(first) : most(first);
  return {
    start: start * step,
    frames: shifts ? alone : shared,
    delays: first.map((own) => (shifts ? (own - start) * step : 0)),
  };
}

/** Refuses a record that is over before all of the surface has been heard. */
export function requireFrames(
  name: string,
  arrivals: Arrivals,
  step: number,
  clock: MarchingValues['observerClock'],
): void {
  const { frames } = validWindow(arrivals, step, clock);
  if (frames >= FEWEST_FRAMES) return;
  const lacking = FEWEST_FRAMES - frames;
  const message = `${name} is too short: at no time do the observers hear all of the surface. The record must be at least ${formatNumber(lacking * step, 3)} s (${formatCount(lacking, 'frame')}) longer.`;
  if (validWindow(arrivals, step, 'shifted').frames >= FEWEST_FRAMES)
    throw new SettingError(
      'observerClock',
      `${message} Or take the extra travel time off their clocks.`,
    );
  throw new InputError(
    `${message} For a fixed surface in a periodic flow, use the frequency domain.`,
  );
}

export function delayWarnings(delays: Float64Array): string[] {
  if (most(delays) === 0) return [];
  const listed = [...delays.subarray(0, MOST_DELAYS_LISTED)].map((delay) => formatNumber(delay, 7));
  const rest =
    delays.length > listed.length ? ` and so on, up to ${formatNumber(most(delays), 7)} s` : '';
  return [
    `Each observer's extra travel time is taken off its clock, so phases between observers are shifted. For absolute time add, in their order: ${listed.join(', ')} s${rest}.`,
  ];
}
