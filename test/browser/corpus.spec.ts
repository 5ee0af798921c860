import { expect } from '@playwright/test';
import { corpusPath, hasCorpus } from '../support/corpus';
import { expectNumber, test } from './app';

test.skip(!hasCorpus, 'EDDYSCOPE_CORPUS is not set');

test('the side mirror gives the levels and band-passed values of VTK and SciPy', async ({
  app,
  page,
}) => {
  await app.drop([corpusPath('openfoam-mirror/walls')]);
  await app.button('Apply').click();
  await app.button('Pin the loudest').click();
  await expect(app.fact('Overall', 'Point 1226')).toHaveText('145.62 dB');
  await expect(app.fact('Mean')).toHaveText('-516.299 Pa');
  await expect(app.fact('Fluctuation, rms')).toHaveText('382.121 Pa');

  await app.choose('Octave');
  await app.button('Table of band levels').click();
  const levels = [
    [122.857, 124.12, 125.332, 121.534, 110.014, 97.172, 93.839],
    [136.543, 140.984, 141.974, 134.343, 124.483, 110.581, 102.074],
  ];
  for (const [column, row] of levels.entries()) {
    for (const [band, level] of row.entries()) {
      await expectNumber(
        page.locator('tbody tr').nth(band).locator('td').nth(column),
        level,
        0.002,
      );
    }
  }

  await app.typeBand(60, 140);
  await app.button('First frame').click();
  for (const value of [62.754, 38.991, 11.952]) {
    await expectNumber(app.fact('Filtered, now'), value, 0.002);
    await app.button('Next frame').click();
  }
});

test("the cylinder's tone leaves as a dipole, travelling outward", async ({ app, page }) => {
  await app.drop([corpusPath('openfoam-cylinder/midplane')]);
  await expect(app.button(/618.0 Hz/)).toBeVisible();
  await app.typeBand(561, 707);
  await app.button('Pin the loudest').click();

  const ray = (side: number) =>
    Array.from({ length: 100 }, (_, at): [number, number] => [
      0.5,
      0.5 + side * (0.1 + at * 0.003),
    ]);
  const look = async (frame: number) => {
    const now = app.fact('Filtered, now');
    const shown = (await now.count()) ? await now.innerText() : '–';
    await page.getByRole('slider', { name: 'Time' }).fill(String(frame));
    await expect(now).not.toHaveText(shown);
    await expect(now).toHaveText(/\d/);
    return app.redness([...ray(-1), ...ray(1)]);
  };
  const before = await look(128);
  const after = await look(130);
  const match = (a: number[], b: number[], shift: number) =>
    a.reduce((sum, value, at) => sum + value * (b[at + shift] ?? 0), 0);

  const [above, below] = [before.slice(0, 100), before.slice(100)];
  expect(match(above, below, 0)).toBeLessThan(-0.8 * match(above, above, 0));
  for (const [earlier, later] of [
    [above, after.slice(0, 100)],
    [below, after.slice(100)],
  ]) {
    expect(match(earlier, later, 8)).toBeGreaterThan(match(earlier, later, 0));
    expect(match(earlier, later, 0)).toBeGreaterThan(match(earlier, later, -8));
  }
});
