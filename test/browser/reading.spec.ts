import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { gridCase } from '../support/ensight';
import { expectNumber, test, toneTable } from './app';

/** 2 rms at an eighth of the frame rate. */
const tone = (frame: number) => 2 * Math.SQRT2 * Math.sin((2 * Math.PI * frame) / 8);
const rows = (frames: number, row: (frame: number) => string) =>
  Array.from({ length: frames }, (_, frame) => `${row(frame)}\n`).join('');

test('an ambiguous table shows its columns, and the time column and units can be changed', async ({
  app,
  page,
}) => {
  await app.drop(
    app.write({
      'rig.txt': rows(
        256,
        (frame) => `${3 * frame} ${tone(frame).toFixed(6)} ${(0.5 * frame).toFixed(1)}`,
      ),
    }),
  );
  const preview = page.getByRole('form', { name: 'Columns' });
  await expect(preview.getByRole('columnheader')).toHaveText([/step number/, /signal/, /signal/]);

  await preview.getByLabel('Time column', { exact: true }).selectOption('Column 3');
  await expect(app.fact('Nyquist frequency')).toHaveText('1 Hz');
  await app.section('Read as').click();
  await page.getByRole('complementary').getByLabel('Unit of the time column').selectOption('ms');
  await expect(app.button(/250.0 Hz\s+6.0 dB tone/)).toBeVisible();

  await page.getByLabel('Unit in the files').selectOption('kPa');
  await expect(app.fact('Overall')).toHaveText('160.00 dB');
  await app.type('Calibration factor', 0.1);
  await expect(app.fact('Overall')).toHaveText('140.00 dB');

  await app.section('Strouhal number').click();
  await app.type('Reference length', 0.02);
  await app.type('Reference speed', 25);
  await expect(app.button(/250.0 Hz · St 0.200/)).toBeVisible();
});

test('a start-up is offered for trimming, never trimmed unasked, and can be had back', async ({
  app,
  page,
}) => {
  const p = (frame: number) => tone(frame) + (frame < 96 ? 50 : 0);
  await app.drop(
    app.write({
      'run.csv': `t (s),p (Pa)\n${rows(1280, (frame) => `${frame / 1000},${p(frame)}`)}`,
    }),
  );
  await expect(page.getByRole('form', { name: 'Start-up' })).toContainText('0.096 s');
  await app.section('Dataset').click();
  await app.section('Read as').click();
  await expect(app.fact('Frames')).toHaveText('1,280');
  await app.button('Trim it').click();
  await expect(app.fact('Overall')).toHaveText('100.00 dB');

  await app.type('Start of the record', '');
  await expect(app.fact('Frames')).toHaveText('1,280');
  const trace = (await page.getByRole('group', { name: /^Time trace/ }).boundingBox())!;
  await page.getByTitle('Drag to trim the start').hover();
  await page.mouse.down();
  await page.mouse.move(trace.x + trace.width / 2, trace.y + 20, { steps: 3 });
  await page.mouse.up();
  await expectNumber(app.fact('Frames'), 640, 2);
});

test('a signal asks for what its file leaves open', async ({ app, page }) => {
  await test.step('a gap is reported, and the other stretch can be chosen', async () => {
    const row = (frame: number) =>
      frame < 128 ? `${frame / 1000},${10 * tone(frame)}` : `${1 + frame / 1000},${tone(frame)}`;
    await app.drop(app.write({ 'gap.csv': `t (s),p (Pa)\n${rows(384, row)}` }));
    await expect(app.fact('Overall')).toHaveText('100.00 dB');
    await page.getByRole('form', { name: 'Gap' }).getByRole('combobox').selectOption({ index: 0 });
    await expect(app.fact('Overall')).toHaveText('120.00 dB');
  });
  await app.closeProject();

  await test.step('a recording asks for its calibration', async () => {
    const samples = Float32Array.from({ length: 4096 }, (_, frame) => tone(frame) / 20);
    const ascii = (text: string) => [...new TextEncoder().encode(text)];
    const words = (...values: number[]) => [...new Uint8Array(Uint32Array.from(values).buffer)];
    const format = words(16, 3 | (1 << 16), 8000, 32000, 4 | (32 << 16));
    const wav = [
      ...ascii('RIFF'),
      ...words(36 + samples.byteLength),
      ...ascii('WAVEfmt '),
      ...format,
      ...ascii('data'),
      ...words(samples.byteLength),
      ...new Uint8Array(samples.buffer),
    ];
    await app.drop(app.write({ 'mic.wav': Uint8Array.from(wav) }));
    await expect(app.page.getByRole('region', { name: 'Spectrum' })).toContainText('uncalibrated');
    await app.type('Full scale', 20);
    await expect(app.button(/1000 Hz\s+100.0 dB tone/)).toBeVisible();
  });
  await app.closeProject();

  await test.step('a column with no unit is said to be in Pa, and can then be weighted', async () => {
    await app.drop(app.write({ 'bare.csv': toneTable(2, 'Kanal 1') }));
    await expect(app.fact('Overall')).toHaveText('6.02 dB');
    await expect(app.button(/^dB\(A\)$/)).toBeDisabled();
    await app.button('It is in Pa').click();
    await expect(app.fact('Overall')).toHaveText('100.00 dB');
    await app.button(/^dB\(A\)$/).click();
    await app.typeBand(100, 150);
    // IEC 61672-1 takes 16.19 dB off at 125 Hz.
    await expectNumber(app.fact('Band, A-weighted'), 83.81, 0.02);
  });
});

