/** Interactive tasks are those a person is waiting on; they go ahead of all batch work. */
export type Priority = 'interactive' | 'batch';

interface Entry {
  job: number;
  controller: AbortController;
  /** Runs the task and settles its promise. */
  start(): Promise<void>;
  drop(reason: unknown): void;
}

interface Lane {
  running: Entry | null;
  queued: Entry[];
}

/**
 * One worker's tasks, first in, first out within each priority. An interactive task does not wait
 * for the running batch task to end, only for it to pause for data.
 */
export class TaskQueue {
  readonly #lanes: Record<Priority, Lane> = {
    interactive: { running: null, queued: [] },
    batch: { running: null, queued: [] },
  };

  submit<T>(
    job: number,
    priority: Priority,
    task: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const controller = new AbortController();
      const start = async (): Promise<void> => {
        try {
          resolve(await task(controller.signal));
        } catch (error) {
          reject(error);
        }
      };
      this.#lanes[priority].queued.push({ job, controller, start, drop: reject });
      this.#advance();
    });
  }

  /** Drops a job's queued tasks, and tells its running ones to stop. */
  cancel(job: number): void {
    const reason = cancellation();
    for (const lane of Object.values(this.#lanes)) {
      if (lane.running?.job === job) lane.running.controller.abort(reason);
      for (const entry of lane.queued) if (entry.job === job) entry.drop(reason);
      lane.queued = lane.queued.filter((entry) => entry.job !== job);
    }
  }

  #advance(): void {
    const { interactive, batch } = this.#lanes;
    this.#startNext(interactive);
    // Batch work resumes beside a steady stream of interactive requests, such as animation frames,
    // as long as none of them is waiting its turn.
    if (interactive.queued.length === 0) this.#startNext(batch);
  }

  #startNext(lane: Lane): void {
    const entry = lane.running ? undefined : lane.queued.shift();
    if (!entry) return;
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
