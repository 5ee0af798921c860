// One worker's import of text tables, from the file to its tiles, against numpy.loadtxt.

import { closeSync, openSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFully } from '../src/cli/whole-io';
import { importFiles } from '../src/core/import/import-files';
import { createEndpoint } from '../src/core/jobs/endpoint';
import type { Spawn } from '../src/core/jobs/member';
import { Pool } from '../src/core/jobs/pool';
import type { Job } from '../src/core/jobs/pool';
import { tasks } from '../src/core/jobs/tasks';
import type { Dataset } from '../src/core/model/dataset';
import { readRows } from '../src/core/store/read-matrix';
import { SpillingStorage } from '../src/core/store/spilling-storage';
import { timed, withFolder } from './process';
import { requireAgreement } from './row';
import type { Row } from './row';
import { findScipy } from './scipy';
import { COLUMNS, TABLES } from './text-tables';
import type { TextTable } from './text-tables';

const SCRIPT = join(import.meta.dirname, 'numpy_loadtxt.py');
const FILE_BYTES = 5e7;
/** Spelling numbers is slow, so rows come round again, but too seldom for a processor to learn. */
const DISTINCT_ROWS = 20_000;
const ROUNDS = 3;

export function run(): Promise<Row[]> {
  const python = findScipy()?.python;
  return withFolder(async (folder) => {
    const rows: Row[] = [];
    for (const table of TABLES) rows.push(await compare(table, join(folder, 'p'), python));
    return rows;
  });
}

async function compare(table: TextTable, path: string, python?: string): Promise<Row> {
  writeTable(table, path);
  const rate = (time: number): string => `${Math.round(statSync(path).size / time / 1e6)} MB/s`;
  const ours = await onOneWorker((job) => timeImport(job, path));
  const row = { work: `${table.work}, one worker`, ours: rate(ours.seconds) };
  if (!python) return row;

  const settings = [table.loadtxt, table.decimalComma ?? false, ROUNDS];
  const { stdout } = await timed(python, [
    SCRIPT,
    path,
    ...settings.map((one) => JSON.stringify(one)),
  ]);
  const theirs = JSON.parse(stdout) as typeof ours;
  requireAgreement('Sums of squares', Math.abs(ours.squares / theirs.squares - 1), 1e-8);
  const ratio = theirs.seconds / ours.seconds;
  return { ...row, peer: { name: 'numpy.loadtxt', theirs: rate(theirs.seconds), ratio } };
}

/** Noise, so that signs and lengths are as hard to predict as in a measurement. */
function writeTable({ header, time, cell }: TextTable, path: string): void {
  const noise = (_: unknown, column: number): string =>
    cell(400 * (Math.random() - 0.5) ** 3, column);
  const rows = Array.from({ length: DISTINCT_ROWS }, () =>
    Array.from({ length: COLUMNS }, noise).join(''),
  );
  const lines = [header];
  for (let frame = 0, bytes = 0; bytes < FILE_BYTES; bytes += lines[++frame].length + 1)
    lines.push(time(frame / 20_000) + rows[frame % DISTINCT_ROWS]);
  writeFileSync(path, `${lines.join('\n')}\n`);
}

/** The real pool and tasks, all on this thread. */
function onOneWorker<T>(work: (job: Job) => Promise<T>): Promise<T> {
  const storage = new SpillingStorage(Infinity, () => Promise.reject(new Error('Nothing spills.')));
  async function readFile(descriptor: unknown, start: number, end: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(end - start);
    readFully(descriptor as number, bytes, start);
    return bytes;
  }
  const spawn: Spawn = () => ({
    endpoint: createEndpoint(tasks, { storage, readFile }, () => undefined),
    kill: () => undefined,
  });
  return new Pool(1, spawn, storage).run({ priority: 'batch' }, work);
}

async function timeImport(job: Job, path: string): Promise<{ seconds: number; squares: number }> {
  const handle = { path: 'p', size: statSync(path).size, origin: openSync(path, 'r') };
  let seconds = Infinity;
  let dataset: Dataset | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    if (dataset) await job.storage.remove(dataset.group);
    const start = performance.now();
    await importFiles(job, [handle], { onDataset: (made) => (dataset = made) });
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  closeSync(handle.origin);
  if (!dataset) throw new Error(`${path} could not be read.`);

  let squares = 0;
  const frames = { start: 0, end: dataset.time.frames };
  for (const matrix of dataset.variables.flatMap(({ components }) => components)) {
    for (const value of await readRows(job.storage, matrix, frames, Float64Array))
      squares += value * value;
  }
  return { seconds, squares };
}
