import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import type { App } from '../app';

export async function waves(app: App) {
  const { page } = app;
  const source = await page.getByRole('treeitem', { selected: true }).elementHandle();
  await app.ask('Wave speeds');
  // Wall pressure is convected at 0.5 to 0.8 of the stream, which is 39 m/s.
  await expectNumber(app.fact('Convection'), 0.65 * 39, 0.15 * 39);
  const map = page.getByRole('region', { name: 'Wavenumber and frequency' });
  await expect(map.locator('.hm image')).toHaveCount(1);
  await expect(page.getByRole('region', { name: 'Wavenumber plane' })).toContainText('ky (rad/m)');

  await map.getByRole('button', { name: 'Graph options' }).click();
  const { bytes } = await app.downloaded(() =>
    page.getByRole('menuitem', { name: 'Save as SVG' }).click(),
  );
  expect(String(bytes)).toMatch(/sound, 340 m\/s.*convection, [\d.]+ m\/s/s);
  await source?.click();

  // A patch of a metre cannot tell sound from these eddies at 40 Hz, and must say so.
  await app.ask('Sound or flow');
  const split = page.getByRole('region', { name: 'Acoustic and convective' });
  await expect(split).toContainText('Floor');
  await expect(page.getByText(/too short to tell sound from convection/).first()).toBeVisible();
  await source?.click();
}
