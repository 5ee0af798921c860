import { expect, test, vi } from 'vitest';
import { quotaError, startBrowser } from '../../support/fake-browser';
import type { Disk } from '../../support/fake-browser';
import { begin, isIntact, makeOutput, recover, snapshot, TILE } from './support';

/** A saved project, and a change that replaces, extends, adds and deletes an output. */
async function beforeChange() {
  const begun = await begin(6 * TILE);
  const { storage, locker } = begun;
  const make = makeOutput.bind(null, storage);
  const old = { a: await make('a1', 2), b: await make('b1', 2), c: await make('c1', 1) };
  await locker.save(snapshot('before', old));
  const outputs = { a: await make('a2', 3), b: await make('b2', 4, old.b), d: await make('d2', 3) };
  for (const { group } of [old.a, old.c]) await storage.remove(group);
  return { ...begun, outputs, change: snapshot('after', outputs) };
}

const BEFORE = { project: 'before', outputs: { a: 'a1', b: 'b1', c: 'c1' }, lost: [] };
const AFTER = { project: 'after', outputs: { a: 'a2', b: 'b2', d: 'd2' }, lost: [] };

/** The old state, or the new tree with each node's old or new output; and no file to spare. */
async function expectWhole(disk: Disk, id: string) {
  const { found, browser, snapshot } = await recover(disk, id);
  if (found.project === 'before') expect(found).toEqual(BEFORE);
  else {
    expect(found.lost).toEqual([]);
    expect(Object.values(found.outputs).join()).toMatch(/^a[12],b[12](,d2)?$/);
  }
  const needed = [...snapshot.outputs.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  expect(browser.folder.bytes).toBe(needed);
  expect((await browser.disk()).records.size).toBe(1 + snapshot.outputs.size);
  return found;
}

test('a kill or a power cut at any step of a save leaves a whole project', async () => {
  const { browser, locker, change } = await beforeChange();
  const moments: Promise<Disk>[] = [];
  browser.watch(() => moments.push(browser.disk(), browser.disk(browser.folder.flushed)));
  await locker.save(change);
  const states = new Set<string>();
  for (const disk of await Promise.all([...moments, browser.disk()]))
    states.add(JSON.stringify(await expectWhole(disk, locker.id)));
  expect(states.size).toBeGreaterThanOrEqual(4);
  expect([...states].at(-1)).toBe(JSON.stringify(AFTER));
});

test.each([
  ['one step', (step: number, failing: number) => step === failing],
  ['every step from one on', (step: number, failing: number) => step >= failing],
])('a failure at %s loses nothing, and a later save makes it good', async (_, fails) => {
  let failing = 0;
  for (let steps = Infinity; failing < steps; failing++) {
    const { browser, storage, locker, outputs, change } = await beforeChange();
    steps = 0;
    browser.watch(() => {
      if (fails(steps++, failing)) throw new DOMException('Broken', 'UnknownError');
    });
    const error = await locker.save(change).catch((error: Error) => error);
    browser.watch(() => undefined);
    if (error) expect(error.name).toBe('InputError');
    for (const { group, bytes } of Object.values(outputs))
      expect(await isIntact(storage, group, bytes / TILE)).toBe(true);
    const failed = await browser.disk();

    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_600_000);
    await locker.save(change);
    clock.mockRestore();
    expect(await expectWhole(await browser.disk(), locker.id)).toEqual(AFTER);
    const found = await expectWhole(failed, locker.id);
    if (!error) expect(found).toEqual(AFTER);
  }
  expect(failing).toBeGreaterThan(20);
});

test.each(['a short write', 'write', 'put output'])(
  'a disk that is full at %s keeps what fits, and is not filled again until there is room',
  async (where) => {
    const { browser, storage, locker } = await begin();
    const { folder } = browser;
    const old = await makeOutput(storage, 'old', 8);
    await locker.save(snapshot('one', { old }));
    if (where === 'a short write') folder.capacity = 12.5 * TILE;
    browser.watch((step) => {
      if (step === where && folder.bytes > 12.5 * TILE) throw quotaError();
    });
    const large = await makeOutput(storage, 'large', 6);
    const small = await makeOutput(storage, 'small', 2);
    const full = /^One output of Wake could not be saved.* no more disk space/;
    await expect(locker.save(snapshot('two', { old, large, small }))).rejects.toThrow(full);
    expect(folder.bytes).toBe(10 * TILE);
    expect(await isIntact(storage, large.group, 6)).toBe(true);

    const { bytesWritten } = folder;
    await expect(locker.save(snapshot('three', { old, large, small }))).rejects.toThrow(full);
    expect(folder.bytesWritten).toBe(bytesWritten);
    const whenFull = await browser.disk();
    await locker.save(snapshot('four', { large, small }));
    const withRoom = await browser.disk();

    expect((await recover(whenFull, locker.id)).found).toEqual({
      project: 'three',
      outputs: { old: 'old', small: 'small' },
      lost: [],
    });
    const { found } = await recover(withRoom, locker.id);
    expect(found.outputs).toEqual({ large: 'large', small: 'small' });
  },
);

test.each(['save', 'removeData'])('%s frees data on a disk too full for a record', async (how) => {
  const { browser, storage, shelf, locker } = await begin();
  const a = await makeOutput(storage, 'a', 2);
  await locker.save(snapshot('one', { a }));
  browser.watch((step) => {
    if (step.startsWith('put') && browser.folder.bytes > 0) throw quotaError();
  });
  await expect(locker.save(snapshot('two', { a }))).rejects.toThrow(/^Changes to Wake.*disk space/);
  await storage.remove(a.group);
  if (how === 'save') await locker.save(snapshot('one'));
  locker.release();
  if (how === 'removeData') await shelf.removeData(locker.id);
  const { found } = await recover(await browser.disk(), locker.id);
  expect(found).toEqual({ project: 'one', outputs: {}, lost: [] });
});

const deny = () => {
  throw new DOMException('Denied', 'SecurityError');
};

test.each<[string, () => unknown, number]>([
  ['no IndexedDB', () => vi.stubGlobal('indexedDB', undefined), 0],
  ['IndexedDB denied', () => vi.stubGlobal('indexedDB', { open: deny }), 0],
  ['plain http', () => vi.stubGlobal('navigator', {}), 0],
  ['no file system', () => Object.assign(navigator.storage, { getDirectory: deny }), 1],
])('with %s, saving explains and the data stays usable', async (_, withhold, trees) => {
  const browser = await startBrowser();
  withhold();
  const { storage, shelf } = await browser.openTab();
  const locker = (await shelf.claim())!;
  expect(await locker.load()).toBeNull();
  const a = await makeOutput(storage, 'a', 2);
  await expect(locker.save(snapshot('one', { a }))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(/^Changes to Wake could not be saved.*private browsing/),
  });
  expect(await isIntact(storage, a.group, 2)).toBe(true);
  expect(await shelf.list()).toHaveLength(trees);
});
