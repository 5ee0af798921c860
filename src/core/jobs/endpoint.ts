import { transfer } from 'comlink';
import { loadKernel } from '../signal/kernel';
import { buffersIn } from './buffers';
import { Cache } from './cache';
import type { Host, TaskContext } from './context';
import { TaskQueue } from './queue';
import type { Priority } from './queue';
import { tasks } from './tasks';
import type { TaskName } from './tasks';

export interface TaskRequest {
  job: number;
  priority: Priority;
  name: TaskName;
  input: unknown;
}

/** What each worker exposes to the pool. */
export interface Endpoint {
  run(request: TaskRequest): Promise<unknown>;
  cancel(job: number): Promise<void>;
  /** Drops what the worker keeps of a storage group that has been removed. */
  forget(group: string): Promise<void>;
}

export function createEndpoint(host: Host): Endpoint {
  const queue = new TaskQueue();
  const kernel = loadKernel();
  const cache = new Cache();
  const remember = cache.remember.bind(cache);

  return {
    run: ({ job, priority, name, input }) =>
      queue.submit(job, priority, async (signal) => {
        const task = tasks[name] as (input: unknown, context: TaskContext) => Promise<unknown>;
        const output = await task(input, { ...host, kernel: await kernel, signal, remember });
        const buffers = [...buffersIn(output)];
        return buffers.length > 0 ? transfer(output, buffers) : output;
      }),
    cancel: async (job) => queue.cancel(job),
    forget: async (group) => cache.forget(group),
  };
}
