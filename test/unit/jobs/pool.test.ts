import { expect, test } from 'vitest';
import { createEndpoint } from '../../../src/core/jobs/endpoint';
import type { Spawn } from '../../../src/core/jobs/member';
import { Pool } from '../../../src/core/jobs/pool';
import { WatchedStorage } from '../../support/pool';

/** A pool whose workers run `task` on each input, in place of the real tasks. */
function poolOf(task: (input: number, worker: number) => Promise<unknown>) {
  const host = { storage: new WatchedStorage(), readFile: () => Promise.reject() };
  let started = 0;
  const spawn: Spawn = () => {
    const worker = started++;
    const sumBins = (input: number) => task(input, worker);
    return { endpoint: createEndpoint({ sumBins }, host, () => {}), kill: () => {} };
  };
  return new Pool(2, spawn, host.storage);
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

test('a closed pool fails the job instead of hanging it', async () => {
  const pool = poolOf(() => new Promise(() => {}));
  const waiting = pool.run({ priority: 'batch' }, (job) => job.all('sumBins', inputs));
  pool.close(new Error('gone'));
  await expect(waiting).rejects.toThrow('gone');
});
