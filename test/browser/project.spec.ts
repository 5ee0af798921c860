import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { expectNumber, test, toneTable } from './app';
import type { App } from './app';

/** microphone (× 10) > passed > rms > table.csv, and beside them mean and a view. */
const PROJECT = readFileSync('test/fixtures/project/version-1.eddyproj');

async function expectStatus(app: App, statuses: Record<string, string>) {
  for (const [name, status] of Object.entries(statuses))
    await expect(app.node(name), name).toContainText(status);
}

async function openWithCase(app: App) {
  const files = { 'tone.eddyproj': PROJECT, 'caseA/monitors/microphone.csv': toneTable() };
  await app.drop(app.write(files));
  await expect(app.fact('Overall')).toHaveText('120.00 dB');
}

async function relink(app: App, files: Record<string, string>) {
  const chooser = app.page.waitForEvent('filechooser');
  await app.command('File', 'Relink to another case…');
  await (await chooser).setFiles(app.write(files));
}

/** The one value in the table that `action` causes to be downloaded. */
async function exported(app: App, action: () => Promise<unknown>) {
  const file = await app.downloaded(action);
  expect(file.name).toBe('table.csv');
  return Number(String(file.bytes).trim().split(',').at(-1));
}

/** Stalls each worker at its next request for tiles. Returns how to free those that can answer. */
async function jamWorkers(app: App, how: 'spin' | 'wait') {
  await app.command('Jobs', 'Show jobs');
  const queues = app.page.getByRole('group', { name: "Workers' queues" });
  await expect(queues).toContainText('Worker 1');
  await expect(queues).not.toContainText('starts when needed');
  await expect(app.page.locator('.scatterlayer .trace')).not.toHaveCount(0);
  const workers = app.page.workers().filter((one) => one.url().includes('compute'));
  for (const worker of workers)
    await worker.evaluate((how) => {
      const post = MessagePort.prototype.postMessage;
      const freed = new Promise((free) => Object.assign(self, { free }));
      void freed.then(() => (MessagePort.prototype.postMessage = post));
      MessagePort.prototype.postMessage = function (...message: [{ path?: string[] }]) {
        const send = () => Reflect.apply(post, this, message);
        if (message[0]?.path?.[0] !== 'read') return send();
        while (how === 'spin');
        void freed.then(send);
      };
    }, how);
  return () => Promise.allSettled(workers.map((worker) => worker.evaluate('free()')));
}

test('dependent jobs run parents first, and are held, cancelled and terminated', async ({
  app,
  page,
}) => {
  await openWithCase(app);
  const free = await jamWorkers(app, 'spin');
  await app.button('Run all 4').click();
  await expectStatus(app, {
    passed: 'running',
    rms: 'queued',
    'table.csv': 'queued',
    mean: 'queued',
  });
  const jobs = page.getByRole('region', { name: 'Jobs' });
  const steer = (job: string, name: string) =>
    jobs
      .getByRole('listitem', { name: job, exact: true })
      .first()
      .getByRole('button', { name })
      .click();

  await steer('Calculate microphone / mean', 'Hold');
  await steer('Calculate microphone / passed / rms', 'Cancel');
  await expectStatus(app, { rms: 'not run', 'table.csv': 'not run', mean: 'held' });
  await steer('Calculate microphone / passed', 'Terminate');
  await expectStatus(app, { passed: 'not run', mean: 'held' });

  await free();
  const rms = await exported(app, () => app.onNode('table.csv', 'Run'));
  expect(rms).toBeCloseTo(20, 6);
  await expectStatus(app, { passed: 'done', rms: 'done', mean: 'held' });
  await app.onNode('mean', 'Activate');
  await expectStatus(app, { mean: 'done' });

  // A job does not go on with the old case once the project has turned to another.
  await app.node('microphone').click();
  await jamWorkers(app, 'wait');
  await app.onNode('mean', 'Run');
  await expectStatus(app, { mean: 'running' });
  await relink(app, { 'caseB/monitors/microphone.csv': toneTable(5) });
  await expectStatus(app, { mean: 'out of date' });
});

