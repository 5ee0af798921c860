import { expect, test } from 'vitest';
import type { TaskRequest } from '../../../src/core/jobs/endpoint';
import { Pool } from '../../../src/core/jobs/pool';
import { TaskQueue } from '../../../src/core/jobs/queue';
import { WatchedStorage } from '../../support/pool';

/** A pool whose workers run `task` on each input, in place of the real tasks. */
function poolOf(task: (input: number, worker: number) => Promise<unknown>) {
  const endpoints = [0, 1].map((worker) => {
    const queue = new TaskQueue();
    return {
      run: ({ job, priority, input }: TaskRequest) =>
        queue.submit(job, priority, () => task(input as number, worker)),
      cancel: async (job: number) => queue.cancel(job),
      forget: async () => {},
    };
  });
  return new Pool(endpoints, new WatchedStorage());
}

const inputs = [0, 1, 2, 3, 4, 5] as never[];
const turn = () => new Promise(setImmediate);

test('tasks are dealt evenly, counted, and answered in order', async () => {
  const progress: number[] = [];
  const outputs = await poolOf(async (input, worker) => `${input} on ${worker}`).run(
    { priority: 'batch', onProgress: (done) => progress.push(done) },
    (job) => job.all('sumBins', inputs),
  );
  expect(outputs).toEqual(['0 on 0', '1 on 1', '2 on 0', '3 on 1', '4 on 0', '5 on 1']);
  expect(progress).toEqual([0, 1, 2, 3, 4, 5, 6]);
});

test('a failure cancels the rest, and is reported once nothing is running', async () => {
  const finished: number[] = [];
  const pool = poolOf(async (input) => {
    if (input === 0) throw new Error('broken');
    for (let wait = 0; wait < 5; wait++) await turn();
    finished.push(input);
  });
  await expect(
    pool.run({ priority: 'batch' }, (job) => job.all('sumBins', inputs)),
  ).rejects.toThrow('broken');
  expect(finished).toContain(1);
  expect(finished).not.toContain(5);
});

test('a dead worker fails the job instead of hanging it', async () => {
  const pool = poolOf(() => new Promise(() => {}));
  const waiting = pool.run({ priority: 'batch' }, (job) => job.all('sumBins', inputs));
  pool.fail(new Error('gone'));
  await expect(waiting).rejects.toThrow('gone');
});
