import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { threadSpawner } from '../../../src/cli/thread';
import { Pool } from '../../../src/core/jobs/pool';
import type { Job } from '../../../src/core/jobs/pool';
import { cancellation } from '../../../src/core/jobs/queue';
import { Scheduler } from '../../../src/core/jobs/scheduler';
import { WatchedStorage } from '../../support/pool';
import type { Script } from '../../support/thread';

const outDir = mkdtempSync(join(tmpdir(), 'eddyscope-threads-'));

beforeAll(async () => {
  const output = { entryFileNames: 'thread.mjs' };
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'silent',
    ssr: { noExternal: true },
    build: { ssr: 'test/support/thread.ts', outDir, rolldownOptions: { output } },
  });
});
afterAll(() => rmSync(outDir, { recursive: true }));

function start(script = 'thread.mjs') {
  const storage = new WatchedStorage();
  const spawn = vi.fn(threadSpawner(pathToFileURL(join(outDir, script)), storage));
  const pool = new Pool(2, spawn, storage);
  onTestFinished(() => pool.close(cancellation()));
  return { pool, spawn, jobs: new Scheduler(pool) };
}

const cell = () => new Int32Array(new SharedArrayBuffer(4));
const act = (job: Job, script: Script, worker = 0) =>
  job.run('act' as never, script as never, worker) as Promise<number>;
const until = (check: () => void) => vi.waitFor(check, { timeout: 60_000, interval: 5 });

test('terminate ends a spinning task, and other jobs do not notice', async () => {
  const { pool, jobs, spawn } = start();
  const [spinning, beside, elsewhere, gate, unrun] = [cell(), cell(), cell(), cell(), cell()];
  const others = Promise.all([
    pool.run({ priority: 'interactive' }, (job) => act(job, { starts: beside, gate })),
    pool.run({ priority: 'batch' }, (job) => act(job, { starts: elsewhere, gate }, 1)),
  ]);
  await until(() => expect([beside[0], elsewhere[0]]).toEqual([1, 1]));
  const stuck = jobs.submit({
    label: 'stuck',
    work: (job) =>
      Promise.all([act(job, { starts: spinning, spin: true }), act(job, { starts: unrun }, 1)]),
  });
  const next = jobs.submit({ label: 'next', work: (job) => act(job, { starts: cell() }) });
  await until(() => expect(spinning[0]).toBe(1));

  stuck.terminate();
  await expect(stuck.result).rejects.toMatchObject({ name: 'AbortError' });
  expect(await next.result).toBe(1);
  await until(() => expect(beside[0]).toBe(2));
  Atomics.store(gate, 0, 1);
  // The second worker, where the job's task was only waiting, was left alone.
  expect(await others).toEqual([2, 1]);
  expect(spawn).toHaveBeenCalledTimes(3);
  expect([stuck.state, spinning[0], unrun[0]]).toEqual(['cancelled', 1, 0]);
});

test.each(['exit', 'throw'] as const)('a death by %s costs one retry', async (by) => {
  const { jobs } = start();
  const ticket = jobs.submit({
    label: 'fragile',
    work: (job) =>
      Promise.all([act(job, { starts: cell(), deaths: 1, by }), act(job, { starts: cell() })]),
  });
  expect(await ticket.result).toEqual([2, 1]);
  const cause = by === 'exit' ? 'it exited with code 7' : 'uncaught';
  const lines = () => jobs.log.entries.map(({ worker, job, text }) => [worker, job, text]);
  await until(() => expect(lines()).toContainEqual([1, ticket.id, 'start 2']));
  expect(lines()).toContainEqual([1, null, `The worker died: ${cause}`]);
  expect(lines()).toContainEqual([1, ticket.id, 'Trying act again']);
});

test('a second death fails only the job that caused it', async () => {
  const { pool, jobs } = start();
  const [deadly, innocent, gate] = [cell(), cell(), cell()];
  const beside = pool.run({ priority: 'interactive' }, (job) =>
    act(job, { starts: innocent, gate }),
  );
  const bad = jobs.submit({ label: 'bad', work: (job) => act(job, { starts: deadly, deaths: 9 }) });
  const good = jobs.submit({ label: 'good', work: (job) => act(job, { starts: cell() }) });
  await expect(bad.result).rejects.toThrow(/Two workers in turn stopped while running act/);
  Atomics.store(gate, 0, 1);
  await beside;
  expect([bad.state, deadly[0], await good.result]).toEqual(['failed', 2, 1]);
});

test('a script that cannot load is tried twice, and then fails the job', async () => {
  const { jobs, spawn } = start('missing.mjs');
  const ticket = jobs.submit({
    label: 'hopeless',
    work: (job) => Promise.all([0, 1, 2].map(() => act(job, { starts: cell() }))),
  });
  await expect(ticket.result).rejects.toThrow(/could not start.*missing\.mjs/);
  expect(spawn).toHaveBeenCalledTimes(2);
});