test('after a reload in mid-job the work is back, and resumes even in a closed project', async ({
  app,
  page,
}) => {
  await openWithCase(app);
  await app.onNode('mean', 'Run');
  await expectStatus(app, { mean: 'done' });
  await app.node('tone').click();
  await expect(app.fact('100–150 Hz')).toHaveText('120.00 dB');
  await jamWorkers(app, 'wait');
  await app.button('Run all 3').click();
  await expectStatus(app, { passed: 'running' });
  await app.saved();

  await page.reload();
  await expect(app.fact('100–150 Hz')).toHaveText('120.00 dB');
  await expectStatus(app, { microphone: 'done', mean: 'done', passed: 'not run' });
  const free = await jamWorkers(app, 'wait');
  await app.button('Resume').click();
  await expectStatus(app, { passed: 'running' });
  await app.command('File', 'Close project');
  await expect(page.getByText('See what makes the noise')).toBeVisible();
  expect(await exported(app, free)).toBeCloseTo(20, 6);
  await app.command('File', 'Stored projects…');
  await page.getByRole('dialog').getByRole('button', { name: /^Open/ }).click();
  await expectStatus(app, { passed: 'done', rms: 'done', 'table.csv': 'done' });

  // There are no files to compare now, but the data is still not that of another path.
  await app.onNode('microphone', 'Edit parameters…');
  await page.getByLabel('Files or folders').fill('caseB/monitors/microphone.csv');
  await page.getByRole('dialog').getByRole('button', { name: 'Apply' }).click();
  await expectStatus(app, { microphone: 'out of date' });
  await app.saved();
  await page.reload();
  await expectStatus(app, { microphone: 'out of date', rms: 'out of date' });
});

test('a project is set up with no files, edited, and run on one case and then another', async ({
  app,
  page,
}) => {
  const { keyboard } = page;
  await keyboard.press('Control+k');
  await page.getByRole('combobox').fill('by path');
  await expect(page.getByRole('option', { selected: true })).toContainText('by path');
  await keyboard.press('Enter');
  await page.getByLabel('Files or folders').fill('monitors/microphone.csv');
  await app.button(/^Add$/).click();
  await app.command('Calculate', 'Point by point', 'Standard deviation…');
  await app.button('Add for later').click();
  await app.node('standard deviation').click();
  await keyboard.press('F2');
  await app.type('Name', 'rms');
  await app.command('Export', 'Data as CSV');
  await app.onNode('microphone rms.csv', 'Edit parameters…');
  await app.type('File name', 'table');
  await expectStatus(app, { microphone: 'waiting for input', 'table.csv': 'waiting for input' });

  await app.node('rms').click();
  await keyboard.press('Control+c');
  await keyboard.press('Control+v');
  await expect(app.node('table.csv')).toHaveCount(2);
  await expect(app.node('rms 2')).toBeFocused();
  expect((await app.axe.analyze()).violations).toEqual([]);
  await keyboard.press('Delete');

  await app.drop(app.write({ 'caseA/monitors/microphone.csv': toneTable(2) }));
  expect(await exported(app, () => app.button(/^Run all$/).click())).toBeCloseTo(2, 2);

  await app.onNode('rms', 'Edit parameters…');
  await page.getByRole('form', { name: 'Calculate' }).getByLabel('Density').fill('3');
  await app.button(/^Run$/).click();
  await expectStatus(app, { rms: 'done', 'table.csv': 'out of date' });
  await app.node('rms').press('Control+z');
  await expectStatus(app, { rms: 'out of date', 'table.csv': 'done' });
  await keyboard.press('Control+Shift+z');

  await relink(app, { 'caseB/monitors/microphone.csv': toneTable(5) });
  await expectStatus(app, { microphone: 'done', rms: 'out of date' });
  expect(await exported(app, () => keyboard.press('F9'))).toBeCloseTo(15, 1);

  await app.onNode('microphone', 'Remove children');
  await expect(page.getByRole('treeitem')).toHaveCount(1);
  await app.command('Edit', /^Undo remove the children/);
  await expectStatus(app, { rms: 'done' });
  await app.onNode('rms', 'Delete output');
  await expectStatus(app, { rms: 'not run', 'table.csv': 'done' });

  await page.evaluate(() => Object.assign(window, { showSaveFilePicker: undefined }));
  await keyboard.press('Control+s');
  const file = await app.downloaded(() => app.type('Name', 'Fan study'));
  expect(file.name).toBe('Fan-study.eddyproj');
  expect(JSON.parse(String(file.bytes)).measurements[0]).toMatchObject({
    paths: ['caseB/monitors/microphone.csv'],
    children: [{ name: 'rms', function: 'std', settings: { density: '3' } }],
  });
  await app.drop(
    app.write({ 'next.eddyproj': String(file.bytes).replace('"version": 1', '"version": 7') }),
  );
  await expect(page.getByRole('alert')).toContainText(/next\.eddyproj.*version 7/);
  await expectStatus(app, { microphone: 'done' });
});

