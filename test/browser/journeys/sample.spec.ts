import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import { onScreens, test } from './visitor';

const ACROSS = Array.from({ length: 30 }, (_, at): [number, number] => [0.3 + at / 75, 0.5]);

onScreens({ size: 'phone', theme: 'dark' }, (screen) => {
  test(`a sample moves after one click, ${screen}`, async ({ app, page, visitor }) => {
    await visitor.glance('empty');
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await visitor.press(app.button('Side mirror'));
    // By VTK and SciPy, on the full run.
    await expectNumber(app.fact('Overall', 'Point 1226'), 145.623, 0.01);
    await expect(app.fact('Filtered, now')).toHaveText(/\d Pa/);
    await expect(page.getByText('isosurfaces at')).toBeVisible();
    await expect(page.getByRole('progressbar')).toHaveCount(0);
    const first = await app.redness(ACROSS);
    await expect.poll(() => app.redness(ACROSS)).not.toEqual(first);

    await visitor.press(app.button('Pause'));
    await expect(app.button('Play')).toBeVisible();
    await visitor.look('sample');
  });
});
