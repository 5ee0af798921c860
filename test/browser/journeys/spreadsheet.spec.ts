import { expect } from '@playwright/test';
import { expectNumber } from '../app';
import { onScreens, test } from './visitor';

/** 100 dB at 125 Hz, 80 dB at 1 kHz and 40 dB at the end of the spectrum, as a German Excel saves them. */
function germanTable() {
  const tone = (rms: number, hertz: number, time: number) =>
    rms * Math.SQRT2 * Math.sin(2 * Math.PI * hertz * time);
  const rows = Array.from({ length: 8000 }, (_, frame) => {
    const time = frame / 4000;
    const pressure = tone(2, 125, time) + tone(0.2, 1000, time) + tone(0.002, 1980, time);
    const cells = [time.toFixed(5), pressure.toFixed(5)];
    return cells.join(';').replaceAll('.', ',');
  });
  return Buffer.from(['Zeit [s];Schalldruck außen [Pa]', ...rows, ''].join('\r\n'), 'latin1');
}

/** By the formula of IEC 61672-1, the A-weighting is -16.19 dB at 125 Hz, and 0 at 1 kHz. */
const WEIGHTED = { 125: 100 - 16.19, 1000: 80 };
const TOTAL = 10 * Math.log10(10 ** (WEIGHTED[125] / 10) + 10 ** (WEIGHTED[1000] / 10));

onScreens({ size: 'large', theme: 'dark' }, (screen) => {
  test(`a German table gives third octaves in dB(A), ${screen}`, async ({ app, page, visitor }) => {
    await app.drop(app.write({ 'Prüfstand.csv': germanTable() }));
    await expectNumber(app.fact('Overall', 'Schalldruck außen'), 100.04, 0.01);
    await visitor.choose('Resolution', '⅓ octave');
    await visitor.press(page.getByRole('button', { name: 'dB(A)', exact: true }));
    await expect(page.locator('.ytitle').first()).toHaveText('dB(A) re 20 µPa');
    await expect(app.button(/^125.0 Hz 83.8 dB\(A\) tone/)).toBeVisible();
    await expectNumber(app.fact('Overall, A-weighted'), TOTAL, 0.02);
    // On a smaller screen, its neighbour's label leaves it no room.
    if (screen.startsWith('large')) {
      const label = await app.button(/^1980 Hz 41.2 dB\(A\) tone/).boundingBox();
      const area = await page.locator('.track').first().boundingBox();
      expect(label!.x + label!.width).toBeLessThanOrEqual(area!.x + area!.width);
    }
    await visitor.glance('spectrum');

    await visitor.press(app.button('Table of band levels'));
    await expectNumber(
      page.getByRole('row', { name: /^125 / }).getByRole('cell').first(),
      WEIGHTED[125],
      0.02,
    );
    await visitor.look('table');

    const { bytes } = await app.downloaded(() => visitor.command('Spectrum as CSV'));
    const [header, ...rows] = String(bytes)
      .trim()
      .split(/\r?\n/)
      .map((row) => row.split(','));
    expect(header.at(-1)).toContain('dB(A) re 20 µPa per third octave');
    for (const [hertz, level] of Object.entries(WEIGHTED)) {
      const row = rows.find((cells) =>
        cells.slice(0, -1).some((cell) => Math.abs(+cell - +hertz) < 0.01),
      );
      expect(Number(row?.at(-1))).toBeCloseTo(level, 1);
    }

    // The calculation starts from what is on screen, and agrees with it.
    await visitor.command('New calculation');
    await expect(app.button(/^Run$/)).toBeEnabled();
    await visitor.glance('form');
    await visitor.press(app.button(/^Run$/));
    await expect(app.fact(/, 125 Hz$/)).toContainText('dB(A)');
    await expectNumber(app.fact(/, 125 Hz$/), WEIGHTED[125], 0.02);
    await visitor.look('result');
  });
});
