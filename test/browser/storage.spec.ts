import { expect } from '@playwright/test';
import type { Page } from '@playwright/test';
import { frozenFiles, frozenRecords, reviveRecords } from '../support/frozen-storage';
import { App, test } from './app';

/** Square waves at 125 Hz: an amplitude of 2 Pa is 100 dB, and one of 20 Pa is 120 dB. */
function table(amplitude: number, frames = 256, columns = ['p']) {
  const row = (frame: number) => [
    frame / 1000,
    ...columns.map(() => (frame & 4 ? amplitude : -amplitude)),
  ];
  const rows = Array.from({ length: frames }, (_, frame) => row(frame).join());
  return `time,${columns.join()}\n${rows.join('\n')}\n`;
}

const status = (page: Page) => page.getByTitle('Show what this browser has stored');
const stored = (page: Page) => page.getByRole('dialog').getByRole('listitem');

function tileFileSizes(page: Page) {
  return page.evaluate(async () => {
    const root = await navigator.storage.getDirectory();
    const sizes: number[] = [];
    for await (const file of (await root.getDirectoryHandle('eddyscope-tiles')).values())
      sizes.push(
        await (file as FileSystemFileHandle).getFile().then(
          ({ size }) => size,
          () => -1,
        ),
      );
    return sizes;
  });
}

async function dropAndSave(app: App, name: string, amplitude: number, level: string) {
  await app.drop(app.write({ [name]: table(amplitude) }));
  await expect(app.fact('Overall')).toHaveText(level);
  await expect(status(app.page)).toHaveText('Saved');
}

test('a reload brings data back, two tabs keep apart, and space can be freed', async ({
  app,
  page,
  context,
}, info) => {
  await dropAndSave(app, 'quiet.csv', 2, '100.00 dB');
  await page.reload();
  await expect(app.fact('Overall')).toHaveText('100.00 dB');

  const other = new App(await context.newPage(), info);
  await other.visit();
  await expect(other.page.getByText('That project is open in another tab')).toBeVisible();
  await dropAndSave(other, 'loud.csv', 20, '120.00 dB');
  await Promise.all([page.reload(), other.page.reload()]);
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
  await expect(other.fact('Overall')).toHaveText('120.00 dB');

  await status(page).click();
  const theirs = stored(page).filter({ hasNotText: 'Open in this tab' });
  await expect(theirs).toContainText('Open in another tab');
  await expect(theirs.getByRole('button', { disabled: true })).toHaveCount(3);
  expect((await app.axe.include('dialog').analyze()).violations).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(status(page)).toBeFocused();

  await other.page.close();
  const locks = () =>
    page.evaluate(async () => (await navigator.locks.query()).held!.map(({ name }) => name));
  await expect
    .poll(async () => (await locks()).filter((name) => /shelf|tiles/.test(name!)))
    .toHaveLength(2);
  await status(page).click();
  await theirs.getByRole('button', { name: 'Delete' }).click();
  expect(await tileFileSizes(page)).toEqual([256 * 8, 256 * 8]);
  await app.button('Delete for good').click();
  await expect(stored(page)).toHaveCount(1);
  await expect.poll(() => tileFileSizes(page)).toEqual([256 * 8]);

  await app.button('Free its data').click();
  await app.button('Free the data').click();
  await expect(stored(page)).toContainText('no data');
  await expect.poll(() => tileFileSizes(page)).toEqual([]);
  await page.reload();
  await expect(page.getByRole('treeitem')).toContainText('waiting for input');
});

test('a full disk is explained, and saved work stays intact', async ({ app, page, baseURL }) => {
  await dropAndSave(app, 'quiet.csv', 2, '100.00 dB');
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(baseURL!);
  const { usage } = await session.send('Storage.getUsageAndQuota', { origin });
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: usage + 1.5e6 });

  // 2.6 MB of values.
  const columns = Array.from({ length: 20 }, (_, at) => `p${at}`);
  await app.drop(app.write({ 'large.csv': table(20, 2 ** 14, columns) }));
  await expect(page.getByRole('alert')).toContainText(/One output .* no more disk space/);
  await expect(status(page)).toHaveText('Not saved');
  await expect(app.fact('Overall').first()).toHaveText('120.00 dB');
  await expect.poll(async () => (await tileFileSizes(page)).filter(Boolean)).toEqual([256 * 8]);

  await page.reload();
  const node = (name: RegExp) => page.getByRole('treeitem', { name });
  await expect(node(/large/)).toContainText('waiting for input');
  await node(/quiet/).click();
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
});

test('denied storage is explained, and the app still works', async ({ app, page }) => {
  await page.addInitScript(() => {
    const deny = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    Object.defineProperty(window, 'sessionStorage', { get: deny });
    IDBFactory.prototype.open = deny;
    LockManager.prototype.request = async () => deny();
    Reflect.deleteProperty(Navigator.prototype, 'storage');
  });
  await app.visit();
  await app.drop(app.write({ 'quiet.csv': table(2) }));
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
  await expect(page.getByRole('alert')).toContainText('does not let this page store anything');
  await app.button('Not saved').click();
  await expect(page.getByRole('dialog')).toContainText(/Nothing is stored.*private browsing/);
});

test('stored data of version 1 opens', async ({ app, page }) => {
  const records = await page.evaluateHandle(reviveRecords, frozenRecords);
  const files = frozenFiles.map(([name, bytes]) => ({ name, bytes: [...bytes] }));
  await status(page).click();
  await expect(stored(page)).toHaveText('Nothing is stored.');
  await app.button('Close').click();
  await page.evaluate(
    async ({ records, files }) => {
      const opening = indexedDB.open('eddyscope-shelf');
      await new Promise((opened) => (opening.onsuccess = opened));
      const transaction = opening.result.transaction('records', 'readwrite');
      for (const [key, value] of records) transaction.objectStore('records').put(value, key);
      await new Promise((done) => (transaction.oncomplete = done));
      const root = await navigator.storage.getDirectory();
      const folder = await root.getDirectoryHandle('eddyscope-tiles', { create: true });
      for (const { name, bytes } of files) {
        const file = await (await folder.getFileHandle(name, { create: true })).createWritable();
        await file.write(Uint8Array.from(bytes));
        await file.close();
      }
    },
    { records, files },
  );

  await status(page).click();
  await stored(page).getByRole('button', { name: 'Open' }).click();
  await expect(page.getByRole('treeitem')).toContainText(['done', 'done', 'done']);
  // Amplitudes of 1 to 5 Pa have a mean square of 5.5 Pa².
  await expect(app.fact('Overall', 'Area-weighted mean')).toHaveText('101.38 dB');
  await page.getByRole('treeitem', { name: /^table/ }).click();
  const { bytes } = await app.downloaded(() => app.command('Export', 'Download again'));
  expect(String(bytes)).toMatch(/^4,4\.5,.*,3\.535533\d*$/m);
});
