import { EXPORTERS } from '../../../src/core/export';
import type { FileExporter } from '../../../src/core/export';
import { measurePoints } from '../../../src/core/geometry/measure';
import type { Pool } from '../../../src/core/jobs/pool';
import type { BandTable } from '../../../src/core/model/band-table';
import type { Dataset } from '../../../src/core/model/dataset';
import { Shape } from '../../../src/core/model/mesh';
import type { Mesh } from '../../../src/core/model/mesh';
import { pointCount } from '../../../src/core/model/points';
import * as store from '../../../src/core/store/matrix';
import type { Matrix } from '../../../src/core/store/matrix';
import { readRows } from '../../../src/core/store/read-matrix';
import { newGroup } from '../../../src/core/store/storage';
import { writeBlock } from '../../../src/core/store/write-matrix';
import { buildMesh, cell } from '../../support/meshes';
import { localPool } from '../../support/pool';

export type Field = (point: number, frame: number, band: number) => number;

export interface Recipe extends Partial<Omit<Dataset, 'variables'>> {
  /** By name: a field, or one for each component. */
  fields: Record<string, Field | Field[]>;
  unit?: string;
  encoding?: Matrix['encoding'];
  blockWidth?: number;
}

/** A dataset stored straight from formulas, with no reader or calculation in between. */
export async function makeDataset(recipe: Recipe) {
  const { fields, unit = 'Pa', encoding = 'float64', blockWidth: width, ...facts } = recipe;
  const { points = { count: 1 }, time = { frames: 1, start: 0, step: null }, bands } = facts;
  const pool = localPool();
  const group = newGroup('made');
  const count = pointCount(points);
  const bandCount = bands?.centre.length ?? 1;
  const rows = bandCount * time.frames;
  const blockWidth = width ?? store.chooseBlockWidth(count, rows);
  const runs = store.bandRuns(bandCount, time.frames, blockWidth);

  async function fill(name: string, field: Field): Promise<Matrix> {
    const matrix = { group, name, points: count, blockWidth, encoding, runs };
    for (const block of store.blockIndices(matrix)) {
      const { start, end } = store.blockPoints(matrix, block);
      const values = new Float64Array(rows * (end - start)).map((_, at) => {
        const row = Math.floor(at / (end - start));
        return field(
          start + (at % (end - start)),
          row % time.frames,
          Math.floor(row / time.frames),
        );
      });
      await writeBlock(pool.storage, matrix, block, values);
    }
    return matrix;
  }

  const variables = await Promise.all(
    Object.entries(fields).map(async ([name, field]) => {
      const components = await Promise.all([field].flat().map((f, i) => fill(`${name}/${i}`, f)));
      return { name, unit, unitAssumed: false, components };
    }),
  );
  const geometry = measurePoints(points);
  const basics = { name: 'made', group, format: 'Formula', notes: [] };
  const dataset: Dataset = { ...basics, points, geometry, variables, time, ...facts };
  return { pool, dataset };
}

export const exporter = (extension: string) =>
  EXPORTERS.find((e) => e.extension === extension) as FileExporter;

export async function exportPieces(extension: string, made: { pool: Pool; dataset: Dataset }) {
  const pieces: Uint8Array[] = [];
  await made.pool.run({ priority: 'batch' }, (job) =>
    exporter(extension).write(job, made.dataset, async (bytes) => void pieces.push(bytes)),
  );
  return pieces;
}

export async function exportFile(extension: string, recipe: Recipe) {
  return new Uint8Array(Buffer.concat(await exportPieces(extension, await makeDataset(recipe))));
}

/** The largest difference between a matrix and a field. NaN where only one of them is missing. */
export async function worstError(pool: Pool, matrix: Matrix, frames: number, field: Field) {
  const rows = { start: 0, end: store.rowCount(matrix) };
  const values = await readRows(pool.storage, matrix, rows, Float64Array);
  return values.reduce((worst, value, at) => {
    const row = Math.floor(at / matrix.points);
    const expected = field(at % matrix.points, row % frames, Math.floor(row / frames));
    return Object.is(value, expected) ? worst : Math.max(worst, Math.abs(value - expected));
  }, 0);
}

export function octaves(...centres: number[]): BandTable {
  const centre = Float64Array.from(centres);
  return {
    division: 'octave',
    low: centre.map((hertz) => hertz / Math.SQRT2),
    centre,
    high: centre.map((hertz) => hertz * Math.SQRT2),
    nominal: centre.map(Math.round),
    bins: Uint32Array.from(centres, (_, band) => 2 << band),
    cut: Uint8Array.from(centres, (_, band) => Number(band === 0)),
  };
}

/** Unit squares side by side along x. The first is the part "inlet", and the rest "wall". */
export function strip(squares: number): Mesh {
  const nodes = Array.from({ length: 2 * squares + 2 }, (_, node) => [node >> 1, node & 1, 0]);
  const cells = Array.from({ length: squares }, (_, i) =>
    cell(Shape.quad, 2 * i, 2 * i + 2, 2 * i + 3, 2 * i + 1),
  );
  const parts = [
    { name: 'inlet', firstCell: 0, cells: 1 },
    { name: 'wall', firstCell: 1, cells: squares - 1 },
  ];
  return { ...buildMesh(nodes, cells), parts };
}
