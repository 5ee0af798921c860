import type { TileStorage } from '../store/storage';
import { closable } from './closable-storage';
import type { ClosableStorage } from './closable-storage';
import { Log } from './log';
import { Member } from './member';
import type { Order, Spawn } from './member';
import { cancellation } from './queue';
import type { Priority, QueueRow } from './queue';
import type { TaskInput, TaskName, TaskOutput } from './tasks';
import { unwatched } from './watch';
import type { Watch } from './watch';

/** One to run, and one waiting so that the worker never idles for want of a message. */
const DEALT_PER_WORKER = 2;

interface JobOptions {
  /** A ticket's id, by which the job is held, terminated and logged. */
  id?: number;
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

/** Deals tasks to workers, each of which is started when it is first needed. */
export class Pool {
  readonly storage: ClosableStorage;
  readonly log: Log;
  readonly #members: Member[];
  readonly #held = new Set<number>();
  #unlistedJobs = 0;
  #tasks = 0;
  #failure: Error | undefined;

  constructor(workers: number, spawn: Spawn, storage: TileStorage, watch: () => Watch = unwatched) {
    this.log = new Log(workers, watch());
    this.#members = Array.from({ length: workers }, (_, index) => {
      const passOn = (order: Order): void => this.#members[(index + 1) % workers].give(order);
      return new Member(index + 1, { spawn, log: this.log, watch: watch(), passOn });
    });
    this.storage = closable(storage, (group) =>
      this.#members.forEach((member) => member.forget(group)),
    );
  }

  /** Each worker's queue as it last reported it, or null for one that is not up. */
  get queues(): (QueueRow[] | null)[] {
    return this.#members.map((member) => member.queue);
  }

  /** Starts the workers ahead of need. */
  warm(): void {
    if (!this.#failure) for (const member of this.#members) member.start();
  }

  async run<T>(options: JobOptions, work: (job: Job) => Promise<T>): Promise<T> {
    const { id = -++this.#unlistedJobs, priority, signal, onProgress } = options;
    const cancel = (): void => this.#members.forEach((member) => member.cancel(id));

    const run: Job['run'] = async (name, input, worker) => {
      if (signal?.aborted) throw cancellation();
      if (this.#failure) throw this.#failure;
      const held = this.#held.has(id);
      const request = { id: ++this.#tasks, job: id, name, priority, held, input };
      const output = await new Promise((resolve, reject) =>
        this.#choose(worker).give({ request, deaths: 0, resolve, reject }),
      );
      if (signal?.aborted) throw cancellation();
      return output as TaskOutput<typeof name>;
    };

    const all: Job['all'] = async (name, inputs) => {
      const errors: unknown[] = [];
      const outputs: TaskOutput<typeof name>[] = [];
      let done = 0;
      onProgress?.(0, inputs.length);
      // Dealt as workers come free, so that a slow core or a slow task holds up no others.
      let next = 0;
      const deal = async (): Promise<void> => {
        while (next < inputs.length && errors.length === 0) {
          const index = next++;
          try {
            outputs[index] = await run(name, inputs[index]);
            onProgress?.(++done, inputs.length);
          } catch (error) {
            if (errors.push(error) === 1) cancel();
          }
        }
      };
      await Promise.all(Array.from({ length: DEALT_PER_WORKER * this.#members.length }, deal));
      if (errors.length > 0) throw errors[0];
      return outputs;
    };

    signal?.addEventListener('abort', cancel);
    try {
      return await work({ storage: this.storage, workers: this.#members.length, run, all });
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.#held.delete(id);
      // Work that failed may have left tasks behind.
      cancel();
    }
  }

  /** Parks a running job's waiting and later tasks in the workers' queues, or lets them go. */
  hold(job: number, held: boolean): void {
    if (held) this.#held.add(job);
    else this.#held.delete(job);
    for (const member of this.#members) member.hold(job, held);
  }

  /** Fails a job's tasks at once, and replaces the workers that are running any. */
  terminate(job: number): void {
    for (const member of this.#members) member.terminate(job);
  }

  /** Ends the workers for good. Waiting and later tasks fail with `error`, rather than hang. */
  close(error: Error): void {
    this.#failure = error;
    for (const member of this.#members) member.close(error);
  }

  #choose(worker?: number): Member {
    if (worker !== undefined) return this.#members[worker];
    return this.#members.reduce((a, b) => (b.load < a.load ? b : a));
  }
}
