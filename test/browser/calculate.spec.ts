import { expect } from '@playwright/test';
import { gridCase } from '../support/ensight';
import { expectNumber, test } from './app';

/** A tone at 125 Hz whose rms is x, in Pa, on a mean of 300 Pa. Faces are 0.05 m square. */
const plate = gridCase({
  variables: { p: (x, _, time) => 300 + Math.SQRT2 * x * Math.sin(2 * Math.PI * 125 * time) },
  cells: [40, 20],
  size: [2, 1],
  frames: 256,
});

const level = (rms: number) => 20 * Math.log10(rms / 20e-6);

test.beforeEach(async ({ app }) => {
  await app.drop(app.write(plate));
  await app.button('Calculate').click();
});

test('the form follows its settings, refuses nonsense, and its result is saved and reopened', async ({
  app,
  page,
}) => {
  const outcome = page.getByRole('group', { name: 'What follows from the settings' });
  await expect(outcome).toContainText(
    /800 points.*Averages\s*7.*Δf\s*15.63 Hz.*Nyquist frequency\s*500 Hz/,
  );
  await expect(page.getByLabel('Probe radius')).toHaveCount(0);

  await page.getByLabel('Segment width').selectOption('Frames…');
  await page.getByLabel('Segment width, typed').fill('300');
  await expect(outcome.getByRole('alert')).toContainText('beyond the record');
  await expect(app.button('Run')).toBeDisabled();
  await page.getByLabel('Segment width, typed').fill('128');
  await page.getByLabel('Bands').selectOption('octave');
  await outcome.getByText(/^7 bands/).click();
  await expect(outcome.getByRole('row', { name: /^125 Hz/ })).toContainText(/88.39–176.8\s*11$/);

  const { violations } = await app.axe.include('form').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual(
    [],
  );

  await app.button('Run').click();
  await expectNumber(app.fact('p, 125 Hz'), level(1.975), 0.006);

  const save = (extension: string) =>
    app.downloaded(async () => {
      await app.button('Save as…').click();
      await page.getByRole('menuitem', { name: `.${extension}` }).click();
    });
  const row = String((await save('csv')).bytes)
    .split('\n')
    .map((line) => line.split(','))
    .find((cells) => cells[0] === '1' && cells[6] === '125');
  expect(Number(row![9])).toBeCloseTo(level(0.075), 2);

  const { path: file } = await save('eddy');
  await app.closeProject();
  await app.drop([file]);
  await expectNumber(app.fact('p, 125 Hz'), level(1.975), 0.006);
  await expect(app.fact('Segment width')).toHaveText('128 frames');
});

test('a crop box is picked in the 3D view, previewed, and averaged by a probe', async ({
  app,
  page,
}) => {
  const outcome = page.getByRole('group', { name: 'What follows from the settings' });
  await page.getByLabel('Function').selectOption('Standard deviation');
  await page.getByRole('heading', { name: 'Selection' }).click();
  await app.drawn();
  const plain = await app.canvas.screenshot();

  const { width, height } = (await app.canvas.boundingBox())!;
  await app.button('Pick crop box').click();
  await app.canvas.click({ position: { x: width / 2, y: height / 2 } });
  await app.canvas.click({ position: { x: width / 2 + 100, y: height / 2 - 80 } });
  await expect
    .poll(async () => Number(await page.getByLabel('Crop box x from').inputValue()))
    .toBeCloseTo(1, 1);
  await expect(app.button(/^Unpin/)).toHaveCount(0);
  await expect(outcome).toContainText(/Size\s*\d{1,2} points/);
  await expect.poll(async () => (await app.canvas.screenshot()).equals(plain)).toBe(false);

  await page.getByLabel('Crop box x from').fill('5');
  await page.getByLabel('Crop box x to').fill('6');
  await expect(outcome.getByRole('alert')).toContainText(/crop box/i);

  await page.getByLabel('Crop box x from').fill('1');
  await page.getByLabel('Crop box x to').fill('1.1');
  await page.getByLabel('Output at').selectOption('probe');
  await app.button('Run').click();
  await expectNumber(page.locator('output'), Math.sqrt((1.025 ** 2 + 1.075 ** 2) / 2), 1e-4);
});

test('a band-passed rake opens in the viewer and feeds another calculation', async ({
  app,
  page,
}) => {
  await page.getByLabel('Function').selectOption('Band-pass');
  await page.getByLabel('Output at').selectOption('line');
  await page.getByLabel('Bands').selectOption('List in Hz…');
  await page.getByLabel('Bands, typed').fill('20-60,100-150');
  await app.button('Run').click();

  await page.getByLabel('Band of the result').selectOption('100–150 Hz');
  await expect(app.button(/125.0 Hz/)).toBeVisible();
  await app.button('Calculate').click();
  await page.getByLabel('Function').selectOption('Standard deviation');
  await app.button('Run').click();

  await expect(
    page.getByRole('region', { name: 'Along the line' }).locator('.scatterlayer .trace'),
  ).toHaveCount(1);
  // The rake ends at x = 1.8, on the edge between two faces.
  await expectNumber(app.fact('p, 100–150 Hz'), 1.8, 0.026);
});
