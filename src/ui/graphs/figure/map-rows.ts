import type { FrequencyMapRequest } from '../../../core/explore/heat-tasks';
import { evenCells } from '../../../core/explore/series';
import type { BandTable } from '../../../core/model/band-table';
import type { FrequencyRange } from '../../../core/signal/bands';
import type { Span } from '../../../core/store/matrix';

/** The rows of a frequency map. Each function's `factor` turns hertz into the unit of the axis. */
type MapRows = Pick<FrequencyMapRequest, 'rows' | 'sums'>;

type Row = FrequencyRange & { centre: number; bins: Span };

/** A spectrum's bins above 0 Hz, `merged` to a row. */
export function binRows(bins: number, merged: number, spacing: number, factor: number): MapRows {
  const count = Math.floor(bins / merged);
  const step = factor * spacing;
  return {
    rows: evenCells({ start: (step * (merged + 1)) / 2, step: step * merged }, count),
    sums: Array.from({ length: count }, (_, row) => ({
      start: 1 + row * merged,
      end: 1 + (row + 1) * merged,
    })),
  };
}

/** Bands in rising order. A gap between two is left blank, and an overlap goes to the lower. */
export function bandRows(bands: Row[], factor: number): MapRows {
  const rows: Row[] = [];
  for (const band of bands.toSorted((a, b) => a.high - b.high)) {
    const top = rows.at(-1)?.high ?? band.low;
    if (band.low > top * (1 + 1e-9)) {
      const centre = (top + band.low) / 2;
      rows.push({ low: top, high: band.low, centre, bins: { start: 0, end: 0 } });
    }
    rows.push(band);
  }
  const edges = [rows[0].low, ...rows.map(({ high }) => high)];
  return {
    rows: {
      centres: Float64Array.from(rows, ({ centre }) => factor * centre),
      edges: Float64Array.from(edges, (edge) => factor * edge),
    },
    sums: rows.map(({ bins }) => bins),
  };
}

/** A result's bands, each of which is stored as one row. */
export function resultRows({ low, centre, high }: BandTable, factor: number): MapRows {
  const bands = Array.from(centre, (hertz, band) => ({
    low: low[band],
    centre: hertz,
    high: high[band],
    bins: { start: band, end: band + 1 },
  }));
  return bandRows(bands, factor);
}
