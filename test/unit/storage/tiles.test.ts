import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { TileIndex } from '../../../src/core/store/storage';
import { startBrowser } from '../../support/fake-browser';
import { begin, isIntact, makeOutput, TILE, tile } from './support';

test('data larger than memory is written once, and adopted without being read', async () => {
  const { browser, storage } = await begin(3 * TILE);
  const { group } = await makeOutput(storage, 'a', 10);
  const index = (await storage.keep(group))!;
  await storage.keep(group);
  expect(browser.folder.bytesWritten).toBe(10 * TILE);

  const next = await startBrowser();
  const tab = await next.openTab();
  next.folder.files.set(group, browser.folder.flushed.get(group)!);
  expect(await tab.storage.adopt(group, index)).toBe(true);
  expect(next.folder.bytesRead).toBe(0);
  expect(await isIntact(tab.storage, group, 10)).toBe(true);
});

test('kept tiles are read from memory until newer ones need the room', async () => {
  const { browser, storage } = await begin(4 * TILE);
  const kept = await makeOutput(storage, 'kept', 4);
  await storage.keep(kept.group);
  expect(await isIntact(storage, kept.group, 4)).toBe(true);
  expect(browser.folder.bytesRead).toBe(0);

  await makeOutput(storage, 'newer', 3);
  expect([...browser.folder.files.keys()]).toEqual([kept.group]);
  expect(await isIntact(storage, kept.group, 4)).toBe(true);
  expect(browser.folder.bytesRead).toBe(3 * TILE);
});

test('a read that arrives while a large group is being kept does not wait for it', async () => {
  const { browser, storage } = await begin();
  await storage.write([0, 1, 2].map((index) => tile('large', index, 2 ** 22)));
  const writtenAtRead = new Promise((resolve) => {
    browser.watch((step) => {
      if (step !== 'write') return;
      // As a message from another thread would, it needs a turn of the event loop.
      setImmediate(() => isIntact(storage, 'large', 1).then(() => resolve(folder.bytesWritten)));
    });
  });
  const { folder } = browser;
  await storage.keep('large');
  expect(await writtenAtRead).toBeLessThan(3 * 2 ** 22);
});

test('repeated writes cost no budget, and late ones are ignored until adoption', async () => {
  const { browser, storage } = await begin(2 * TILE);
  for (let attempt = 0; attempt < 5; attempt++) await storage.write([tile('a', 0)]);
  await storage.write([tile('a', 1)]);
  expect(browser.folder.files.size).toBe(0);

  const index = (await storage.keep('a'))!;
  await storage.remove('a');
  await storage.write([tile('a', 2), tile('a', 3), tile('a', 4)]);
  expect(await storage.keep('a')).toBeNull();
  await makeOutput(storage, 'b', 2);
  expect(browser.folder.bytes).toBe(2 * TILE);

  expect(await storage.adopt('a', index)).toBe(true);
  await storage.write([tile('a', 2)]);
  expect(await isIntact(storage, 'a', 3)).toBe(true);
  await storage.remove('a');
  expect(browser.folder.bytes).toBe(2 * TILE);
});

test('a group that is removed while it is being kept leaves no file', async () => {
  const { browser, storage } = await begin();
  await storage.write([0, 1].map((index) => tile('large', index, 2 ** 22)));
  let removed: Promise<void> | undefined;
  browser.watch((step) => {
    if (step === 'flush') removed ??= storage.remove('large');
  });
  expect(await storage.keep('large')).toBeNull();
  await removed;
  expect(browser.folder.files.size).toBe(0);
});

test('no order of writing, keeping, failing and reopening loses a tile', async () => {
  const actions = fc.constantFrom('add', 'add', 'repeat', 'keep', 'fail', 'drop', 'press', 'open');
  await fc.assert(
    fc.property(fc.nat(5), fc.array(actions, { size: 'medium' }), async (budget, plan) => {
      const { browser, storage } = await begin(budget * TILE);
      let count = 0;
      let kept: TileIndex | null = null;
      for (const action of plan) {
        if (action === 'add') await storage.write([tile('g', count++)]);
        if (action === 'repeat' && count > 0) await storage.write([tile('g', (count - 1) >> 1)]);
        if (action === 'press') await storage.remove((await makeOutput(storage, 'x', 3)).group);
        if (action === 'fail') browser.folder.capacity = browser.folder.bytes + 1.5 * TILE;
        if (action === 'keep' || action === 'fail')
          kept = await storage.keep('g').catch(() => kept);
        browser.folder.capacity = Infinity;
        if (action === 'drop') kept = await storage.keepOnly('g', 0).then(() => null);
        if (action === 'open' && kept) {
          await storage.remove('g');
          expect(await storage.adopt('g', kept)).toBe(true);
          count = kept.tiles.length;
        }
        expect(await isIntact(storage, 'g', count)).toBe(true);
      }
    }),
    { numRuns: 60 },
  );
});
