import { bandName } from '../model/band-table';
import type { BandTable } from '../model/band-table';
import { formatNumber } from '../model/format-number';
import {
  binsIn,
  binSpacing,
  FEWEST_RELIABLE_BINS,
  nyquist,
  proportionalBands,
} from '../signal/bands';
import type { Band, BinGrid, FrequencyRange } from '../signal/bands';
import { spanLength } from '../store/matrix';
import type { Span } from '../store/matrix';
import { SettingError } from './parameter';
import type { ValuesOf } from './parameter';
import type { BandSchema } from './parameters/bands';

export interface Banding {
  table: BandTable;
  count: number;
  binsOf(band: number): Span;
  /** The frequencies that the bands are confined to. */
  limits: FrequencyRange;
  warnings: string[];
}

const hertz = (frequency: number): string => `${formatNumber(frequency, 5)} Hz`;

/**
 * Divides the bins of a transform into the bands asked for, leaving out the empty ones. They stop
 * at the Nyquist frequency of `step`, which may be that of a coarser record to be set beside this.
 */
export function planBands(values: ValuesOf<BandSchema>, grid: BinGrid, step = grid.step): Banding {
  const { bands: asked, lowest, highest } = values;
  const spacing = binSpacing(grid);
  const top = nyquist(step);
  const isList = Array.isArray(asked);
  const limits = { low: isList ? 0 : (lowest ?? spacing), high: Math.min(highest ?? top, top) };
  const warnings: string[] = [];

  const beyond = (what: string): string =>
    `${what} above the Nyquist frequency, ${hertz(top)}, the highest that frames ${formatNumber(step, 6)} s apart can hold.`;
  if (lowest !== null && lowest > top)
    throw new SettingError('lowest', beyond(`${hertz(lowest)} is`));
  if (lowest !== null && highest !== null && lowest >= highest) {
    throw new SettingError('highest', 'The highest frequency must be above the lowest.');
  }
  if (highest !== null && isAbove(highest, top))
    warnings.push(beyond('The bands stop short: the highest is'));
  for (const { low, high } of isList ? asked : []) {
    if (!isAbove(top, low))
      throw new SettingError('bands', beyond(`The band ${low}-${high} Hz lies`));
  }

  let banding: Pick<Banding, 'table' | 'binsOf'>;
  if (asked === 'fft') {
    banding = everyBin(binsIn(limits, grid, limits.high), spacing);
  } else {
    const ranges = isList ? asked : [limits];
    const all =
      isList || asked === 'single'
        ? ranges.map((range) => plainBand(range, grid, limits.high))
        : proportionalBands(asked, grid, limits);
    for (const { low, high } of all.filter(({ bins }) => spanLength(bins) === 0)) {
      warnings.push(`The band ${formatNumber(low)}–${hertz(high)} holds no bin, and is left out.`);
    }
    banding = tabulate(
      isList ? 'custom' : asked,
      all.filter(({ bins }) => spanLength(bins) > 0),
    );
    warnings.push(...marks(banding.table));
  }

  const count = banding.table.centre.length;
  if (count === 0) {
    const reason = `No bin lies in these bands: the bins are ${hertz(spacing)} apart.`;
    throw new SettingError('bands', `${reason} Widen the bands, or transform more frames.`);
  }
  return { ...banding, count, limits, warnings };
}

/** By more than the rounding of a time step. */
function isAbove(frequency: number, limit: number): boolean {
  return frequency > limit * (1 + 1e-9);
}

function plainBand({ low, high }: FrequencyRange, grid: BinGrid, highest: number): Band {
  const centre = low > 0 ? Math.sqrt(low * high) : high / 2;
  const bins = binsIn({ low, high }, grid, highest);
  return { low, high, centre, nominal: centre, bins, cut: isAbove(high, highest) };
}

function tabulate(division: string, bands: Band[]): Pick<Banding, 'table' | 'binsOf'> {
  const column = (key: 'low' | 'centre' | 'high' | 'nominal'): Float64Array =>
    Float64Array.from(bands, (band) => band[key]);
  return {
    table: {
      division,
      low: column('low'),
      centre: column('centre'),
      high: column('high'),
      nominal: column('nominal'),
      bins: Uint32Array.from(bands, (band) => spanLength(band.bins)),
      cut: Uint8Array.from(bands, (band) => Number(band.cut)),
    },
    binsOf: (band) => bands[band].bins,
  };
}

function everyBin(bins: Span, spacing: number): Pick<Banding, 'table' | 'binsOf'> {
  const count = spanLength(bins);
  const column = (shift: number): Float64Array => {
    const frequencies = new Float64Array(count);
    for (let band = 0; band < count; band++)
      frequencies[band] = Math.max(0, bins.start + band + shift) * spacing;
    return frequencies;
  };
  return {
    table: {
      division: 'fft',
      low: column(-0.5),
      centre: column(0),
      high: column(0.5),
      nominal: column(0),
      bins: new Uint32Array(count).fill(1),
      cut: new Uint8Array(count),
    },
    binsOf: (band) => ({ start: bins.start + band, end: bins.start + band + 1 }),
  };
}

function marks(table: BandTable): string[] {
  const MOST_NAMED = 6;
  const mark = (text: string, holds: (band: number) => boolean): string[] => {
    const marked = [...table.bins.keys()].filter(holds).map((band) => bandName(table, band));
    if (marked.length === 0) return [];
    const many = `${marked.length} bands from ${marked[0]} to ${marked.at(-1)}`;
    return [`${text}: ${marked.length > MOST_NAMED ? many : marked.join(', ')}.`];
  };
  return [
    ...mark(
      `Under ${FEWEST_RELIABLE_BINS} bins`,
      (band) => table.bins[band] < FEWEST_RELIABLE_BINS,
    ),
    ...mark('Cut by a frequency limit', (band) => table.cut[band] === 1),
  ];
}
