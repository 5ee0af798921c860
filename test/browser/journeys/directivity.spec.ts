import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import { onScreens, test } from './visitor';

/** In dB at 1 m, by an independent 2D FW-H on the full run's wall. */
const LEVELS = { 31: 110.0, 91: 116.09, 151: 109.73 };

onScreens({ size: 'small', theme: 'dark' }, (screen) => {
  test(`the cylinder gives its Strouhal number and directivity, ${screen}`, async ({
    app,
    page,
    visitor,
  }) => {
    const archives = ['cylinder-far-field', 'cylinder-forces'];
    await app.drop(archives.map((archive) => resolve(`public/samples/${archive}.zip`)));
    await expect(page.getByRole('treeitem')).toHaveCount(3);

    await visitor.select('forceCoeffs');
    await expect(page.getByRole('form', { name: 'Start-up' })).toBeVisible();
    await visitor.look('start-up');
    await visitor.press(app.button('Trim it'));
    await expect(page.getByRole('form', { name: 'Start-up' })).toHaveCount(0);
    await expect(page.getByRole('region', { name: 'Stage' })).toBeFocused();
    // The settled lift has an amplitude of 0.514.
    await expectNumber(app.fact('Fluctuation, rms', 'Cl'), 0.514 / Math.SQRT2, 0.003);
    await expect(app.button(/^61[78]\.\d Hz · St 0\.180/)).toBeVisible();
    await visitor.glance('Strouhal number');

    await visitor.select('wall');
    await visitor.press(app.section('Strouhal number'));
    await visitor.press(app.button('Use 0.02 m, 68.64 m/s from forceCoeffs'));
    await expect(app.button(/St 0\.180/)).toBeVisible();

    // A weighting slopes across these wide bins, and must not move the tone.
    await visitor.press(page.getByRole('button', { name: 'dB(A)', exact: true }));
    await expect(app.button(/St 0\.180 .* dB\(A\) tone/)).toBeVisible();

    await visitor.press(app.button('Far field…'));
    const form = page.getByRole('form', { name: 'Calculate' });
    await expect(form).toContainText(/taken as still.* 68.64 m\/s.* give Mach 0.202/);
    await visitor.look('form');
    await visitor.reach(form.getByLabel('Stream, Mach'));
    await expect(page.getByRole('tooltip')).toContainText('One number is a stream along x');
    const settings = { 'Stream, Mach': 0.2, 'Speed of sound': 343.26, Radius: 1 };
    for (const [label, value] of Object.entries(settings)) await visitor.type(label, value, 'Tab');
    await visitor.press(form.getByTitle('First angle'));
    await visitor.type('First angle', 1, 'Tab');
    await expect(form).not.toContainText('The air is taken as still');
    await visitor.press(app.button(/^Run$/));

    const directivity = page.getByRole('region', { name: 'Directivity' });
    await expect(directivity).toContainText('radius 1 m');
    await visitor.type('Band from', 561.2);
    await visitor.type('Band to', 707.1);
    await expect(directivity).toContainText('630 Hz third octave');
    await visitor.press(app.button('Use finer bins'));
    await expect(app.button('Use finer bins')).toHaveCount(0);
    await visitor.look('directivity');
    await visitor.press(directivity.getByRole('button', { name: 'Table' }));
    for (const [angle, level] of Object.entries(LEVELS)) {
      const row = page.getByRole('row', { name: new RegExp(`^${angle}°`) });
      await expectNumber(row.getByRole('cell').last(), level, 0.1);
    }
  });
});
