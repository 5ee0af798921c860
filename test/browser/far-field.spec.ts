import { expect } from '@playwright/test';
import { expectNumber, test } from './app';

test('the method sample matches the exact answer, and leads to a map and the form', async ({
  app,
  page,
}) => {
  await app.button('Check the method').click();
  const directivity = page.getByRole('region', { name: 'Directivity' });
  await expect(directivity).toContainText('radius 20 m · 0° is +x, 90° is +y');
  await expect(page.getByRole('region', { name: 'Time trace' })).toContainText('exact');

  await app.typeBand(100, 250);
  await expect(directivity).toContainText('100–250 Hz');
  await directivity.getByRole('button', { name: 'Graph options' }).click();
  const { bytes } = await app.downloaded(() =>
    page.getByRole('menuitem', { name: 'Save numbers as CSV' }).click(),
  );
  const [header, ...lines] = String(bytes).trim().split('\n');
  expect(header).toBe('Angle (°),p (dB re 20 µPa),exact (dB re 20 µPa)');
  const rows = lines.map((line) => line.split(',').map(Number));
  expect(rows.map(([angle]) => angle)).toEqual(Array.from({ length: 72 }, (_, at) => 5 * at));
  const loudest = Math.max(...rows.map(([, , exact]) => exact));
  for (const [, level, exact] of rows.filter((row) => row[2] > loudest - 20))
    expect(Math.abs(level - exact)).toBeLessThan(0.1);

  const polar = directivity.getByRole('group', { name: /^Directivity/ });
  const { width, height } = (await polar.boundingBox())!;
  await polar.click({ position: { x: width / 2 + 40, y: height / 2 - 40 } });
  await expectNumber(app.fact('100–250 Hz', '45°'), rows[9][2], 0.1);
  await polar.press('ArrowLeft');
  await polar.press('Enter');
  await expectNumber(app.fact('Overall', '50°'), rows[10][2], 0.1);
  const axe = app.axe.include('[aria-label="Directivity"]');
  expect((await axe.analyze()).violations).toEqual([]);

  // The A-weighting of IEC 61672-1 is -13.4 dB at 160 Hz and -10.9 dB at 200 Hz.
  await app.button('Table of levels').click();
  const cells = page.getByRole('row', { name: /^50°/ }).getByRole('cell');
  await expectNumber(cells.nth(2), rows[10][2] - 12.6, 0.15);

  await page.getByRole('group', { name: /^50°/ }).getByRole('button', { name: 'Map its' }).click();
  const shares = page.getByRole('table', { name: 'Share by part' }).getByRole('cell');
  await expect(shares.first()).toContainText('%');
  const total = (await shares.allInnerTexts()).reduce(
    (sum, text) => sum + parseFloat(text.replace('−', '-')),
    0,
  );
  expect(total).toBeCloseTo(100, 0);

  // With no band chosen, the map opens on the third octave of the 170 Hz tone.
  await app.node('far field').click();
  await app.button('All frequencies').press('Enter');
  await expect(app.button('Higher band')).toBeFocused();
  await page.getByRole('group', { name: /^50°/ }).getByRole('button', { name: 'Map its' }).click();
  await expect(page.getByRole('heading', { name: 'share, 160 Hz' })).toBeVisible();

  await app.onNode('far field', 'Edit parameters…');
  await app.type('Radius', 0.5);
  await expect(page.locator('form')).toContainText('inside');
});

test("the propeller's steady loads lead to its own far field", async ({ app, page }) => {
  await app.button('Propeller').click();
  await app.button('Pin the highest').click();
  await expect(app.button('Listen')).toBeDisabled();
  await app.button('Far field…').click();
  await expect(page.getByRole('form', { name: 'Calculate' })).toContainText('Farassat');
  await expect(app.button(/^Run$/)).toBeEnabled();
});
