import type { Job } from '../jobs/pool';
import { bandCount } from '../model/band-table';
import type { Dataset } from '../model/dataset';
import { pointCount } from '../model/points';
import { scalarsOf } from '../model/scalar';
import type { Scalar } from '../model/scalar';
import { blockIndices, blockPoints } from '../store/matrix';
import type { LineLabels } from './csv-tasks';
import { lineCount, splitSection } from './sections';
import type { Section } from './sections';
import { streamChunks } from './stream';
import type { Chunk, Progress, Sink } from './stream';

const HEADER = 'point,x,y,z,variable,band_low,band_centre,band_high,time,value\n';

// Text is ten times the size of its values. They are therefore gathered in large sections, so that
// a tile is seldom read twice, and spelt out in small ones.
const VALUES_PER_GATHER = 2 ** 22;
const LINES_PER_CHUNK = 2 ** 15;

/** A line for each value: by point, then variable or component, then band, then time. */
export async function writeCsv(
  job: Job,
  dataset: Dataset,
  sink: Sink,
  onProgress?: Progress,
): Promise<void> {
  // Magnitudes follow from the components, and are left out.
  const scalars = scalarsOf(dataset).filter(({ matrices }) => matrices.length === 1);
  const whole: Section = {
    points: { start: 0, end: pointCount(dataset.points) },
    scalars: { start: 0, end: scalars.length },
    rows: { start: 0, end: bandCount(dataset.bands) * dataset.time.frames },
  };
  await sink(new TextEncoder().encode(HEADER));
  await streamChunks(job, chunksOf(job, dataset, scalars, whole), sink, (done) =>
    onProgress?.(done, lineCount(whole)),
  );
}

async function* chunksOf(
  job: Job,
  dataset: Dataset,
  scalars: Scalar[],
  whole: Section,
): AsyncGenerator<Chunk> {
  const matrices = scalars.flatMap((scalar) => scalar.matrices);
  for (const block of blockIndices(matrices[0])) {
    const points = blockPoints(matrices[0], block);
    for (const section of splitSection({ ...whole, points }, VALUES_PER_GATHER)) {
      const gathered = await job.run('gatherSection', { matrices, block, section });
      let at = 0;
      for (const part of splitSection(section, LINES_PER_CHUNK)) {
        const values = gathered.slice(at, (at += lineCount(part)));
        const labels = labelsOf(dataset, scalars, part);
        yield { values: values.length, make: () => job.run('spellLines', { labels, values }) };
      }
    }
  }
}

/** Slices rather than views, because a view would take its whole buffer along to the worker. */
function labelsOf(dataset: Dataset, scalars: Scalar[], section: Section): LineLabels {
  const { geometry, numbers, bands, time, timeless, scales } = dataset;
  const { points, rows } = section;
  const firstBand = Math.floor(rows.start / time.frames);
  const endBand = Math.ceil(rows.end / time.frames);
  const skipped = firstBand * time.frames;
  return {
    numbers:
      numbers?.slice(points.start, points.end) ??
      new Uint32Array(points.end - points.start).map((_, point) => points.start + point),
    positions: geometry.positions?.slice(3 * points.start, 3 * points.end),
    names: scalars.slice(section.scalars.start, section.scalars.end).map(({ name }) => name),
    bands: bands && [bands.low, bands.centre, bands.high].map((hz) => hz.slice(firstBand, endBand)),
    rows: { start: rows.start - skipped, end: rows.end - skipped },
    time: timeless ? { ...time, step: null } : time,
    scales: { length: scales?.length ?? 1, time: scales?.time ?? 1 },
  };
}
