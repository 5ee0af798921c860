import { expose } from 'comlink';
import { createEndpoint } from '../core/jobs/endpoint';
import { connectStorage } from '../core/jobs/remote-storage';
import { tasks } from '../core/jobs/tasks';
import { holdLifeLock } from './life-lock';

async function readFile(origin: unknown, start: number, end: number): Promise<Uint8Array> {
  return new Uint8Array(await (origin as Blob).slice(start, end).arrayBuffer());
}

// Only workers have this, so the DOM's types leave it out.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

function readFileSync(origin: unknown, start: number, end: number): Uint8Array {
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer((origin as Blob).slice(start, end)));
}

holdLifeLock();

// The first message brings the port to the storage worker; Comlink answers all later ones.
addEventListener(
  'message',
  ({ ports }: MessageEvent) => {
    const host = { storage: connectStorage(ports[0]), readFile, readFileSync };
    expose(createEndpoint(tasks, host, (report) => postMessage({ report })));
  },
  { once: true },
);
