import { expect } from 'vitest';
import { calculate } from '../../src/core/analysis/calculate';
import type { Settings } from '../../src/core/analysis/parameter';
import { measurePoints } from '../../src/core/geometry/measure';
import { bandCount } from '../../src/core/model/band-table';
import type { Dataset, Variable } from '../../src/core/model/dataset';
import { Shape } from '../../src/core/model/mesh';
import type { Mesh } from '../../src/core/model/mesh';
import { pointCount } from '../../src/core/model/points';
import type { Matrix } from '../../src/core/store/matrix';
import { readRows } from '../../src/core/store/read-matrix';
import { newGroup } from '../../src/core/store/storage';
import { writeRun } from '../../src/core/store/write-matrix';
import { memoryFiles } from './files';
import { buildMesh, cell } from './meshes';
import { csv, load, localPool, WatchedStorage } from './pool';

type Bench = Pick<Awaited<ReturnType<typeof load>>, 'dataset' | 'run' | 'storage'>;

/** A source or a result: its values, and a way to calculate from it. */
export interface Analysed extends Bench {
  calc(name: string, settings?: Settings): Promise<Analysed>;
  /** One point's frames, band after band. The first variable unless one is named. */
  at(point?: number, variable?: string): Promise<number[]>;
  /** Every point's value in one row. */
  row(row?: number): Promise<number[]>;
  /** All the notes, as one text. */
  notes: string;
}

export function analyse({ dataset, run, storage }: Bench): Analysed {
  async function read(start: number, end: number, name = dataset.variables[0].name) {
    const [matrix] = dataset.variables.find((variable) => variable.name === name)!.components;
    return [...(await readRows(storage, matrix, { start, end }, Float64Array))];
  }
  return {
    dataset,
    run,
    storage,
    notes: dataset.notes.map((note) => note.text).join('\n'),
    async calc(name, settings = {}) {
      const result = await run((job) => calculate(job, dataset, { function: name, settings }));
      return analyse({ dataset: result, run, storage });
    },
    async at(point = 0, variable) {
      const points = pointCount(dataset.points);
      const all = await read(0, bandCount(dataset.bands) * dataset.time.frames, variable);
      return all.filter((_, index) => index % points === point);
    },
    row: (row = 0) => read(row, row + 1),
  };
}

/** Imports columns over time from a CSV file. */
export async function openTable(...table: Parameters<typeof csv>) {
  return analyse(await load(memoryFiles({ 'table.csv': csv(...table) })));
}

/** Imports one pressure, in Pa, from a CSV file. */
export function openRecord(values: ArrayLike<number>, step: number) {
  return openTable(values.length, step, { 'p [Pa]': (time) => values[Math.round(time / step)] });
}

/** A row of quads from the origin along x, 1 m across in y, whose areas are these widths. */
export function strip(widths: number[]): Mesh {
  let x = 0;
  const nodes = [0, ...widths].flatMap((width) => [
    [(x += width), 0, 0],
    [x, 1, 0],
  ]);
  return buildMesh(
    nodes,
    widths.map((_, at) => cell(Shape.quad, 2 * at, 2 * at + 2, 2 * at + 3, 2 * at + 1)),
  );
}

/**
 * Stores a pressure on a mesh's cells as an import would, in float32 tiles with offsets. Unlike a
 * binary file it starts from float64, and its tiles are so small that every read crosses several.
 */
export async function openMesh(
  mesh: Mesh,
  { frames, step }: { frames: number; step: number },
  pressure: (point: number, time: number, frame: number) => number,
) {
  const [BLOCK_WIDTH, RUN_LENGTH] = [4, 50];
  const storage = new WatchedStorage();
  const pool = localPool(storage);
  const points = { mesh, location: 'cell' as const };
  const count = pointCount(points);
  const runs = Array.from({ length: Math.ceil(frames / RUN_LENGTH) }, (_, run) => ({
    name: String(run),
    rows: Math.min(RUN_LENGTH, frames - run * RUN_LENGTH),
  }));
  const group = newGroup('mesh');
  const layout = { points: count, blockWidth: Math.min(count, BLOCK_WIDTH), runs };
  const matrix: Matrix = { ...layout, group, name: 'p', encoding: 'offset' };
  for (const [run, { name, rows }] of runs.entries()) {
    const values = new Float64Array(rows * count).map((_, at) => {
      const frame = run * RUN_LENGTH + Math.floor(at / count);
      return pressure(at % count, frame * step, frame);
    });
    await writeRun(storage, matrix, name, [values]);
  }
  const variable: Variable = { name: 'p', unit: 'Pa', unitAssumed: false, components: [matrix] };
  const dataset: Dataset = {
    name: 'mesh',
    group,
    format: 'test',
    points,
    geometry: measurePoints(points),
    variables: [variable],
    time: { frames, start: 0, step },
    notes: [],
  };
  return analyse({ dataset, storage, run: (work) => pool.run({ priority: 'batch' }, work) });
}

export const tabulate = <T>(length: number, at: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => at(index));

export const cosine = (hertz: number, time: number, phase = 0) =>
  Math.cos(2 * Math.PI * hertz * time + phase);

/** In dB re 20 µPa, of a power in Pa². */
export const level = (power: number) => 10 * Math.log10(power / 20e-6 ** 2);

/** Each value is within `tolerance` of its counterpart, and missing only where that is. */
export function expectClose(actual: ArrayLike<number>, expected: number[], tolerance = 1e-9) {
  const snapped = Array.from(actual, (value, at) =>
    Math.abs(value - expected[at]) <= tolerance ? expected[at] : value,
  );
  expect(snapped).toEqual(expected);
}
