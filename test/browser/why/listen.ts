import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import type { App } from '../app';
import { tapSound } from '../sound';

export async function listen(app: App) {
  const sound = await tapSound(app.page);
  await app.button(/^Listen$/).click();
  await expectNumber(app.fact('True level'), 145.62, 0.05);
  await expect(app.page.getByText('Half of this sound lies below 49 Hz')).toBeVisible();
  await expect.poll(async () => (await sound()).rms).toBeGreaterThan(0.005);
  expect((await sound()).peak).toBeLessThan(0.2);
  await app.button(/^Play it \d octaves up/).click();
  await expect(app.page.getByText('Half of this sound')).toHaveCount(0);
  await app.button('Stop listening').click();
}
