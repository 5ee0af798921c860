import { expect, test } from 'vitest';
import { TaskQueue } from '../../../src/core/jobs/queue';
import type { Priority } from '../../../src/core/jobs/queue';

/** A queue of tasks that run until they are told to finish. */
function harness() {
  const queue = new TaskQueue();
  const started: string[] = [];
  const finishers = new Map<string, () => void>();
  const signals = new Map<string, AbortSignal>();
  const submit = (name: string, job: number, priority: Priority) =>
    queue
      .submit({ id: 0, job, name, priority, held: false }, (signal) => {
        started.push(name);
        signals.set(name, signal);
        return new Promise((resolve) => finishers.set(name, () => resolve(name)));
      })
      .catch((error: Error) => error.name);
  const finish = async (name: string) => {
    finishers.get(name)!();
    await new Promise(setImmediate);
  };
  return { queue, started, signals, submit, finish };
}

test('batch tasks run one at a time, first in, first out', async () => {
  const { started, submit, finish } = harness();
  for (const name of 'abc') void submit(name, 1, 'batch');
  expect(started).toEqual(['a']);
  await finish('a');
  expect(started).toEqual(['a', 'b']);
});

test('interactive tasks start at once, and ahead of queued batch work', async () => {
  const { started, submit, finish } = harness();
  void submit('batch 1', 1, 'batch');
  void submit('batch 2', 1, 'batch');
  void submit('map', 2, 'interactive');
  void submit('pin', 3, 'interactive');
  await finish('batch 1');
  expect(started).toEqual(['batch 1', 'map']);
  await finish('map');
  expect(started).toEqual(['batch 1', 'map', 'pin', 'batch 2']);
});

test('a stale request is dropped unstarted, and a running one is told to stop', async () => {
  const { queue, started, signals, submit, finish } = harness();
  void submit('running', 1, 'interactive');
  const stale = submit('stale', 1, 'interactive');
  void submit('fresh', 2, 'interactive');
  queue.cancel(1);
  expect(await stale).toBe('AbortError');
  expect(signals.get('running')!.aborted).toBe(true);
  await finish('running');
  expect(started).toEqual(['running', 'fresh']);
  expect(signals.get('fresh')!.aborted).toBe(false);
});

test('a task that throws does not block the next', async () => {
  const queue = new TaskQueue();
  const header = { id: 0, job: 1, name: '', priority: 'batch', held: false } as const;
  const failed = queue.submit(header, () => Promise.reject(new Error('broken')));
  const next = queue.submit(header, async () => 'done');
  await expect(failed).rejects.toThrow('broken');
  expect(await next).toBe('done');
});
