import { expose } from 'comlink';
import { createEndpoint } from '../core/jobs/endpoint';
import { connectStorage } from '../core/jobs/remote-storage';
import { tasks } from '../core/jobs/tasks';
import { holdLifeLock } from './life-lock';
import { blobReader } from './read-blob';

const locked = holdLifeLock();
const reader = blobReader();

/** Tasks wait in their port until the worker's death would be noticed. */
async function serve([storagePort, taskPort]: readonly MessagePort[]): Promise<void> {
  await locked;
  const host = { storage: connectStorage(storagePort), ...(await reader) };
  expose(
    createEndpoint(tasks, host, (report) => postMessage({ report })),
    taskPort,
  );
}

addEventListener('message', ({ ports }: MessageEvent) => void serve(ports), { once: true });
