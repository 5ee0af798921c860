import { MessageChannel, Worker } from 'node:worker_threads';
import { expose, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import type { Endpoint } from '../core/jobs/endpoint';
import { messageOf } from '../core/jobs/log';
import type { Spawn } from '../core/jobs/member';
import { serveStorage } from '../core/jobs/remote-storage';
import type { Report } from '../core/jobs/reporter';
import type { SpillingStorage } from '../core/store/spilling-storage';

/** How a pool starts worker threads, whose tiles this thread serves. */
export function threadSpawner(script: URL, storage: SpillingStorage): Spawn {
  return ({ reported, died }) => {
    const [tiles, places] = [new MessageChannel(), new MessageChannel()];
    serveStorage(storage, nodeEndpoint(tiles.port1));
    expose(storage, nodeEndpoint(places.port1));
    const ports = [tiles.port2, places.port2];
    const thread = new Worker(script, { workerData: ports, transferList: ports });
    // Its last reports are all delivered before it exits, but not always before its error.
    let cause: string | undefined;
    thread.on('message', ({ report }: { report?: Report }) => report && reported(report));
    thread.on('error', (error) => (cause = messageOf(error)));
    thread.on('exit', (code) => died(cause ?? `it exited with code ${code}`));
    return {
      endpoint: wrap<Endpoint>(nodeEndpoint(thread)),
      kill() {
        tiles.port1.close();
        places.port1.close();
        void thread.terminate();
      },
    };
  };
}
