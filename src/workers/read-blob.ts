import type { Host } from '../core/jobs/context';

// Only workers have this, so the DOM's types leave it out.
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** For workers only: reads the user's files, and those that were fetched. */
export async function blobReader(): Promise<Pick<Host, 'readFile' | 'readFileSync'>> {
  const isPrivate = await isDiskDenied();
  const copies = new WeakMap<Blob, Blob>();

  /**
   * A private window of Firefox keeps a fetched file in memory. Once that has passed through a
   * port it can be read whole, but reading a slice of it may never end.
   */
  function sliceable(blob: Blob): Blob {
    if (!isPrivate || blob instanceof File) return blob;
    const copy = copies.get(blob) ?? new Blob([new FileReaderSync().readAsArrayBuffer(blob)]);
    copies.set(blob, copy);
    return copy;
  }

  function part(blob: Blob, start: number, end: number): Blob {
    // Every slice is registered with the browser, which takes about as long as reading a frame.
    return start === 0 && end === blob.size ? blob : sliceable(blob).slice(start, end);
  }

  return {
    readFile: async (origin, start, end) =>
      new Uint8Array(await part(origin as Blob, start, end).arrayBuffer()),
    readFileSync: (origin, start, end) =>
      new Uint8Array(new FileReaderSync().readAsArrayBuffer(part(origin as Blob, start, end))),
  };
}

async function isDiskDenied(): Promise<boolean> {
  try {
    await navigator.storage.getDirectory();
    return false;
  } catch {
    return true;
  }
}
