import { MessageChannel, Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import type { Endpoint } from '../core/jobs/endpoint';
import type { Spawn } from '../core/jobs/member';
import { serveStorage } from '../core/jobs/remote-storage';
import type { Report } from '../core/jobs/reporter';
import type { TileStorage } from '../core/store/storage';

/** How a pool starts worker threads, whose tiles this thread serves. */
export function threadSpawner(script: URL, storage: TileStorage): Spawn {
  return ({ reported, died }) => {
    const { port1, port2 } = new MessageChannel();
    serveStorage(storage, nodeEndpoint(port1));
    const thread = new Worker(script, { workerData: port2, transferList: [port2] });
    // Its last reports are all delivered before it exits, but not always before its error.
    let cause: string | undefined;
    thread.on('message', ({ report }: { report?: Report }) => report && reported(report));
    thread.on('error', (error) => (cause = error.message));
    thread.on('exit', (code) => died(cause ?? `it exited with code ${code}`));
    return {
      endpoint: wrap<Endpoint>(nodeEndpoint(thread)),
      kill() {
        port1.close();
        void thread.terminate();
      },
    };
  };
}
