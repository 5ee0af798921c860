import { expect } from '@playwright/test';
import { expectNumber, test, toneTable } from './app';
import { tapSound } from './sound';

test('two runs are heard at one gain, saved with their level, and given limits', async ({
  app,
  page,
}) => {
  const [quiet, loud] = app.write({
    'quiet.csv': toneTable(2, 'p [Pa]'),
    'loud.csv': toneTable(4, 'p [Pa]'),
  });
  await app.drop([loud]);
  await expectNumber(app.fact('Overall'), 106.02, 0.01);
  await app.drop([quiet]);
  await expectNumber(app.fact('Overall'), 100, 0.01);

  const sound = await tapSound(page);
  const expectPeak = (peak: number) =>
    expect.poll(async () => (await sound()).peak).toBeCloseTo(peak, 3);
  await app.button(/^Listen$/).click();
  await expectNumber(app.fact('True level'), 100, 0.02);
  await page.getByRole('combobox', { name: 'Switch with' }).selectOption('loud');
  await expectNumber(app.fact('B − A'), 6.02, 0.01);
  // Four times the louder peak is 22.6 Pa, which rounds up to 23; and the volume starts at -6 dB.
  const gain = 10 ** (-6 / 20) / 23;
  await expectPeak(2 * Math.SQRT2 * gain);
  await page.keyboard.press('b');
  await expectPeak(4 * Math.SQRT2 * gain);
  expect((await app.axe.include('aside').analyze()).violations).toEqual([]);
  const wav = await app.downloaded(() => app.button('Save what is heard as WAV').click());
  await expect(page.getByText('full scale is 23 Pa')).toBeVisible();

  await app.drop([wav.path]);
  await expectNumber(app.fact('Overall'), 106.02, 0.02);
  await expect.poll(async () => (await sound()).state).toBe('closed');

  await app.node('quiet').click();
  await expectNumber(app.fact('Overall'), 100, 0.01);
  const spectrum = page.getByRole('region', { name: 'Spectrum' });
  await spectrum.getByRole('button', { name: 'Graph options' }).click();
  await page.getByRole('menuitemcheckbox', { name: '95% confidence limits' }).click();
  await expect(spectrum).toContainText('95% confidence for broadband noise, not tones');
  await expect(spectrum.locator('.js-fill')).toHaveCount(1);
  const csv = await app.downloaded(() =>
    page.getByRole('menuitem', { name: 'Save numbers as CSV' }).click(),
  );
  const [, level, lower, upper] = String(csv.bytes).split('\n')[32].split(',').map(Number);
  // Seven Hann segments that overlap by half have 13.364 degrees of freedom: scipy.stats.chi2.
  expect(lower - level).toBeCloseTo(-2.761, 2);
  expect(upper - level).toBeCloseTo(4.072, 2);
});
