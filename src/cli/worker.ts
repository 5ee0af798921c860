import { parentPort, workerData } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import { expose, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { createEndpoint } from '../core/jobs/endpoint';
import { connectStorage } from '../core/jobs/remote-storage';
import { tasks } from '../core/jobs/tasks';
import { withDirectFiles } from './direct-storage';
import type { Places } from './direct-storage';
import { readRange } from './whole-io';

function readFileSync(path: unknown, start: number, end: number): Uint8Array {
  return readRange(path as string, start, end);
}

/** Synchronous, because the thread has nothing else to do and most reads are small. */
async function readFile(path: unknown, start: number, end: number): Promise<Uint8Array> {
  return readFileSync(path, start, end);
}

const [tiles, places] = (workerData as MessagePort[]).map(nodeEndpoint);
const storage = withDirectFiles(connectStorage(tiles), wrap<Places>(places));
const port = parentPort as MessagePort;
const host = { storage, readFile, readFileSync };
expose(
  createEndpoint(tasks, host, (report) => port.postMessage({ report })),
  nodeEndpoint(port),
);
