import type { FileHandle } from '../../src/core/import/file-handle';
import { importFiles } from '../../src/core/import/import-files';
import { createEndpoint } from '../../src/core/jobs/endpoint';
import type { TaskTable } from '../../src/core/jobs/endpoint';
import type { Spawn } from '../../src/core/jobs/member';
import { Pool } from '../../src/core/jobs/pool';
import type { Job } from '../../src/core/jobs/pool';
import { tasks } from '../../src/core/jobs/tasks';
import type { FileSet, SourceFile } from '../../src/core/formats/source';
import type { Dataset } from '../../src/core/model/dataset';
import { SpillingStorage } from '../../src/core/store/spilling-storage';
import type { TileBytes } from '../../src/core/store/storage';

/** Tiles in memory, with a record of which groups hold any. */
export class WatchedStorage extends SpillingStorage {
  readonly groups = new Set<string>();

  constructor() {
    super(Infinity, () => Promise.reject(new Error('Nothing spills under an endless budget.')));
  }

  override async write(tiles: TileBytes[]) {
    // Takes a turn of the event loop, as a message to another thread would.
    await new Promise(setImmediate);
    for (const { group } of tiles) this.groups.add(group);
    return super.write(tiles);
  }

  override remove(group: string) {
    this.groups.delete(group);
    return super.remove(group);
  }
}

/** The real pool and tasks, with two workers that live in this thread. */
export function localPool(storage = new WatchedStorage(), table: TaskTable = tasks) {
  const readFile = (origin: unknown, start: number, end: number) =>
    (origin as SourceFile).read(start, end);
  const spawn: Spawn = ({ reported }) => ({
    endpoint: createEndpoint(table, { storage, readFile }, (report) =>
      queueMicrotask(() => reported(report)),
    ),
    kill: () => {},
  });
  return new Pool(2, spawn, storage);
}

export function handlesOf(files: FileSet): FileHandle[] {
  return [...files.values()].map((file) => ({ path: file.path, size: file.size, origin: file }));
}

/** Imports files as a drop would, and returns a way to run more work beside the datasets. */
export async function load(files: FileSet) {
  const storage = new WatchedStorage();
  const pool = localPool(storage);
  const run = <T>(work: (job: Job) => Promise<T>) => pool.run({ priority: 'batch' }, work);
  const datasets: Dataset[] = [];
  const onDataset = (dataset: Dataset) => void datasets.push(dataset);
  const report = await run((job) => importFiles(job, handlesOf(files), { onDataset }));
  return { ...report, datasets, dataset: datasets[0], run, pool, storage };
}

/** A CSV file of columns over time, with every digit that a float64 has. */
export function csv(
  frames: number,
  step: number,
  columns: Record<string, (time: number) => number>,
) {
  const rows = Array.from({ length: frames }, (_, frame) => {
    const time = frame * step;
    return [Number(time.toPrecision(12)), ...Object.values(columns).map((at) => at(time))];
  });
  return [['time', ...Object.keys(columns)], ...rows].map((row) => `${row.join()}\n`).join('');
}
