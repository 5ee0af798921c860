import { availableParallelism } from 'node:os';
import { Pool } from '../core/jobs/pool';
import type { Job } from '../core/jobs/pool';
import { cancellation } from '../core/jobs/queue';
import { InputError } from '../core/model/input-error';
import { SpillingStorage } from '../core/store/spilling-storage';
import { createScratchFile, scratchRoom } from './scratch-file';
import { threadSpawner } from './thread';
import { progress } from './terminal';

/** Beyond this, reading files is the limit rather than the cores. */
const MOST_WORKERS = 8;
const DEFAULT_MEGABYTES = 150;

export type RunJob = <T>(work: (job: Job) => Promise<T>) => Promise<T>;

/** Runs one piece of work on a pool of threads, and then ends the threads. */
export function runJob<T>(work: (job: Job) => Promise<T>): Promise<T> {
  return runJobs((run) => run(work));
}

/** Runs several in turn on one pool, with this thread serving its tiles. One may fail and the next go on. */
export async function runJobs<T>(use: (run: RunJob, pool: Pool) => Promise<T>): Promise<T> {
  const storage = new SpillingStorage(memoryBudget(), createScratchFile, scratchRoom);
  const spawn = threadSpawner(new URL('./worker.mjs', import.meta.url), storage);
  const pool = new Pool(Math.min(MOST_WORKERS, availableParallelism()), spawn, storage);
  const run: RunJob = (work) =>
    pool
      .run({ priority: 'batch', onProgress: progress.advance }, work)
      .finally(() => progress.clear());
  try {
    return await use(run, pool);
  } finally {
    pool.close(cancellation());
  }
}

function memoryBudget(): number {
  const given = process.env.EDDYSCOPE_MEMORY;
  const megabytes = Number(given || DEFAULT_MEGABYTES);
  if (megabytes >= 0) return megabytes * 1e6;
  throw new InputError(`EDDYSCOPE_MEMORY is a number of megabytes, not "${given}".`);
}
