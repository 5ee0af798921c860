import { spawnSync } from 'node:child_process';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { TaskContext } from '../../../src/core/jobs/context';
import { Log, MOST_ENTRIES } from '../../../src/core/jobs/log';
import { logAsText, logAsXml } from '../../../src/core/jobs/log-export';
import { localPool } from '../../support/pool';

const recordOf = (text: string) => ({
  project: text,
  workers: 3,
  opened: 0,
  closed: 2000,
  dropped: 0,
  entries: [{ time: 1500, worker: 2, job: null, text }],
});

const awkward = fc.string({
  unit: fc.oneof(
    fc.constantFrom(
      ...'<>&"\'\t\r\n\0\x1b\x85\u2028\uFFFE\uFFFF😀',
      ']]>',
      '&amp;',
      '\uD800',
      '\uDC00',
    ),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
});

test('entries are kept in order of time, and the oldest give way', () => {
  const log = new Log(2);
  for (let at = 0; at < MOST_ENTRIES; at++)
    log.add({ time: 2 * at, worker: null, job: 1, text: '' });
  log.add({ time: 5, worker: 1, job: 1, text: 'late' });
  expect(log.entries.slice(0, 4).map(({ time }) => time)).toEqual([2, 4, 5, 6]);
  expect([log.entries.length, log.dropped]).toEqual([MOST_ENTRIES, 1]);
});

test('a worker buffers its lines, sums up long tasks, and is silent about interactive ones', async () => {
  vi.useFakeTimers();
  const pool = localPool(undefined, {
    quiet: async () => {},
    talk: async (_, { log }: TaskContext) => log('hello'),
    fail: () => Promise.reject(new Error('broken')),
  });
  const run = (id: number | undefined, name: string) =>
    pool
      .run({ id, priority: id ? 'batch' : 'interactive' }, (job) =>
        job.run(name as never, 0 as never, 1),
      )
      .catch(() => {});
  for (let task = 0; task < 50; task++)
    await Promise.all([run(7, 'quiet'), run(undefined, 'quiet')]);
  await run(undefined, 'talk');
  await run(8, 'fail');
  expect(pool.log.entries).toEqual([]);
  await vi.runAllTimersAsync();
  expect(pool.log.entries.map(({ worker, job, text }) => [worker, job, text])).toEqual([
    [2, null, 'hello'],
    [2, 8, 'fail failed: broken'],
    [2, 7, '50 quiet tasks took 0 ms'],
  ]);
});

test('the text has a line for each entry, whatever that holds', () => {
  expect(logAsText(recordOf('a\nb')).split('\n')).toEqual([
    'Project: a\\u000ab',
    'Workers: 3',
    'Opened: 1970-01-01T00:00:00.000Z',
    '',
    '1970-01-01T00:00:01.500Z  worker 2  job -     a\\u000ab',
    '',
    'Closed: 1970-01-01T00:00:02.000Z',
    '',
  ]);
});

const PARSE = `
import json, sys, xml.etree.ElementTree as tree
logs = [tree.fromstring(text.encode()) for text in json.load(sys.stdin.buffer)]
print(json.dumps([[log.attrib, log[0].attrib, log[0].text or ''] for log in logs]))`;

test.skipIf(spawnSync('python3', ['-V']).status !== 0)(
  'Python reads any name back from the XML',
  async () => {
    const names = await fc.sample(awkward, { numRuns: 500 });
    const input = JSON.stringify(names.map((name) => logAsXml(recordOf(name))));
    const { stdout, stderr } = spawnSync('python3', ['-c', PARSE], { input, encoding: 'utf8' });
    expect(stderr).toBe('');
    const unspell = (text: string) =>
      text.replace(/\\u([0-9a-f]{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
    const read = JSON.parse(stdout, (_, value) =>
      typeof value === 'string' ? unspell(value) : value,
    );
    const times = { opened: '1970-01-01T00:00:00.000Z', closed: '1970-01-01T00:00:02.000Z' };
    expect(read).toEqual(
      names.map((name) => [
        { version: '1', project: name, workers: '3', dropped: '0', ...times },
        { time: '1970-01-01T00:00:01.500Z', worker: '2' },
        name,
      ]),
    );
  },
);
