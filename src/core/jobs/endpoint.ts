import { transfer } from 'comlink';
import { loadKernel } from '../signal/kernel';
import { buffersIn } from './buffers';
import { Cache } from './cache';
import type { Host, TaskContext } from './context';
import { listedJob, messageOf } from './log';
import { isCancellation, TaskQueue } from './queue';
import type { TaskHeader } from './queue';
import { Reporter } from './reporter';
import type { Report } from './reporter';

export interface TaskRequest extends TaskHeader {
  input: unknown;
}

export type TaskTable = Record<string, (input: never, context: TaskContext) => Promise<unknown>>;

/** What each worker exposes to the pool. */
export interface Endpoint {
  run(request: TaskRequest): Promise<unknown>;
  cancel(job: number): Promise<void>;
  hold(job: number, held: boolean): Promise<void>;
  /** Drops what the worker keeps of a storage group that has been removed. */
  forget(group: string): Promise<void>;
}

export function createEndpoint(
  tasks: TaskTable,
  host: Host,
  send: (report: Report) => void,
): Endpoint {
  const queue = new TaskQueue();
  const reporter = new Reporter(queue, send);
  const kernel = loadKernel();
  const cache = new Cache();
  const remember = cache.remember.bind(cache);

  async function perform(request: TaskRequest, signal: AbortSignal): Promise<unknown> {
    const { job, name, priority, input } = request;
    const log = (text: string): void => reporter.log(job, text);
    const started = performance.now();
    reporter.now();
    try {
      const context = { ...host, kernel: await kernel, signal, remember, log };
      const output = await tasks[name](input as never, context);
      if (priority !== 'interactive') reporter.finished(job, name, performance.now() - started);
      const buffers = [...buffersIn(output)];
      return buffers.length > 0 ? transfer(output, buffers) : output;
    } catch (error) {
      if (!isCancellation(error)) log(`${name} failed: ${messageOf(error)}`);
      throw error;
    } finally {
      reporter.soon();
    }
  }

  reporter.now();
  return {
    run({ input, ...header }) {
      reporter.soon();
      return queue.submit(header, (signal) => perform({ ...header, input }, signal));
    },
    async cancel(job) {
      const dropped = queue.cancel(job);
      // Stale interactive requests are dropped all the time, and are of no interest.
      if (dropped > 0 && listedJob(job))
        reporter.log(job, `Dropped ${dropped} waiting ${dropped > 1 ? 'tasks' : 'task'}`);
      reporter.soon();
    },
    async hold(job, held) {
      queue.hold(job, held);
      reporter.now();
    },
    forget: async (group) => cache.forget(group),
  };
}
