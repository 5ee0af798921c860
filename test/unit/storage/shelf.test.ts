import { get, set } from 'idb-keyval';
import { expect, test, vi } from 'vitest';
import { startBrowser } from '../../support/fake-browser';
import { begin, isIntact, makeOutput, recover, snapshot, TILE } from './support';

test('Firefox, which would ask the user, is not asked for persistent storage', async () => {
  const { browser, storage, locker } = await begin();
  Object.assign(navigator, { userAgent: 'Mozilla/5.0 (X11) Gecko/20100101 Firefox/153.0' });
  await locker.save(snapshot('one', { a: await makeOutput(storage, 'a', 2) }));
  expect(browser.persist).not.toHaveBeenCalled();
});

test('a project comes back, and later changes to its tree write only its record', async () => {
  const { browser, storage, locker } = await begin();
  expect(await locker.load()).toBeNull();
  await locker.save(snapshot('empty'));
  expect(browser.persist).not.toHaveBeenCalled();
  const [a, b] = [await makeOutput(storage, 'a', 2), await makeOutput(storage, 'b', 0)];
  await locker.save(snapshot('one', { a, b }));
  expect(browser.persist).toHaveBeenCalledOnce();

  const back = await recover(await browser.disk(), locker.id);
  expect(back.snapshot).toEqual(snapshot('one', { a, b }));
  expect(back.found.outputs).toEqual({ a: 'a', b: 'b' });
  const steps: string[] = [];
  back.browser.watch((step) => steps.push(step));
  await Promise.all(
    ['2', '3', '4'].map((project) => back.locker.save({ ...back.snapshot, project })),
  );
  expect(steps).toEqual(['put project']);
  expect((await recover(await back.browser.disk(), locker.id)).found.project).toBe('4');
});

test('the tree is committed while an output is still being kept', async () => {
  const { browser, storage, locker } = await begin();
  await locker.save(snapshot('one', { a: await makeOutput(storage, 'old', 1) }));
  const a = await makeOutput(storage, 'new', 1);
  let finish!: () => void;
  const slow = new Promise<void>((resolve) => (finish = resolve));
  const keep = vi.spyOn(storage, 'keep').mockImplementationOnce(async (group) => {
    await slow;
    return storage.keep(group);
  });
  const saves = [locker.save(snapshot('two', { a }))];
  await vi.waitUntil(() => keep.mock.calls.length > 0, 60_000);
  saves.push(locker.save(snapshot('three', { a })));
  const stored = () => get(`project/${locker.id}`, browser.store);
  await vi.waitUntil(async () => (await stored()).project === 'three', 60_000);
  const meanwhile = await browser.disk();
  finish();
  await Promise.all(saves);
  const after = await browser.disk();

  expect((await recover(meanwhile, locker.id)).found.outputs).toEqual({ a: 'old' });
  expect((await recover(after, locker.id)).found.outputs).toEqual({ a: 'new' });
  expect(browser.folder.bytes).toBe(TILE);
});

test('an output that is dropped stays usable, and is stored again if it comes back', async () => {
  const { browser, storage, locker } = await begin(TILE);
  const a = await makeOutput(storage, 'a', 3);
  await locker.save(snapshot('one', { a }));
  await locker.save(snapshot('two'));
  expect(await isIntact(storage, a.group, 3)).toBe(true);
  await locker.save(snapshot('undone', { a }));
  const undone = await browser.disk();

  await storage.remove(a.group);
  expect(browser.folder.bytes).toBe(3 * TILE);
  await locker.save(snapshot('redone'));
  expect(browser.folder.files.size).toBe(0);
  expect((await browser.disk()).records.size).toBe(1);
  expect((await recover(undone, locker.id)).found.outputs).toEqual({ a: 'a' });
});

test('a missing or short file costs only its own output', async () => {
  const { browser, storage, locker } = await begin();
  const [a, b, c] = await Promise.all([...'abc'].map((name) => makeOutput(storage, name, 2)));
  await locker.save(snapshot('one', { a, b, c }));
  const disk = await browser.disk();
  disk.files.delete(a.group);
  disk.files.set(b.group, disk.files.get(b.group)!.slice(0, -1));
  const back = await recover(disk, locker.id);
  expect(back.found).toEqual({ project: 'one', outputs: { c: 'c' }, lost: ['a', 'b'] });
  await back.locker.save(back.snapshot);
  expect([...back.browser.folder.files.keys()]).toEqual([c.group]);
});

test('a stored project belongs to one tab, until it is released with its saves done', async () => {
  const { browser, storage, shelf, locker } = await begin();
  await locker.save(snapshot('one'));
  const other = await browser.openTab();
  expect(await shelf.list()).toMatchObject([{ id: locker.id, name: 'Wake', inUse: 'here' }]);
  expect(await other.shelf.list()).toMatchObject([{ inUse: 'elsewhere', outputs: 0 }]);
  expect(await other.shelf.claim(locker.id, 0)).toBeNull();
  expect(await shelf.claim(locker.id)).toBeNull();
  await expect(other.shelf.remove(locker.id)).rejects.toThrow('Wake is open in another tab');
  await expect(shelf.removeData(locker.id)).rejects.toThrow('Wake is open in this tab');

  const a = await makeOutput(storage, 'a', 2);
  const waiting = other.shelf.claim(locker.id, 60_000);
  void locker.save(snapshot('last', { a }));
  locker.release();
  await expect(locker.save(snapshot('too late'))).rejects.toThrow('released');
  // The first tab still has the file open when the second comes for it.
  const loading = (await waiting)!.load();
  await new Promise((resume) => setTimeout(resume, 30));
  await storage.remove(a.group);
  expect(await loading).toEqual({ snapshot: snapshot('last', { a }), lost: [] });
});

