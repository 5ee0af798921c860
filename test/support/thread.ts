// A worker thread like the command line's, whose tasks misbehave to order.
import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import type { Host, TaskContext } from '../../src/core/jobs/context';
import { createEndpoint } from '../../src/core/jobs/endpoint';

export interface Script {
  /** Its one cell counts the times that the task has started. */
  starts: Int32Array;
  /** How many of those starts end in the death of the thread. */
  deaths?: number;
  by?: 'exit' | 'throw';
  spin?: boolean;
  /** The task waits, with its thread free, until this is set. */
  gate?: Int32Array;
}

async function act({ starts, deaths = 0, by, spin, gate }: Script, { log }: TaskContext) {
  const start = Atomics.add(starts, 0, 1) + 1;
  log(`start ${start}`);
  if (start <= deaths) {
    if (by !== 'throw') process.exit(7);
    await new Promise(() =>
      setImmediate(() => {
        throw new Error('uncaught');
      }),
    );
  }
  while (spin);
  while (gate && Atomics.load(gate, 0) === 0) await new Promise((wake) => setTimeout(wake, 5));
  return start;
}

const port = parentPort!;
expose(
  createEndpoint({ act }, {} as Host, (report) => port.postMessage({ report })),
  nodeEndpoint(port),
);
