import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import { hosted, stored } from '../static-host';
import { onScreens, test as base } from './visitor';

const test = base.extend(hosted);

const BATCH = {
  Spectrum: 'third octaves',
  Mean: 'mean',
  'Standard deviation': 'standard deviation',
};

onScreens({ size: 'small', theme: 'light' }, (screen) => {
  test(`a batch outlasts a reload and the network, ${screen}`, async ({
    app,
    page,
    host,
    visitor,
  }) => {
    await app.drop([resolve('public/samples/cylinder-far-field.zip')]);
    await expect(page.getByRole('treeitem')).toHaveCount(2);
    await visitor.select('microphones');
    for (const [title, node] of Object.entries(BATCH)) {
      await visitor.command(title);
      await visitor.press(app.button('Add for later'));
      await expect(app.node(node)).toContainText('not run');
    }
    await visitor.look('set up');
    await visitor.press(app.button('Run all 3'));
    for (const node of Object.values(BATCH)) await expect(app.node(node)).toContainText('done');
    await app.saved();

    await stored(page);
    host.stop();
    await page.reload();
    for (const node of Object.values(BATCH)) await expect(app.node(node)).toContainText('done');
    await visitor.select('standard deviation');
    // The microphone at 91° hears 116.85 dB, nearly all of it in the tone.
    await expectNumber(app.fact('p', 'Point 3'), 2e-5 * 10 ** (116.85 / 20), 0.1);
    await visitor.glance('offline');

    await visitor.select('microphones');
    await visitor.command('Variance');
    await visitor.press(app.button(/^Run$/));
    await expect(app.node('variance')).toHaveAttribute('aria-selected', 'true');
    await expectNumber(app.fact('p', 'Point 3'), 4e-10 * 10 ** (116.85 / 10), 3);
    const { bytes } = await app.downloaded(() => visitor.command('Data as CSV'));
    expect(String(bytes).trim().split('\n')).toHaveLength(13);
    await visitor.glance('carried on');
  });
});
