import type { Job } from '../jobs/pool';

export type Sink = (bytes: Uint8Array) => Promise<void>;
export type Progress = (done: number, total: number) => void;

/** A stretch of a file that is not made until it is asked for. */
export interface Chunk {
  /** How many of the dataset's values it holds. */
  values: number;
  make(): Promise<Uint8Array>;
}

/**
 * Makes chunks across the pool and writes them in order. Only a few are made ahead of the sink, so
 * a slow disk or pipe holds up the work rather than filling the memory.
 */
export async function streamChunks(
  job: Job,
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
  sink: Sink,
  onWritten?: (values: number) => void,
): Promise<void> {
  const ahead: { values: number; bytes: Promise<Uint8Array> }[] = [];
  let written = 0;

  async function writeOldest(): Promise<void> {
    const [{ values, bytes }] = ahead.splice(0, 1);
    await sink(await bytes);
    written += values;
    onWritten?.(written);
  }

  try {
    for await (const { values, make } of chunks) {
      const bytes = make();
      // A failure is thrown when this chunk's turn comes, and is not unhandled meanwhile.
      bytes.catch(() => undefined);
      if (ahead.push({ values, bytes }) > job.workers + 1) await writeOldest();
    }
    while (ahead.length > 0) await writeOldest();
  } finally {
    // The caller may remove the dataset next, so nothing must still be reading it.
    await Promise.allSettled(ahead.map(({ bytes }) => bytes));
  }
}
