import type { Kernel } from '../signal/kernel';
import type { TileStorage } from '../store/storage';

/** What a worker's host provides: the browser, or Node. */
export interface Host {
  storage: TileStorage;
  /** Reads from whatever the host put in a `FileHandle`: a Blob, or a path on disk. */
  readFile(origin: unknown, start: number, end: number): Promise<Uint8Array>;
  /** The same, where the host can block. It lets HDF5 read a large file by range. */
  readFileSync?(origin: unknown, start: number, end: number): Uint8Array;
}

/** What a task has to work with. */
export interface TaskContext extends Host {
  kernel: Kernel;
  signal: AbortSignal;
  /** Adds a line to the log, tagged with this worker, the job and the time. */
  log(text: string): void;
  /** Keeps a value in this worker from task to task, for as long as its storage group exists and there is room. */
  remember<T>(group: string, name: string, make: () => Promise<T> | T): Promise<T>;
}