test('a case says what it found, and its geometry is drawn around the data', async ({
  app,
  page,
}) => {
  const stl =
    'solid fin\nfacet normal 0 0 1\nouter loop\nvertex 1 0.5 0.1\nvertex 3 0.5 0.1\nvertex 2 2.5 0.1\nendloop\nendfacet\nendsolid fin\n';
  const surface = gridCase({ variables: { p: (_x, _y, time) => tone(1000 * time) }, frames: 16 });
  await app.drop(
    app.write({
      ...Object.fromEntries(
        Object.entries(surface).map(([path, data]) => [`case/postProcessing/${path}`, data]),
      ),
      'case/constant/triSurface/fin.stl': stl,
      'case/system/controlDict':
        'FoamFile\n{\n    version 2.0;\n    format ascii;\n    class dictionary;\n    object controlDict;\n}\ndeltaT 1;\n',
    }),
  );
  await expect(page.getByText('Found 2 datasets, and passed over 1 other file')).toBeVisible();
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
  await app.button('It is Pa').click();
  const veiled = async () => {
    const [beside, under] = await app.redness([
      [0.5, 0.9],
      [0.5, 0.6],
    ]);
    return beside - under;
  };
  await expect.poll(veiled).toBeGreaterThan(10);

  await app.node('fin').click();
  await page.getByLabel('Show it around the other data').uncheck();
  await app.node('grid').click();
  await expect(page.getByLabel('Top of the colour scale')).toBeVisible();
  await expect.poll(veiled).toBe(0);
});

test('a large import asks what to read first, and starts only what fits', async ({ app, page }) => {
  // 1.09 GB by its counts. Only the frames that will be chosen are written; the rest are hollow.
  const frames = 850;
  const few = gridCase({
    variables: { p: (_x, _y, time) => tone(1000 * time), q: () => 0 },
    cells: [400, 400],
    frames: 8,
  });
  const later = Array.from({ length: frames - 8 }, (_, frame) =>
    String(frame + 8).padStart(4, '0'),
  );
  const hollow = later.flatMap((frame) => [`grid/data/${frame}/p`, `grid/data/${frame}/q`]);
  const times = Array.from({ length: frames }, (_, frame) => frame / 1000).join('\n');
  const listing = String(few['grid/grid.case'])
    .replace(/(number of steps:\s*)8/, `$1${frames}`)
    .replace(/(time values:)[^]*/, `$1\n${times}\n`);
  const [folder] = app.write({
    ...few,
    ...Object.fromEntries(hollow.map((path) => [path, ''])),
    'grid/grid.case': listing,
  });
  for (const path of hollow) truncateSync(join(folder, '..', path), few['grid/data/0000/p'].length);
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 2e7 });
  await app.drop([folder]);

  const dialog = page.getByRole('dialog', { name: 'There is no room for all of this' });
  await expect(dialog.getByRole('button', { name: 'Read 1.09 GB' })).toBeDisabled();
  await expect(dialog).toContainText(/Needs 1.77 GB.*Room for [\d.]+ [MG]B/s);
  await app.type('Crop x from', 500);
  await expect(dialog.getByRole('alert')).toContainText('The crop box runs from 500 to 399.5');
  await app.type('Crop x from', 350);
  await expect(dialog).toContainText('20,000 of 160,000 points');
  await dialog.getByLabel('Subsample').selectOption('1');
  await expect(dialog).toContainText('5,000 of 160,000 points');
  expect((await app.axe.include('dialog').analyze()).violations).toEqual([]);
  await dialog.getByRole('checkbox', { name: 'q', exact: true }).uncheck();
  await dialog.getByLabel('Last frame').fill('7');
  await dialog.getByLabel('Last frame').blur();
  await dialog.getByRole('button', { name: 'Read 160 kB' }).click();
  await expect(app.fact('Size')).toContainText('5,000');
  await expect(app.fact('Frames')).toHaveText('8');
  await expect(app.fact('Overall')).toHaveText('100.00 dB');
  await expect(page.getByLabel('Variable').getByRole('option')).toHaveText(['p']);
});
