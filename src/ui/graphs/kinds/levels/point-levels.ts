import { bandPower } from '../../../../core/explore/spectra';
import type { Spectra } from '../../../../core/explore/spectra';
import { numberCell, textCell } from '../../../../core/export/csv-cells';
import type { Job } from '../../../../core/jobs/pool';
import type { Dataset } from '../../../../core/model/dataset';
import { binSpacing } from '../../../../core/signal/bands';
import type { BinGrid } from '../../../../core/signal/bands';
import { binCount } from '../../../../core/signal/segments';
import { frequencyWeight } from '../../../../core/signal/weighting';
import type { Choices } from '../../../state/choices.svelte';
import { pointName } from '../../../state/observers';

export interface Column {
  title: string;
  unit: string;
  isLevel: boolean;
  at(point: number): number;
}

/** Each point's total power, with every bin weighted at its own frequency. */
export function aWeighted(job: Job, spectra: Spectra, grid: BinGrid): Promise<Float64Array> {
  const bins = { start: 1, end: binCount(grid.width) };
  const factors = Array.from({ length: bins.end - 1 }, (_, at) =>
    frequencyWeight('A', (at + 1) * binSpacing(grid)),
  );
  return bandPower(job, spectra, bins, factors);
}

/** From each point's power: in all, A-weighted, and in the chosen band. */
export function columnsOf(
  { toLevel, scale, unit, bandLabel }: Choices,
  variances: Float64Array,
  weighted: Float64Array | null,
  inBand: Float64Array | null,
): Column[] {
  const level = (title: string, unit: string, powers: Float64Array | null): Column[] =>
    powers ? [{ title, unit, isLevel: true, at: (point) => toLevel(powers[point]) }] : [];
  return [
    { title: 'rms', unit, isLevel: false, at: (point) => scale * Math.sqrt(variances[point]) },
    ...level('Overall', 'dB', variances),
    ...level('Overall', 'dB(A)', weighted),
    ...level(bandLabel, 'dB', inBand),
  ];
}

export function spellLevels(dataset: Dataset, columns: Column[]): string {
  const { positions, sizes } = dataset.geometry;
  const axes = positions ? ['x (m)', 'y (m)', 'z (m)'] : [];
  const titles = columns.map(({ title, unit }) => (unit ? `${title} (${unit})` : title));
  const lines = Array.from(sizes, (_, point) => [
    textCell(pointName(dataset, point)),
    ...Array.from(positions?.subarray(3 * point, 3 * point + 3) ?? [], (x) => numberCell(x)),
    ...columns.map(({ at }) => numberCell(at(point))),
  ]);
  const header = ['Point', ...axes, ...titles].map((title) => textCell(title));
  return [header, ...lines].map((cells) => `${cells.join()}\n`).join('');
}
