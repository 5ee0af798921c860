import { placeOf } from '../../../../core/explore/long-record';
import type { Outline } from '../../../../core/explore/outline';
import { isStored } from '../../../../core/explore/series';
import type { StoredSeries } from '../../../../core/explore/series';
import type { Job } from '../../../../core/jobs/pool';
import type { Matrix, Span } from '../../../../core/store/matrix';
import type { Axis } from '../../../../viz/plots/axis';
import type { Line } from '../../../../viz/plots/curve';
import { framesToRefine } from '../../../../viz/plots/thin';
import { Computation } from '../../../state/computation.svelte';

const DETAIL_BUCKETS = 2 ** 15;

/** The series that one task can read together. */
interface Batch {
  matrices: Matrix[];
  block: number;
  rows: Span;
  series: StoredSeries[];
}

/**
 * Fetches the part of long records that a zoom has magnified beyond their outlines. Until it
 * comes, what is already known is drawn. Create it where `$effect` may be used.
 */
export class Detail {
  readonly lines: Line[];

  constructor(lines: () => Line[], axis: () => Axis) {
    const stored = $derived(
      lines()
        .map(({ series }) => series)
        .filter(isStored),
    );
    // As text, so that a zoom which needs the same frames asks for nothing.
    const wanted = $derived(JSON.stringify(stored.map((series) => framesToRefine(series, axis()))));
    const refined = new Computation(() => {
      const batches = batchesOf(stored, JSON.parse(wanted) as (Span | null)[]);
      return batches.length > 0
        ? { subject: this, work: (job) => fetchDetail(job, batches) }
        : null;
    });
    this.lines = $derived(
      lines().map((line) => {
        const { series } = line;
        if (!isStored(series)) return line;
        return { ...line, series: { ...series, detail: refined.value?.get(series.outline) } };
      }),
    );
  }
}

function batchesOf(stored: StoredSeries[], spans: (Span | null)[]): Batch[] {
  const batches: Batch[] = [];
  stored.forEach((series, index) => {
    const rows = spans[index];
    if (!rows) return;
    const { matrices } = series.stored;
    const { block } = placeOf(series.stored);
    const shared = batches.find((batch) => batch.matrices === matrices && batch.block === block);
    if (shared) shared.series.push(series);
    else batches.push({ matrices, block, rows, series: [series] });
  });
  return batches;
}

/** For each series' own outline, a finer one of a part. */
async function fetchDetail(job: Job, batches: Batch[]): Promise<Map<Outline, Outline>> {
  const fine = await job.all(
    'outlineFrames',
    batches.map(({ series, ...request }) => ({
      ...request,
      columns: series.map(({ stored }) => placeOf(stored).column),
      bucket: Math.ceil((request.rows.end - request.rows.start) / DETAIL_BUCKETS),
    })),
  );
  return new Map(
    batches.flatMap(({ series }, batch) =>
      series.map(({ outline }, index) => [outline, fine[batch][index]] as const),
    ),
  );
}
