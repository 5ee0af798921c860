import { expose } from 'comlink';
import { createEndpoint } from '../core/jobs/endpoint';
import { connectStorage } from '../core/jobs/remote-storage';
import { tasks } from '../core/jobs/tasks';
import { holdLifeLock } from './life-lock';

async function readFile(origin: unknown, start: number, end: number): Promise<Uint8Array> {
  const file = origin as Blob;
  // Every slice is registered with the browser, which takes about as long as reading a frame.
  const part = start === 0 && end === file.size ? file : file.slice(start, end);
  return new Uint8Array(await part.arrayBuffer());
}

// Only workers have this, so the DOM's types leave it out.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

function readFileSync(origin: unknown, start: number, end: number): Uint8Array {
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer((origin as Blob).slice(start, end)));
}

const locked = holdLifeLock();

/** Tasks wait in their port until the worker's death would be noticed. */
async function serve([storagePort, taskPort]: readonly MessagePort[]): Promise<void> {
  await locked;
  const host = { storage: connectStorage(storagePort), readFile, readFileSync };
  expose(
    createEndpoint(tasks, host, (report) => postMessage({ report })),
    taskPort,
  );
}

addEventListener('message', ({ ports }: MessageEvent) => void serve(ports), { once: true });
