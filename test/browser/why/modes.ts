import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import type { App } from '../app';

/** The numbers are from NumPy's singular value decomposition. */
export async function modes(app: App) {
  const { page } = app;
  await app.ask('Coherent modes');
  const choice = page.getByRole('slider', { name: /^Mode/ });
  await expect(choice).toHaveAttribute(
    'aria-valuetext',
    'mode 1 at 39.0625 Hz, 35.8% of the power',
  );
  await expectNumber(app.fact('Amplitude', 'Point 1226'), 204.5, 0.1);

  // Half a period on, the colours have changed sides.
  const places = [0.35, 0.45, 0.55, 0.65].flatMap((x) =>
    [0.4, 0.5, 0.6].map((y): [number, number] => [x, y]),
  );
  await expect.poll(async () => Math.max(...(await app.redness(places)))).toBeGreaterThan(40);
  const before = await app.redness(places);
  await page.getByRole('slider', { name: 'Time' }).fill('12');
  const agreement = async () =>
    (await app.redness(places)).reduce((sum, red, at) => sum + red * before[at], 0);
  await expect.poll(agreement).toBeLessThan(0);

  await choice.press('ArrowDown');
  await expect(page.getByText('27.2% of the power in this bin')).toBeVisible();
  await app.node('walls').click({ position: { x: 60, y: 12 } });
}
