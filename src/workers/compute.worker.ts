import { expose } from 'comlink';
import { createEndpoint } from '../core/jobs/endpoint';
import { connectStorage } from '../core/jobs/remote-storage';

async function readFile(origin: unknown, start: number, end: number): Promise<Uint8Array> {
  return new Uint8Array(await (origin as Blob).slice(start, end).arrayBuffer());
}

// Only workers have this, so the DOM's types leave it out.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

function readFileSync(origin: unknown, start: number, end: number): Uint8Array {
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer((origin as Blob).slice(start, end)));
}

// The first message brings the port to the storage worker; Comlink answers all later ones.
addEventListener(
  'message',
  ({ ports }: MessageEvent) => {
    expose(createEndpoint({ storage: connectStorage(ports[0]), readFile, readFileSync }));
  },
  { once: true },
);
