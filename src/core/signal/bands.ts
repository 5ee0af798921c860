import type { Span } from '../store/matrix';
import { binCount } from './segments';

/** Frequencies in Hz, from `low` up to but not including `high`. */
export interface FrequencyRange {
  low: number;
  high: number;
}

/** The bins of a transform of `width` frames that lie `step` seconds apart. */
export interface BinGrid {
  width: number;
  step: number;
}

export interface Band extends FrequencyRange {
  centre: number;
  /** The centre as it is spoken of: 31.5 for 31.25. */
  nominal: number;
  bins: Span;
  /** Whether a frequency limit leaves out part of the band. */
  cut: boolean;
}

export const BAND_RATIOS = {
  octave: 2,
  third: 2 ** (1 / 3),
  twelfth: 2 ** (1 / 12),
  decade: 10,
  'tenth-decade': 10 ** (1 / 10),
};

export type ProportionalDivision = keyof typeof BAND_RATIOS;

/** Bands with fewer bins than this are smeared by the window, and are marked. */
export const FEWEST_RELIABLE_BINS = 3;

/** In bins. A bin that lies on an edge must not change band with the rounding of the time step. */
const EDGE_TOLERANCE = 1e-6;

const PREFERRED_NUMBERS = [1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8];

export function binSpacing({ width, step }: BinGrid): number {
  return 1 / (width * step);
}

export function nyquist(step: number): number {
  return 0.5 / step;
}

/**
 * The bins with `low <= f < high`. A range that reaches `highest` takes a bin lying on it too, so
 * that adjoining bands sum to the total.
 */
export function binsIn(range: FrequencyRange, grid: BinGrid, highest = nyquist(grid.step)): Span {
  const spacing = binSpacing(grid);
  const firstFrom = (frequency: number): number => Math.ceil(frequency / spacing - EDGE_TOLERANCE);
  const reachesTop = (highest - range.high) / spacing < EDGE_TOLERANCE;
  const top = reachesTop
    ? Math.floor(highest / spacing + EDGE_TOLERANCE) + 1
    : firstFrom(range.high);
  // Bin 0 belongs only to a range that starts at 0 Hz.
  const start = range.low > 0 ? Math.max(1, firstFrom(range.low)) : 0;
  return { start, end: Math.max(start, Math.min(top, binCount(grid.width))) };
}

/** From bin 1 to the Nyquist frequency. */
export function fullRange(grid: BinGrid): FrequencyRange {
  return { low: binSpacing(grid), high: nyquist(grid.step) };
}

/** The bands with centres 1000 ratio^i Hz that hold at least one bin within `limits`. */
export function proportionalBands(
  division: ProportionalDivision,
  grid: BinGrid,
  limits = fullRange(grid),
): Band[] {
  const ratio = BAND_RATIOS[division];
  const lowest = Math.max(limits.low, binSpacing(grid));
  const indexAt = (frequency: number): number =>
    Math.round(Math.log(frequency / 1000) / Math.log(ratio));

  const bands: Band[] = [];
  let taken = 0;
  for (let index = indexAt(lowest) - 1; index <= indexAt(limits.high); index++) {
    const low = 1000 * ratio ** (index - 0.5);
    const high = 1000 * ratio ** (index + 0.5);
    const bins = binsIn({ low: Math.max(low, lowest), high }, grid, limits.high);
    bins.start = Math.max(bins.start, taken);
    if (bins.end <= bins.start) continue;
    taken = bins.end;
    const centre = 1000 * ratio ** index;
    const cut = low < limits.low || high > limits.high;
    bands.push({ low, high, centre, nominal: nominalCentre(division, index, centre), bins, cut });
  }
  return bands;
}

/** The octave or third octave that a range is, to the four digits in which its limits are shown. */
export function standardBand({
  low,
  high,
}: FrequencyRange): { division: 'octave' | 'third'; nominal: number } | null {
  for (const division of ['octave', 'third'] as const) {
    const ratio = BAND_RATIOS[division];
    const index = Math.round(Math.log(Math.sqrt(low * high) / 1000) / Math.log(ratio));
    const isEdge = (hertz: number, side: number): boolean =>
      Math.abs(hertz / (1000 * ratio ** (index + side)) - 1) < 5e-4;
    if (isEdge(low, -0.5) && isEdge(high, 0.5))
      return { division, nominal: nominalCentre(division, index, 1000 * ratio ** index) };
  }
  return null;
}

/** The nominal centres of every `stride`th octave from 1 kHz that lie within a range. */
export function octaveCentres({ low, high }: FrequencyRange, stride: number): number[] {
  const centres = [];
  const first = stride * Math.ceil(Math.log2(low / 1000) / stride);
  for (let index = first; 1000 * 2 ** index <= high; index += stride)
    centres.push(nominalCentre('octave', index, 1000 * 2 ** index));
  return centres;
}

function nominalCentre(division: ProportionalDivision, index: number, centre: number): number {
  if (division === 'twelfth') return Number(centre.toPrecision(3));
  const tenths = index * { octave: 3, third: 1, decade: 10, 'tenth-decade': 1 }[division];
  const decade = Math.floor(tenths / 10);
  return Number(`${PREFERRED_NUMBERS[tenths - decade * 10]}e${decade + 3}`);
}

/** The total of a spectrum's power in some bins. */
export function sumOver(power: ArrayLike<number>, bins: Span): number {
  let sum = 0;
  for (let bin = bins.start; bin < bins.end; bin++) sum += power[bin];
  return sum;
}
