import { expect, test, vi } from 'vitest';
import type { TaskContext } from '../../../src/core/jobs/context';
import { Meter } from '../../../src/core/jobs/meter';
import { Scheduler } from '../../../src/core/jobs/scheduler';
import type { Submission } from '../../../src/core/jobs/ticket';
import { fillGroup } from '../../../src/core/store/storage';
import { localPool, WatchedStorage } from '../../support/pool';

const CANCELLED = { name: 'AbortError' };
const until = (check: () => void) => vi.waitFor(check, { timeout: 60_000, interval: 2 });

/** Jobs of tasks named "a0", "a1" and so on, each of which writes a tile when it is told to end. */
function harness() {
  const started: string[] = [];
  const endings = new Map<string, (error?: Error) => void>();
  async function step({ name, group }: { name: string; group: string }, context: TaskContext) {
    started.push(name);
    await new Promise<void>((resolve, reject) =>
      endings.set(name, (error) => (error ? reject(error) : resolve())),
    );
    await context.storage.write([{ group, name, bytes: new ArrayBuffer(4) }]);
    return name;
  }
  const storage = new WatchedStorage();
  const pool = localPool(storage, { step });
  const jobs = new Scheduler(pool);

  const submit = (label: string, tasks = 1, options: Partial<Submission<unknown>> = {}) =>
    jobs.submit({
      label,
      work: (job) =>
        fillGroup(job.storage, label, (group) => {
          const inputs = Array.from({ length: tasks }, (_, at) => ({ name: label + at, group }));
          return job.all('step' as never, inputs as never[]);
        }),
      ...options,
    });
  const begun = (...names: string[]) =>
    until(() => expect(started).toEqual(expect.arrayContaining(names)));
  async function end(name: string, error?: Error) {
    await begun(name);
    endings.get(name)!(error);
  }
  const states = () => jobs.tickets.map(({ state }) => state).join(' ');
  return { jobs, pool, storage, started, submit, begun, end, states };
}

test('jobs run one at a time, first in, first out, and a held one keeps its place', async () => {
  const { submit, end, states, started } = harness();
  const [a, b, c, d] = [...'abcd'].map((label) => submit(label));
  b.hold();
  expect(states()).toBe('running held queued queued');
  await end('a0');
  expect(await a.result).toEqual(['a0']);
  expect(states()).toBe('done held running queued');
  b.activate();
  for (const name of ['c0', 'b0', 'd0']) await end(name);
  await Promise.all([c.result, d.result]);
  expect(started).toEqual(['a0', 'c0', 'b0', 'd0']);
});

test('a job that cannot wait starts beside the queue, and its tasks go first', async () => {
  const { submit, begun, end, states, started } = harness();
  submit('a', 4);
  submit('b');
  await begun('a0', 'a1');
  submit('now', 1, { atOnce: true });
  expect(states()).toBe('running queued running');
  await end('a0');
  await begun('now0');
  expect(started).toEqual(['a0', 'a1', 'now0']);
});

test("holding a running job parks its tasks in the workers' queues until its turn", async () => {
  const { pool, submit, begun, end, states, started } = harness();
  const a = submit('a', 4);
  const b = submit('b');
  await begun('a0', 'a1');
  a.hold();
  await end('a0');
  await end('a1');
  await begun('b0');
  const parked = { job: a.id, name: 'step', state: 'held', count: 1 };
  const running = { job: b.id, name: 'step', state: 'running', count: 1 };
  await until(() => expect(pool.queues).toEqual([[running, parked], [parked]]));
  a.activate();
  expect([states(), a.fraction, started.length]).toEqual(['queued running', 0.5, 3]);
  for (const name of ['b0', 'a2', 'a3']) await end(name);
  expect(await a.result).toEqual(['a0', 'a1', 'a2', 'a3']);
});

test('a dependant waits for a held job, and lets others pass', async () => {
  const { submit, end, states } = harness();
  const first = submit('first');
  const parent = submit('parent');
  submit('child', 1, { after: [parent] });
  const other = submit('other');
  parent.hold();
  await end('first0');
  await first.result;
  expect(states()).toBe('done held queued running');
  await end('other0');
  await other.result;
  expect(states()).toBe('done held queued done');
  parent.activate();
  await end('parent0');
  await parent.result;
  expect(states()).toBe('done done running done');
});

