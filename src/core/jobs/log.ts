import { unwatched } from './watch';
import type { Watch } from './watch';

export interface LogEntry {
  /** Milliseconds since 1970. */
  time: number;
  /** Counted from 1, or null for the thread that deals out the work. */
  worker: number | null;
  /** A ticket's id, or null for what belongs to no listed job. */
  job: number | null;
  text: string;
}

export const MOST_ENTRIES = 5000;
const LONGEST_TEXT = 2000;

/** The messages of all threads, in order of time. The oldest give way to the newest. */
export class Log {
  project = '';
  readonly opened = Date.now();
  readonly #entries: LogEntry[] = [];
  readonly #watch: Watch;
  #dropped = 0;

  constructor(
    readonly workers: number,
    watch = unwatched(),
  ) {
    this.#watch = watch;
  }

  get entries(): LogEntry[] {
    this.#watch.read();
    return [...this.#entries];
  }

  /** How many entries have given way. */
  get dropped(): number {
    this.#watch.read();
    return this.#dropped;
  }

  write(text: string, job: number | null = null, worker: number | null = null): void {
    this.add({ time: Date.now(), worker, job, text });
  }

  add(entry: LogEntry): void {
    const { time, text } = entry;
    // A worker's messages come late, having waited in its buffer.
    const at = this.#entries.findLastIndex((earlier) => earlier.time <= time) + 1;
    const short = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
    this.#entries.splice(at, 0, { ...entry, text: short });
    if (this.#entries.length > MOST_ENTRIES) {
      this.#entries.shift();
      this.#dropped++;
    }
    this.#watch.changed();
  }
}

/** Work that has no ticket, such as a frame of an animation, has a negative number. */
export function listedJob(job: number): number | null {
  return job > 0 ? job : null;
}

export function spellDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 60_000) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
