import type { TileStorage } from '../store/storage';
import type { Endpoint, TaskRequest } from './endpoint';
import { cancellation } from './queue';
import type { Priority } from './queue';
import type { TaskInput, TaskName, TaskOutput } from './tasks';

export interface JobOptions {
  priority: Priority;
  signal?: AbortSignal;
  /** Called as the tasks of each `Job.all` finish. */
  onProgress?(done: number, total: number): void;
}

/** One piece of work, cut into tasks. */
export interface Job {
  storage: TileStorage;
  workers: number;
  /** Runs a task on the least busy worker, or on a given one whose memory of the last task helps. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    worker?: number,
  ): Promise<TaskOutput<Name>>;
  /**
   * Deals tasks across the pool. If one fails the rest are cancelled, and none is still running
   * when this rejects, so the caller can safely remove what they wrote.
   */
  all<Name extends TaskName>(name: Name, inputs: TaskInput<Name>[]): Promise<TaskOutput<Name>[]>;
}

interface Member {
  endpoint: Endpoint;
  /** How to fail each task that it has been dealt and has not answered. */
  unanswered: Set<(error: Error) => void>;
}

export class Pool {
  readonly #members: Member[];
  #jobs = 0;
  #failure: Error | undefined;

  readonly storage: TileStorage;

  constructor(endpoints: Endpoint[], storage: TileStorage) {
    this.storage = {
      read: (ranges) => storage.read(ranges),
      write: (tiles) => storage.write(tiles),
      remove(group) {
        for (const endpoint of endpoints) void endpoint.forget(group);
        return storage.remove(group);
      },
    };
    this.#members = endpoints.map((endpoint) => ({ endpoint, unanswered: new Set() }));
  }

  async run<T>(options: JobOptions, work: (job: Job) => Promise<T>): Promise<T> {
    const { priority, signal, onProgress } = options;
    const id = ++this.#jobs;
    const cancel = (): void => this.#members.forEach(({ endpoint }) => void endpoint.cancel(id));

    const run: Job['run'] = async (name, input, worker) => {
      if (signal?.aborted) throw cancellation();
      const output = await this.#deal({ job: id, priority, name, input }, worker);
      if (signal?.aborted) throw cancellation();
      return output as TaskOutput<typeof name>;
    };

    const all: Job['all'] = async (name, inputs) => {
      const errors: unknown[] = [];
      const outputs: TaskOutput<typeof name>[] = [];
      let done = 0;
      onProgress?.(0, inputs.length);
      await Promise.all(
        inputs.map(async (input, index) => {
          try {
            outputs[index] = await run(name, input);
            onProgress?.(++done, inputs.length);
          } catch (error) {
            if (errors.push(error) === 1) cancel();
          }
        }),
      );
      if (errors.length > 0) throw errors[0];
      return outputs;
    };

    signal?.addEventListener('abort', cancel);
    try {
      return await work({ storage: this.storage, workers: this.#members.length, run, all });
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** For when a worker has died: fails waiting and later tasks, rather than letting them hang. */
  fail(error: Error): void {
    this.#failure = error;
    for (const { unanswered } of this.#members) unanswered.forEach((reject) => reject(error));
  }

  #deal(request: TaskRequest, worker?: number): Promise<unknown> {
    if (this.#failure) return Promise.reject(this.#failure);
    const { endpoint, unanswered } =
      worker === undefined
        ? this.#members.reduce((a, b) => (b.unanswered.size < a.unanswered.size ? b : a))
        : this.#members[worker];
    return new Promise((resolve, reject) => {
      unanswered.add(reject);
      endpoint
        .run(request)
        .finally(() => unanswered.delete(reject))
        .then(resolve, reject);
    });
  }
}
