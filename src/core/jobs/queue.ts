/**
 * Interactive tasks are those a person is waiting on from moment to moment. Foreground tasks are
 * longer work for what is on screen, and batch tasks are all the rest.
 */
export type Priority = 'interactive' | 'foreground' | 'batch';

export interface TaskHeader {
  id: number;
  job: number;
  name: string;
  priority: Priority;
  held: boolean;
}

/** A job's tasks of one name that are in one state. */
export interface QueueRow {
  job: number;
  name: string;
  state: 'running' | 'queued' | 'held';
  count: number;
}

interface Entry extends TaskHeader {
  controller: AbortController;
  /** Runs the task and settles its promise. */
  start(): Promise<void>;
  drop(reason: unknown): void;
}

interface Lane {
  running: Entry | null;
  waiting: Entry[];
}

/**
 * One worker's tasks, first in, first out within each priority. An interactive task does not wait
 * for a longer one to end, only for it to pause for data. Held tasks keep their places.
 */
export class TaskQueue {
  readonly #quick: Lane = { running: null, waiting: [] };
  readonly #long: Lane = { running: null, waiting: [] };
  readonly #lanes = [this.#quick, this.#long];

  submit<T>(header: TaskHeader, task: (signal: AbortSignal) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const controller = new AbortController();
      const start = async (): Promise<void> => {
        try {
          resolve(await task(controller.signal));
        } catch (error) {
          reject(error);
        }
      };
      const lane = header.priority === 'interactive' ? this.#quick : this.#long;
      lane.waiting.push({ ...header, controller, start, drop: reject });
      this.#advance();
    });
  }

  /** Drops a job's waiting tasks and tells its running ones to stop. Returns how many were dropped. */
  cancel(job: number): number {
    const reason = cancellation();
    let dropped = 0;
    for (const lane of this.#lanes) {
      if (lane.running?.job === job) lane.running.controller.abort(reason);
      const unwanted = lane.waiting.filter((entry) => entry.job === job);
      lane.waiting = lane.waiting.filter((entry) => entry.job !== job);
      for (const entry of unwanted) entry.drop(reason);
      dropped += unwanted.length;
    }
    return dropped;
  }

  /** Parks a job's waiting tasks, or lets them go. Its running ones carry on. */
  hold(job: number, held: boolean): void {
    for (const { waiting } of this.#lanes)
      for (const entry of waiting) if (entry.job === job) entry.held = held;
    this.#advance();
  }

  /** The ids of the tasks that have started and not ended. */
  running(): number[] {
    return this.#lanes.flatMap(({ running }) => running?.id ?? []);
  }

  rows(): QueueRow[] {
    const rows: QueueRow[] = [];
    const count = ({ job, name }: Entry, state: QueueRow['state']): void => {
      const row = rows.find(
        (like) => like.job === job && like.name === name && like.state === state,
      );
      if (row) row.count++;
      else rows.push({ job, name, state, count: 1 });
    };
    for (const { running } of this.#lanes) if (running) count(running, 'running');
    for (const { waiting } of this.#lanes)
      for (const entry of waiting) count(entry, entry.held ? 'held' : 'queued');
    return rows;
  }

  #advance(): void {
    this.#startNext(this.#quick);
    // Long work resumes beside a steady stream of interactive requests, such as animation frames,
    // as long as none of them is waiting its turn.
    if (this.#quick.waiting.length === 0) this.#startNext(this.#long);
  }

  #startNext(lane: Lane): void {
    if (lane.running) return;
    const entry =
      lane.waiting.find(({ held, priority }) => !held && priority !== 'batch') ??
      lane.waiting.find(({ held }) => !held);
    if (!entry) return;
    lane.waiting.splice(lane.waiting.indexOf(entry), 1);
    lane.running = entry;
    void entry.start().then(() => {
      lane.running = null;
      this.#advance();
    });
  }
}

/** A plain error, because a DOMException does not cross between threads in every host. */
export function cancellation(): Error {
  return Object.assign(new Error('Cancelled.'), { name: 'AbortError' });
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}
