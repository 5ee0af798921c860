import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import type { App } from '../app';

export async function hotSpots(app: App) {
  const { page } = app;
  await app.button('Hot spots').click();
  const spots = page.getByRole('list', { name: 'Regions' }).getByRole('button');
  await expect(spots.first()).toBeFocused();
  await expect(page.locator('.hot-spot.stressed')).toHaveText('1');

  // The second is not yet pinned. Enter puts it in the middle of the view, and in plain sight.
  const [, name, level] = /(Point \d+)\s+([\d.]+) dB/.exec(await spots.nth(1).innerText())!;
  await spots.nth(1).press('Enter');
  await expectNumber(app.fact(/33–46 Hz/, name), Number(level), 0.051);
  const marker = page.locator('.marker:not(.behind)', { hasText: name.split(' ')[1] });
  const offCentre = async () => {
    const [pin, view] = [(await marker.boundingBox())!, (await app.canvas.boundingBox())!];
    return Math.hypot(
      pin.x + pin.width / 2 - view.x - view.width / 2,
      pin.y + pin.height / 2 - view.y - view.height / 2,
    );
  };
  await expect.poll(offCentre).toBeLessThan(2);

  await app.button(`Unpin ${name}`).click();
  await page.getByRole('heading', { name: 'Hot spots' }).click();
  await expect(page.locator('.hot-spot')).toHaveCount(0);
  await page.getByRole('button', { name: 'Hot spots', pressed: false }).click();
  await expect(spots.first()).toBeFocused();
  await page.getByRole('button', { name: 'Hot spots', pressed: true }).click();
  await expect(page.locator('.hot-spot')).toHaveCount(0);
  await app.button(/^Fit/).click();
}