test('data that another tab will not let go of is refused, not taken for lost', async () => {
  const { browser, storage, locker } = await begin();
  await locker.save(snapshot('one', { a: await makeOutput(storage, 'a', 1) }));
  locker.release();
  const second = (await (await browser.openTab()).shelf.claim(locker.id, 60_000))!;
  const wait = setTimeout;
  const hurried = vi.spyOn(globalThis, 'setTimeout').mockImplementation((resume) => wait(resume));
  await expect(second.load()).rejects.toThrow(/Wake could not be opened. Another tab/);
  hurried.mockRestore();
  expect((await recover(await browser.disk(), locker.id)).found.outputs).toEqual({ a: 'a' });
});

test('starting removes the files of dead tabs, and spares living and stored ones', async () => {
  const { browser, storage, locker } = await begin(0);
  const [stored, scratch] = [await makeOutput(storage, 'a', 1), await makeOutput(storage, 'b', 1)];
  await locker.save(snapshot('one', { stored }));
  // The hardest moment: this one is kept and closed, and its record is not yet written.
  const arriving = await makeOutput(storage, 'c', 1);
  vi.spyOn(storage, 'keep').mockImplementationOnce(async (group) => {
    const index = await storage.keep(group);
    await storage.remove(group);
    await browser.openTab();
    return index;
  });
  await locker.save(snapshot('two', { stored, arriving }));
  expect([...browser.folder.files.keys()]).toEqual([stored.group, scratch.group, arriving.group]);

  browser.locks.dropAll();
  browser.folder.open.clear();
  await browser.openTab();
  expect([...browser.folder.files.keys()]).toEqual([stored.group, arriving.group]);
});

test('freeing keeps the tree, deleting keeps nothing, and a shared file stays for the other', async () => {
  const { browser, storage, shelf, locker } = await begin();
  const [shared, own] = [await makeOutput(storage, 'a', 2), await makeOutput(storage, 'b', 5)];
  await locker.save(snapshot('one', { shared, own }));
  const copy = (await shelf.claim())!;
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 1000);
  await copy.save(snapshot('two', { shared }));
  clock.mockRestore();
  for (const held of [locker, copy]) held.release();
  for (const { group } of [shared, own]) await storage.remove(group);
  expect(await shelf.list()).toMatchObject([
    { id: copy.id, outputs: 1, bytes: 2 * TILE + 3, inUse: null },
    { id: locker.id, outputs: 2, bytes: 7 * TILE + 3, inUse: null },
  ]);

  await shelf.removeData(locker.id);
  expect(browser.folder.bytes).toBe(2 * TILE);
  await shelf.remove(copy.id);
  const disk = await browser.disk();
  expect([disk.files.size, disk.records.size]).toEqual([0, 1]);
  expect((await recover(disk, locker.id)).found).toEqual({ project: 'one', outputs: {}, lost: [] });
});

test.each([
  ['names its files', { files: { theirs: 3 } }, ['theirs']],
  ['does not', {}, ['theirs', 'stray']],
])('a newer record that %s is refused by name and left alone', async (_, extra, spared) => {
  const record = { version: 4, name: 'Rotor', savedAt: 5, bytes: 3, tree: [], ...extra };
  const browser = await startBrowser({
    records: new Map([['project/new', record]]),
    files: new Map(['theirs', 'stray'].map((name) => [name, new Uint8Array(3)])),
  });
  const { shelf } = await browser.openTab();
  expect(await shelf.list()).toMatchObject([{ name: 'Rotor', newer: true }]);
  const refusal = { name: 'InputError', message: expect.stringMatching(/^Rotor .* newer/) };
  await expect(shelf.remove('new')).rejects.toMatchObject(refusal);
  await expect(shelf.removeData('new')).rejects.toMatchObject(refusal);
  const locker = (await shelf.claim('new'))!;
  await expect(locker.load()).rejects.toMatchObject(refusal);
  await expect(locker.save(snapshot('mine'))).rejects.toMatchObject(refusal);
  expect([...(await browser.disk()).records.values()]).toEqual([record]);
  expect([...browser.folder.files.keys()]).toEqual(spared);
});

test('a damaged record is named, and can be deleted', async () => {
  const { browser, shelf } = await begin();
  await set('project/bad', { version: 1, name: 'Rotor', outputs: 7 }, browser.store);
  const locker = (await shelf.claim('bad'))!;
  await expect(locker.load()).rejects.toThrow('Rotor is damaged');
  locker.release();
  await shelf.remove('bad');
  expect(await shelf.list()).toEqual([]);
});
