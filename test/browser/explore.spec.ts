import { expect } from '@playwright/test';
import { gridCase } from '../support/ensight';
import { expectNumber, test } from './app';

const sine = (rms: number, hertz: number, time: number) =>
  Math.SQRT2 * rms * Math.sin(2 * Math.PI * hertz * time);

/** 100 dB at 125 Hz, travelling along x at 62.5 m/s, under 120 dB at 31.25 Hz that stands still. */
const plate = gridCase({
  variables: { p: (x, _, time) => sine(2, 125, time - x / 62.5) + sine(20, 31.25, time) },
  cells: [40, 20],
  size: [2, 1],
  frames: 512,
});

const across = Array.from({ length: 121 }, (_, at): [number, number] => [0.2 + at / 200, 0.4]);

/** Where along a line of samples the colour turns from red to blue. */
const crossings = (redness: number[]) =>
  redness.flatMap((value, at) => (value < 0 && redness[at - 1] >= 0 ? [at] : []));

test('a dropped run shows its levels, and a dragged band moves on the surface', async ({
  app,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await app.drop(app.write(plate));
  await expect(app.fact('Overall')).toHaveText('120.04 dB');
  await expect(page.getByRole('heading', { name: 'Overall level of p' })).toBeVisible();
  const [low, high] = [
    app.button(/31.25 Hz\s+120.0 dB tone/),
    app.button(/125.0 Hz\s+100.0 dB tone/),
  ];
  await expect(low).toBeVisible();
  await app.button('It is Pa').click();

  const peak = (await high.boundingBox())!;
  const graph = (await page.getByRole('group', { name: /^Spectrum/ }).boundingBox())!;
  const y = graph.y + 0.7 * graph.height;
  await page.mouse.move(peak.x + peak.width / 2 - 60, y);
  await page.mouse.down();
  await page.mouse.move(peak.x + peak.width / 2 + 60, y, { steps: 8 });
  await page.mouse.up();
  await expect(app.fact(/–.* Hz$/)).toHaveText('100.00 dB');
  await expect(page.getByLabel('Top of the colour scale')).toHaveValue(/^10[01]$/);

  await app.choose('Filtered');
  await expect(page.getByLabel('Top of the colour scale')).toHaveValue('2.8');
  const slider = page.getByRole('slider', { name: 'Time' });
  await expect.poll(async () => Number(await slider.inputValue())).toBeGreaterThan(1);
  await app.button('Pause').click();

  // Half a frame is a sixteenth of a period, and so of a wavelength, to the right.
  await app.type('Pin a point by its number', 0);
  const seek = async (position: number) => {
    await slider.fill(String(position));
    await expectNumber(
      app.fact('Filtered, now'),
      sine(2, 125, position / 1000 - 0.025 / 62.5),
      1e-3,
    );
    return crossings(await app.redness(across));
  };
  const before = await seek(1);
  const after = await seek(1.5);
  const wavelength = before[1] - before[0];
  expect(wavelength).toBeGreaterThan(20);
  expect(Math.abs(after.find((at) => at >= before[0])! - before[0] - wavelength / 16)).toBeLessThan(
    1.3,
  );

  await app.choose('Raw');
  await expectNumber(app.fact('Now'), sine(2, 125, 0.0015 - 0.0004) + sine(20, 31.25, 0.0015), 0.5);
});

test('a click pins a point, and a density scales every level', async ({ app, page }) => {
  await app.drop(app.write(plate));
  await app.type('Density', 1000);
  await expect(app.fact('Overall')).toHaveText('180.04 dB');
  await expect(page.getByRole('region', { name: '3D view' })).toContainText(
    'kinematic × 1000 kg/m³',
  );

  await app.drawn();
  const { width, height } = (await app.canvas.boundingBox())!;
  await app.canvas.click({ position: { x: width / 2 + 5, y: height / 2 - 5 } });
  await expectNumber(app.fact('Fluctuation, rms', 'Point 420'), 1000 * Math.hypot(2, 20), 0.1);
  await expect(
    page.getByRole('region', { name: 'Spectrum' }).locator('.scatterlayer .trace'),
  ).toHaveCount(2);
  await expect(
    page.getByRole('region', { name: 'Time trace' }).locator('.scatterlayer .trace'),
  ).toHaveCount(1);

  const { violations } = await app.axe.analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual(
    [],
  );

  await app.onNode('grid', 'Remove');
  await expect(app.button('Choose a folder')).toBeVisible();
});

test('a band is chosen by key, by its edge and by number', async ({ app, page }) => {
  await app.drop(app.write(plate));
  await test.step('the keyboard steps through the bands and the views', async () => {
    await app.choose('Octave');
    for (let press = 0; press < 5; press++) await page.keyboard.press(']');
    await expect(app.fact('125 Hz octave')).toHaveText('100.00 dB');
    await page.keyboard.press('.');
    await page.keyboard.press('r');
    await expect(page.getByRole('slider', { name: 'Time' })).toHaveAttribute(
      'aria-valuetext',
      '0.0010 s',
    );
    await app.drawn();
    await app.canvas.press('Enter');
    await expect(app.button(/^Unpin/)).toBeVisible();
  });
  await app.button(/^Unpin/).click();
  await app.choose('Narrow');
  await app.choose('Level');

  await test.step('dragging one edge of a band leaves the other, and a band with no bin says so', async () => {
    await app.typeBand(10.3, 100);
    const graph = page.getByRole('group', { name: /^Spectrum/ });
    const high = graph.locator('.edge.high');
    await expect(app.fact('10.3–100 Hz')).toHaveText(/dB/);
    await expect(high).toBeVisible();
    // Zooming in puts the low edge off screen.
    const unzoomed = await high.boundingBox();
    await graph.press('+');
    await expect.poll(() => high.boundingBox()).not.toEqual(unzoomed);
    const edge = (await high.boundingBox())!;
    await page.mouse.move(edge.x + edge.width / 2, edge.y + 0.7 * edge.height);
    await page.mouse.down();
    await page.mouse.move(edge.x + 150, edge.y + 0.7 * edge.height, { steps: 3 });
    await page.mouse.up();
    await expect(app.fact(/^10.3–1[4-9]\d Hz$/)).toHaveText('120.04 dB');

    await app.typeBand(126, 127);
    await expect(page.getByText('No bin of the spectrum lies in this band')).toBeVisible();
    await expect(app.fact('126–127 Hz')).toHaveText('–');
  });
});

test('ringing is pointed out only where the ends of a record do not meet', async ({ app }) => {
  const offer = app.button('Go to the middle');
  const tone = (time: number) => sine(2, 125, time);
  const variables = {
    p: (_x: number, _y: number, time: number) => tone(time),
    drifting: (_x: number, _y: number, time: number) => tone(time) + 200 * time,
  };
  await app.drop(app.write(gridCase({ variables, frames: 512 })));
  await app.typeBand(100, 400);
  await app.choose('Filtered');
  await app.type('Pin a point by its number', 0);
  await expectNumber(app.fact('Filtered, now'), 0, 1e-3);
  await expect(offer).toHaveCount(0);

  await app.page.getByRole('combobox', { name: 'Variable' }).selectOption({ label: 'drifting' });
  await offer.click();
  await expect(offer).toHaveCount(0);
  await expect(app.canvas).toBeFocused();
  await expect(app.page.getByRole('slider', { name: 'Time' })).toHaveValue('256');
});
