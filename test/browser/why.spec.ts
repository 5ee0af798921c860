import { expect } from '@playwright/test';
import { expectNumber, test } from './app';
import type { App } from './app';
import { compare } from './why/compare';
import { hotSpots } from './why/hot-spots';
import { modes } from './why/modes';
import { againstThePin } from './why/reference';
import { listen } from './why/listen';
import { waves } from './why/waves';

/** Each starts from the mirror's walls, with the sample's band and pin, and leaves them as they were. */
const STEPS: Record<string, (app: App) => Promise<void>> = {
  // Against a reference
  againstThePin,

  // Structure
  modes,

  // Waves
  waves,

  // Places and runs
  hotSpots,
  compare,

  // Listening
  listen,
};

test('one click on the mirror answers each question of why', async ({ app, page }) => {
  test.slow();
  await page.setViewportSize({ width: 1200, height: 700 });
  await app.button('Side mirror').click();
  await expectNumber(app.fact('Overall').last(), 145.62, 0.01);
  await expect(page.getByRole('treeitem')).toHaveCount(2);
  await expect(page.getByRole('progressbar')).toHaveCount(0);

  for (const [name, step] of Object.entries(STEPS)) {
    await test.step(name, () => step(app));
    await expectNumber(app.fact('Overall', 'Point 1226'), 145.62, 0.01);
  }
});