test('a failure cancels its dependants with the reason, and leaves no half result', async () => {
  const { jobs, storage, submit, end, states } = harness();
  const parent = submit('parent', 2);
  const child = submit('child', 1, { after: [parent], details: ['p'] });
  const grandchild = submit('grandchild', 1, { after: [child] });
  submit('other');
  await end('parent0');
  await until(() => expect(storage.groups.size).toBe(1));
  await end('parent1', new Error('broken'));
  await expect(parent.result).rejects.toThrow('broken');
  await expect(grandchild.result).rejects.toMatchObject(CANCELLED);
  expect(states()).toBe('failed cancelled cancelled running');
  expect([parent.error, storage.groups.size]).toEqual(['broken', 0]);
  expect(child.details).toEqual(['p', 'It needs “parent”, which failed.']);
  expect(
    jobs.log.entries.filter(({ job }) => job === grandchild.id).map(({ text }) => text),
  ).toEqual([
    'Queued: grandchild',
    'It needs “child”, which was cancelled.',
    'Cancelled: grandchild',
  ]);
  expect(submit('late', 1, { after: [parent] }).state).toBe('cancelled');
});

test('cancel drops waiting tasks, held or not, and waits for running ones', async () => {
  const { storage, submit, begun, end, started } = harness();
  const controller = new AbortController();
  const a = submit('a', 6, { signal: controller.signal });
  await begun('a0', 'a1');
  a.hold();
  controller.abort();
  await end('a0');
  expect([a.stopping, a.signal.aborted]).toEqual([true, true]);
  await end('a1');
  await expect(a.result).rejects.toMatchObject(CANCELLED);
  expect([a.state, started, storage.groups.size]).toEqual(['cancelled', ['a0', 'a1'], 0]);
  expect(submit('b', 1, { signal: controller.signal }).state).toBe('cancelled');
});

test('terminate does not wait for work that ignores it, whose late result is discarded', async () => {
  const { submit, states } = harness();
  const discard = vi.fn();
  let finish!: (result: string) => void;
  const deaf = submit('deaf', 0, { work: () => new Promise((done) => (finish = done)), discard });
  submit('next');
  deaf.terminate();
  await expect(deaf.result).rejects.toMatchObject(CANCELLED);
  finish('late');
  await until(() => expect(discard).toHaveBeenCalledWith('late'));
  expect(states()).toBe('cancelled running');
});

test('holding or cancelling all starts nothing on the way, and spares the screen', async () => {
  const { jobs, submit, end, states, started } = harness();
  const [a] = [...'abc'].map((label) => submit(label));
  const screen = submit('screen', 1, { atOnce: true, fleeting: true });
  jobs.holdAll();
  expect(states()).toBe('held held held running');
  jobs.activateAll();
  expect(states()).toBe('running queued queued running');
  jobs.cancelAll();
  await end('a0');
  await end('screen0');
  await Promise.allSettled([a.result, screen.result]);
  expect([states(), started]).toEqual(['cancelled cancelled cancelled', ['a0', 'screen0']]);
});

test('only the last hundred finished jobs are listed', async () => {
  const { jobs, submit } = harness();
  await Promise.all(Array.from({ length: 130 }, () => submit('empty', 0).result));
  expect([jobs.tickets.length, jobs.tickets[0].id]).toEqual([100, 31]);
});

test('the time left takes no account of time spent held', () => {
  const now = vi.spyOn(performance, 'now');
  const meter = new Meter();
  for (const [time, running] of [
    [0, true],
    [1000, false],
    [60_000, true],
  ] as const) {
    now.mockReturnValue(time);
    meter.run(running);
  }
  now.mockReturnValue(61_000);
  meter.advance(1, 4);
  now.mockRestore();
  expect([meter.fraction, meter.secondsLeft]).toEqual([0.25, 6]);
});
