import { norm } from '../../geometry/vector';
import { formatNumber } from '../../model/format-number';
import type { Medium } from '../panels';
import type { Surface } from './build';
import type { Findings } from './findings';

/** Panels per wavelength, for an error of about 1%. */
const PANELS = 10;

/** `limit` is the frequency, in Hz, up to which the panels resolve the waves that run upstream. */
export function resolution(
  { panelWidth }: Surface,
  { soundSpeed, mach }: Medium,
  nyquist: number,
): Findings & { limit: number } {
  const limit = (soundSpeed * (1 - norm(mach))) / (PANELS * panelWidth);
  const hertz = (frequency: number): string => `${formatNumber(frequency, 3)} Hz`;
  const facts = [{ label: 'Resolution', text: `${PANELS} panels a wavelength at ${hertz(limit)}` }];
  const warning = `The panels are too coarse for sound above ${hertz(limit)}, and the record reaches ${hertz(nyquist)}. Levels above the first are less certain.`;
  // A limit that prints as the record's own is no shortfall.
  const isCoarse = limit < nyquist && hertz(limit) !== hertz(nyquist);
  return { limit, facts, warnings: isCoarse ? [warning] : [] };
}
