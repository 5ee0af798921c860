import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import { onScreens, test } from './visitor';

onScreens({ size: 'small', theme: 'light' }, (screen) => {
  test(`the loudest place goes into a report, ${screen}`, async ({ app, page, visitor }) => {
    const viewer = page.getByRole('region', { name: '3D view' });
    await app.drop([resolve('public/samples/mirror.zip')]);
    await expect(app.button('Apply')).toBeVisible();
    await expect(page.getByRole('treeitem')).toHaveCount(2);
    await visitor.glance('dropped');
    await visitor.press(app.button('Apply'));

    await visitor.choose('Resolution', 'Octave');
    await expect(page.locator('.xtick').getByText('63', { exact: true })).toBeVisible();
    for (const octave of [16, 31.5, 63]) {
      await visitor.press(app.button('Higher band'));
      await expect(viewer.getByRole('heading')).toHaveText(`Level of p, ${octave} Hz octave`);
    }
    await visitor.press(app.button('Pin the loudest'));
    // By VTK and SciPy, on the full run.
    await expectNumber(app.fact('63 Hz octave', 'Point 1226'), 141.974, 0.01);
    await expectNumber(app.fact('63 Hz octave', 'Area-weighted mean'), 125.332, 0.01);
    await visitor.look('loudest');

    await visitor.press(app.button('Flow structures'));
    await expect(viewer).toContainText(/p, 63 Hz octave.*isosurfaces at ±\d+ Pa/);
    await expect(app.button('Play')).toBeVisible();
    await visitor.glance('structures');

    const shrink = async () => {
      await visitor.type('Width', 480);
      await visitor.type('Height', 270);
    };
    await visitor.command('Picture');
    await shrink();
    await visitor.glance('picture');
    const picture = await app.downloaded(() => visitor.press(app.button('Save picture')));
    expect(picture.name).toBe('walls-p-63-Hz-octave.png');
    expect([16, 20].map((at) => picture.bytes.readUInt32BE(at))).toEqual([480, 270]);

    await visitor.command('Movie');
    await shrink();
    await visitor.type('Duration', 0.2);
    await visitor.reach(page.getByLabel('Format'));
    await page.keyboard.type('WebM');
    await expect(page.getByLabel('Format')).toHaveValue('webm');
    await visitor.look('movie');
    const { path } = await app.downloaded(() => visitor.press(app.button('Save movie')));
    const entries = ['-count_frames', '-show_entries', 'stream=width,height,nb_read_frames'];
    const probe = spawnSync('ffprobe', ['-v', 'error', ...entries, '-of', 'csv=p=0', path]);
    if (!probe.error) expect(String(probe.stdout).trim()).toBe('480,270,6');
  });
});
