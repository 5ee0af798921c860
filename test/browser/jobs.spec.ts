import { expect } from '@playwright/test';
import type { Page } from '@playwright/test';
import { test, toneTable } from './app';

const workersOf = (page: Page, kind: string) =>
  page.workers().filter((worker) => worker.url().includes(`${kind}.worker`));
const statusButton = (page: Page, name: string) =>
  page.getByRole('contentinfo').getByRole('button', { name, exact: true });

/** Makes each worker hang in its next reading of a file, and returns once they are all up. */
async function sabotage(page: Page, how: 'wait' | 'spin') {
  // The first sign of files starts the workers.
  const picker = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose files' }).click();
  await picker;
  await statusButton(page, 'Jobs').click();
  const queues = page.getByRole('group', { name: "Workers' queues" });
  await expect(queues).toContainText('Worker 1');
  await expect(queues).not.toContainText('starts when needed');
  for (const worker of workersOf(page, 'compute'))
    await worker.evaluate((how) => {
      Blob.prototype.arrayBuffer = () => {
        while (how === 'spin');
        return new Promise(() => {});
      };
    }, how);
  return queues;
}

test('a killed worker is replaced and its task retried, as the log and its exports tell', async ({
  app,
  page,
}) => {
  const queues = await sabotage(page, 'wait');
  await app.drop(app.write({ '<a>&]]>.csv': toneTable() }));
  await expect(queues.getByRole('row', { name: /scanFiles 1/ })).toBeVisible();
  const killed = workersOf(page, 'compute');
  for (const worker of killed.toReversed())
    await worker.evaluate(() => void setTimeout(() => self.close()));
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
  await expect(page.getByRole('alert')).toHaveCount(0);

  const row = page.getByRole('region', { name: 'Jobs' }).getByRole('listitem', { name: '<a>&]]>' });
  await expect(row).toContainText('Done');
  const axe = () => app.axe.include('section:has(+ footer)').analyze();
  expect((await axe()).violations).toEqual([]);
  await row.getByRole('button', { name: 'Show its log' }).click();
  const entries = page.getByRole('group', { name: 'Log entries' });
  // Job 1 gathered the files.
  await expect(entries).toContainText(/Worker 1\s*Job 2\s*scanFiles took/);
  await expect(entries).not.toContainText('spectra');
  await page.getByLabel('Show the log of').selectOption('All jobs');
  await expect(entries).toContainText('spectra');
  expect((await axe()).violations).toEqual([]);

  async function save(format: string) {
    const { bytes } = await app.downloaded(() => app.button(`Save as ${format}`).click());
    return String(bytes);
  }
  expect(await save('text')).toMatch(
    /worker 1 +job - +The worker died[^]*job 2 +Trying scanFiles again/,
  );
  const read = await page.evaluate(
    (xml) => {
      const log = new DOMParser().parseFromString(xml, 'application/xml');
      const texts = [...log.querySelectorAll('[job="2"]')].map((entry) => entry.textContent);
      const workers = log.documentElement.getAttribute('workers');
      return { faults: log.querySelectorAll('parsererror').length, workers, texts };
    },
    await save('XML'),
  );
  expect(read).toEqual({
    faults: 0,
    workers: String(killed.length),
    texts: expect.arrayContaining([expect.stringContaining('Reading <a>&]]>')]),
  });

  await page.keyboard.press('Escape');
  await expect(statusButton(page, 'Log')).toBeFocused();
});

test('a spinning job is terminated, and the loss of the storage is told once', async ({
  app,
  page,
}) => {
  const queues = await sabotage(page, 'spin');
  const files = app.write({ 'mic.csv': toneTable() });
  await app.drop(files);
  await expect(queues.getByRole('row', { name: /scanFiles 1/ })).toBeVisible();
  const row = page.getByRole('region', { name: 'Jobs' }).getByRole('listitem').first();
  await row.getByRole('button', { name: 'Cancel' }).click();
  await expect(row).toContainText('Stopping');
  await row.getByRole('button', { name: 'Terminate' }).click();
  await expect(row).toContainText('Cancelled');

  await workersOf(page, 'storage')[0].evaluate(() => void setTimeout(() => self.close()));
  await expect(page.getByRole('alert')).toContainText('Reload the page');
  await app.drop(files);
  await expect(row).toContainText('Failed');
  await expect(page.getByRole('alert')).toHaveText(/^\s*The worker that holds the data stopped/);
});
