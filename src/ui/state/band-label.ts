// How a range of frequencies is named.

import { formatNumber } from '../../core/model/format-number';
import { standardBand } from '../../core/signal/bands';
import type { FrequencyRange } from '../../core/signal/bands';

const DIVISION_NAMES = { octave: 'octave', third: 'third octave' };

/** Enough significant digits to give a band's width, however narrow. */
export function rangeDigits({ low, high }: FrequencyRange): number {
  return Math.min(12, Math.max(4, 2 + Math.ceil(Math.log10(high / (high - low)))));
}

export function rangeLabel(range: FrequencyRange): string {
  const digits = rangeDigits(range);
  return `${formatNumber(range.low, digits)}–${formatNumber(range.high, digits)} Hz`;
}

/** "63 Hz octave" for a standard band, and its limits for any other. */
export function bandLabel(range: FrequencyRange): string {
  const band = standardBand(range);
  return band
    ? `${formatNumber(band.nominal)} Hz ${DIVISION_NAMES[band.division]}`
    : rangeLabel(range);
}
