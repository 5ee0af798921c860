import { availableParallelism } from 'node:os';
import { MessageChannel, Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import type { Endpoint } from '../core/jobs/endpoint';
import { Pool } from '../core/jobs/pool';
import type { Job } from '../core/jobs/pool';
import { serveStorage } from '../core/jobs/remote-storage';
import { InputError } from '../core/model/input-error';
import { SpillingStorage } from '../core/store/spilling-storage';
import { createScratchFile } from './scratch-file';
import { progress } from './terminal';

/** Beyond this, reading files and the one storage thread are the limit rather than the cores. */
const MOST_WORKERS = 8;
const DEFAULT_MEGABYTES = 1000;

/** Runs work on a pool of threads, with this one serving their tiles, and then ends the threads. */
export async function runJob<T>(work: (job: Job) => Promise<T>): Promise<T> {
  const storage = new SpillingStorage(memoryBudget(), createScratchFile);
  const threads: Worker[] = [];

  function startThread(): Endpoint {
    const { port1, port2 } = new MessageChannel();
    serveStorage(storage, nodeEndpoint(port1));
    const script = new URL('./worker.mjs', import.meta.url);
    const thread = new Worker(script, { workerData: port2, transferList: [port2] });
    threads.push(thread.on('error', (error) => pool.fail(error)));
    return wrap<Endpoint>(nodeEndpoint(thread));
  }

  const count = Math.min(MOST_WORKERS, availableParallelism());
  const pool = new Pool(
    Array.from({ length: count }, () => onDemand(startThread)),
    storage,
  );
  try {
    return await pool.run({ priority: 'batch', onProgress: progress.advance }, work);
  } finally {
    progress.clear();
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}

/** Starts a thread with its first task, so that a small job does not pay for all of them. */
function onDemand(start: () => Endpoint): Endpoint {
  let started: Endpoint | undefined;
  return {
    run: (request) => (started ??= start()).run(request),
    cancel: async (job) => started?.cancel(job),
    forget: async (group) => started?.forget(group),
  };
}

function memoryBudget(): number {
  const given = process.env.EDDYSCOPE_MEMORY;
  const megabytes = Number(given || DEFAULT_MEGABYTES);
  if (megabytes >= 0) return megabytes * 1e6;
  throw new InputError(`EDDYSCOPE_MEMORY is a number of megabytes, not "${given}".`);
}