test('a bundle opens in a fresh profile, dropped or by link, and hostile names stay text', async ({
  app,
  page,
  stranger,
}) => {
  const hostile = '<img src=x onerror=alert(1)>';
  await app.drop(app.write({ [`${hostile}.csv`]: toneTable(2, `${hostile} [Pa]`) }));
  await app.typeBand(100, 150);
  await app.command('View', 'Keep this view');
  await app.command('Calculate', 'Point by point', 'Standard deviation…');
  await app.button(/^Run$/).click();
  await expectStatus(app, { 'standard deviation': 'done' });
  await app.node(hostile).click();
  await app.command('File', 'Share as a bundle…');
  await expect(page.getByRole('dialog')).toContainText(`${hostile} / standard deviation`);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
  const bundle = await app.downloaded(() => app.button(/^Save about/).click());

  for (const way of ['link', 'drop']) {
    const other = await stranger();
    await other.page.route('**/shared/run.zip', (route) => route.fulfill({ body: bundle.bytes }));
    await other.visit(way === 'link' ? '#bundle=shared/run.zip' : '');
    if (way === 'drop') await other.drop(other.write({ 'run.zip': bundle.bytes }));
    await expectNumber(other.fact('100–150 Hz'), 100, 0.005);
    await expectStatus(other, { [hostile]: 'done', 'standard deviation': 'done' });
    await expect(other.page.locator('img[src=x]')).toHaveCount(0);
    await other.page.close();
  }
  await page.goto('#bundle=https://example.org/run.zip');
  await expect(page.getByRole('alert')).toContainText('on another site');
});

test('a link restores the sample, variable, band, view and camera in a fresh profile', async ({
  app,
  page,
  stranger,
}) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('#sample=cylinder&view=level&band=500-700');
  await expect(page.getByRole('heading', { name: 'Level of p, 500–700 Hz' })).toBeVisible();
  // The microphone at 91° hears 116.85 dB.
  await expectNumber(app.fact('Overall').last(), 116.85, 0.3);
  const places = [0.1, 0.3, 0.45, 0.6].flatMap((x) =>
    [0.3, 0.6].map((y): [number, number] => [x, y]),
  );
  await app.drawn();
  await app.canvas.press('+');
  await app.canvas.press('ArrowLeft');
  await app.command('File', 'Copy link to this sample');
  await expect(page.getByRole('status')).toContainText('clipboard');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toMatch(/variable=p&.*camera=/);

  const other = await stranger();
  await other.visit(link);
  await expect(other.page.getByRole('heading', { name: 'Level of p, 500–700 Hz' })).toBeVisible();
  // Pictures are dear, so none is taken while the sample is still being read.
  await expectNumber(other.fact('Overall').last(), 116.85, 0.3);
  await expect(async () => {
    const [own, theirs] = [await app.redness(places), await other.redness(places)];
    expect(new Set(own).size).toBeGreaterThan(3);
    own.forEach((value, at) => expect(Math.abs(theirs[at] - value)).toBeLessThan(4));
  }).toPass();
});
