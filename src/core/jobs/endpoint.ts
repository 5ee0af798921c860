import { transfer } from 'comlink';
import { loadKernel } from '../signal/kernel';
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
}

export function createEndpoint(host: Host): Endpoint {
  const queue = new TaskQueue();
  const kernel = loadKernel();
  let kept: { key: string; value: unknown } | undefined;

  async function remember<T>(key: string, make: () => Promise<T>): Promise<T> {
    if (kept?.key !== key) {
      kept = undefined;
      kept = { key, value: await make() };
    }
    return kept.value as T;
  }

  return {
    run: ({ job, priority, name, input }) =>
      queue.submit(job, priority, async (signal) => {
        const task = tasks[name] as (input: unknown, context: TaskContext) => Promise<unknown>;
        const output = await task(input, { ...host, kernel: await kernel, signal, remember });
        const buffers = [...buffersIn(output)];
        return buffers.length > 0 ? transfer(output, buffers) : output;
      }),
    cancel: async (job) => queue.cancel(job),
  };
}

function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value !== null) {
    for (const member of Object.values(value)) buffersIn(member, found);
  }
  return found;
}
