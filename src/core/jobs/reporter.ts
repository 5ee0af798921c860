import { spellDuration } from './log';
import type { QueueRow, TaskQueue } from './queue';

export interface Line {
  time: number;
  job: number;
  text: string;
}

/** What a worker says of itself, unasked. The first shows that its script has loaded. */
export interface Report {
  running: number[];
  queue: QueueRow[];
  lines: Line[];
}

interface Tally {
  job: number;
  name: string;
  count: number;
  milliseconds: number;
  ended: number;
}

const FLUSH_MS = 250;

/** A worker's buffer of messages, which it sends on in batches with the state of its queue. */
export class Reporter {
  #lines: Line[] = [];
  #tallies: Tally[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #due = Infinity;

  constructor(
    private readonly queue: TaskQueue,
    private readonly send: (report: Report) => void,
  ) {}

  log(job: number, text: string): void {
    this.#lines.push({ time: Date.now(), job, text });
    this.soon();
  }

  /** Like tasks share a line of each batch, or one large job would fill the log. */
  finished(job: number, name: string, milliseconds: number): void {
    let tally = this.#tallies.find((like) => like.job === job && like.name === name);
    if (!tally) this.#tallies.push((tally = { job, name, count: 0, milliseconds: 0, ended: 0 }));
    tally.count++;
    tally.milliseconds += milliseconds;
    tally.ended = Date.now();
    this.soon();
  }

  soon(): void {
    if (this.#timer !== undefined) return;
    this.#due = performance.now() + FLUSH_MS;
    this.#timer = setTimeout(() => this.#report(this.#flush()), FLUSH_MS);
  }

  /** For just before a task, which may never let a timer fire, or may take the worker with it. */
  now(): void {
    this.#report(performance.now() >= this.#due ? this.#flush() : []);
  }

  #report(lines: Line[]): void {
    this.send({ running: this.queue.running(), queue: this.queue.rows(), lines });
  }

  #flush(): Line[] {
    const lines = [...this.#lines, ...this.#tallies.map(lineOf)];
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#due = Infinity;
    this.#lines = [];
    this.#tallies = [];
    return lines;
  }
}

function lineOf({ job, name, count, milliseconds, ended }: Tally): Line {
  const what = count > 1 ? `${count} ${name} tasks` : name;
  return { time: ended, job, text: `${what} took ${spellDuration(milliseconds)}` };
}
