import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import type { App } from '../app';

export async function againstThePin(app: App) {
  const { page } = app;
  const legend = page.getByRole('group', { name: 'Colour scale' });
  await app.ask('Coherence', 'Against this pin');
  // Seven Hann segments are worth 6.68 averages, and 1 - 0.05^(1 / 5.68) is 0.41.
  await expect(legend).toContainText('0.41 chance');
  await expect(page.getByRole('region', { name: 'By band' })).toContainText('Chance, 5%');
  await expectNumber(app.fact(/^p, 39/, 'Point 1226'), 1, 1e-9);
  await expect(app.section('Reference values')).toContainText('0.2 m, 39 m/s');
  await app.type('Pin a point by its number', 1220);
  // From scipy.signal.coherence of the two cells.
  await expectNumber(app.fact(/^p, 39/, 'Point 1220'), 0.5476, 1e-4);

  await app.node('walls').click();
  await app.ask('Phase', 'Against this pin');
  await expect(legend.getByRole('textbox').first()).toHaveValue('180');
  // Waves of phase cross the panel, so it shows both a lead and a lag.
  const across = Array.from({ length: 40 }, (_, at): [number, number] => [0.3 + at / 100, 0.6]);
  await expect
    .poll(async () => {
      const reds = await app.redness(across);
      return Math.min(Math.max(...reds), -Math.min(...reds));
    })
    .toBeGreaterThan(40);
  await app.node('walls').click();
}
