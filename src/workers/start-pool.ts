import { wrap } from 'comlink';
import type { Endpoint } from '../core/jobs/endpoint';
import type { Spawn } from '../core/jobs/member';
import { Pool } from '../core/jobs/pool';
import { connectStorage } from '../core/jobs/remote-storage';
import type { Report } from '../core/jobs/reporter';
import type { Watch } from '../core/jobs/watch';
import { StorageLost } from '../core/jobs/storage-lost';
import { onDeath } from './life-lock';

/** Beyond this, reading files and the one storage thread are the limit rather than the cores. */
const MOST_WORKERS = 8;

/** `onLost` is told if the storage worker dies, which nothing short of a reload can mend. */
export function startPool(watch: () => Watch, onLost: () => void): Pool {
  const store = new Worker(new URL('./storage.worker.ts', import.meta.url), { type: 'module' });

  function storagePort(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    store.postMessage(null, [port1]);
    return port2;
  }

  const spawn: Spawn = ({ reported, died }) => {
    const worker = new Worker(new URL('./compute.worker.ts', import.meta.url), { type: 'module' });
    const { port1, port2 } = new MessageChannel();
    worker.postMessage(null, [storagePort(), port2]);
    worker.addEventListener('message', ({ data }: MessageEvent<{ report?: Report }>) => {
      if (data.report) reported(data.report);
    });
    onDeath(worker, died);
    return {
      endpoint: wrap<Endpoint>(port1),
      kill() {
        worker.terminate();
        port1.close();
      },
    };
  };

  const count = Math.min(MOST_WORKERS, Math.max(2, navigator.hardwareConcurrency - 1));
  const pool = new Pool(count, spawn, connectStorage(storagePort()), watch);
  onDeath(store, (cause) => {
    pool.log.write(`The storage worker died: ${cause}`);
    const error = new StorageLost();
    pool.storage.close(error);
    pool.close(error);
    onLost();
  });
  return pool;
}
