import { wrap } from 'comlink';
import type { Endpoint } from '../core/jobs/endpoint';
import { Pool } from '../core/jobs/pool';
import { connectStorage } from '../core/jobs/remote-storage';

/** Beyond this, reading files and the one storage thread are the limit rather than the cores. */
const MOST_WORKERS = 8;

export function startPool(): Pool {
  const store = new Worker(new URL('./storage.worker.ts', import.meta.url), { type: 'module' });

  function storagePort(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    store.postMessage(null, [port1]);
    return port2;
  }

  const count = Math.min(MOST_WORKERS, Math.max(2, navigator.hardwareConcurrency - 1));
  const workers = Array.from({ length: count }, () => {
    const worker = new Worker(new URL('./compute.worker.ts', import.meta.url), { type: 'module' });
    worker.postMessage(null, [storagePort()]);
    return worker;
  });

  const endpoints = workers.map((worker) => wrap<Endpoint>(worker));
  const pool = new Pool(endpoints, connectStorage(storagePort()));
  for (const worker of [store, ...workers]) {
    worker.addEventListener('error', () => {
      pool.fail(new Error('A background worker stopped. Reload the page to start it again.'));
    });
  }
  return pool;
}
