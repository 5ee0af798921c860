import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import type { App } from '../app';

export async function compare(app: App) {
  const { page } = app;
  // Twice the density makes a run with twice the pressure.
  await app.command('Calculate', 'Point by point', 'Signal…');
  await page.getByRole('textbox', { name: 'Density', exact: true }).fill('2.4');
  await app.button('Run').click();
  await expect(app.node('signal')).toHaveAttribute('aria-selected', 'true');
  await app.node('walls').click();

  await app.ask('Compare with…');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /signal/ })
    .click();
  const view = page.getByRole('region', { name: '3D view' });
  await expect(view.locator('.panel b')).toHaveText(['walls', /signal/]);
  await expect(view.locator('.marker')).toHaveCount(2);
  await expect(page.getByText(/signal, Point 1226/).first()).toBeVisible();

  await app.button('Difference map').click();
  await expectNumber(app.fact('p, 33–46 Hz', 'Point 1226'), -20 * Math.log10(2), 0.005);
  await expect(page.getByText('Difference of mean powers').first()).toBeVisible();
  await expect.poll(async () => (await app.redness([[0.5, 0.6]]))[0]).toBeLessThan(-30);

  await app.node('walls').click();
  await app.button('Stop comparing').click();
  await expect(view.locator('.panel b')).toHaveCount(0);
}
