import { formatCount } from '../model/format-number';

/** What a recording's times hold: seconds, or numbers that only put the frames in order. */
export type Clock = 'seconds' | 'steps';

const LISTED = 3;

export function figure(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** "0.25 s" or "step 250". */
export function moment(time: number, clock: Clock): string {
  if (clock === 'steps') return `step ${figure(time, 15)}`;
  // Calendar times need their digits before the point, and some after it.
  return `${figure(time, Math.abs(time) < 1e4 ? 7 : 14)} s`;
}

/** "a, b and c", or "a, b, c and 7 more". */
export function listed<Item>(items: Item[], describe: (item: Item) => string): string {
  const names = items.slice(0, LISTED).map(describe);
  if (items.length > LISTED) names.push(`${formatCount(items.length - LISTED)} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}
