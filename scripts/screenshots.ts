// Remakes the sample cards and the pictures in docs/ from the built app, or only those named.
import { writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import type { Page } from '@playwright/test';
import { preview } from 'vite';
import { launchOptions } from './chromium.ts';

const CARD = { width: 720, height: 320 };

const MIRROR_FRAME = 250;

const server = await preview({ preview: { host: '127.0.0.1' } });
const browser = await chromium.launch(launchOptions());

async function openApp(deviceScaleFactor = 1): Promise<Page> {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 860 },
    deviceScaleFactor,
    reducedMotion: 'reduce',
  });
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  return page;
}

async function openSample(title: string, deviceScaleFactor = 1): Promise<Page> {
  const page = await openApp(deviceScaleFactor);
  await page.getByRole('button', { name: title }).click();
  return page;
}

async function openArchive(name: string): Promise<Page> {
  const page = await openApp();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose files' }).click();
  await (await chooser).setFiles(`public/samples/${name}.zip`);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  return page;
}

async function savePage(page: Page, name: string): Promise<void> {
  await page
    .locator(':focus')
    .evaluateAll((all: HTMLElement[]) => all.forEach((one) => one.blur()));
  await page.mouse.move(0, 0);
  await settle(page);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

async function openField(title: string, frame: number): Promise<Page> {
  const page = await openSample(title);
  await page.getByRole('slider', { name: 'Time' }).fill(String(frame));
  await page.getByLabel('Top of the colour scale').waitFor();
  await page.locator('.scatterlayer .trace').nth(3).waitFor({ state: 'attached' });
  await page.getByRole('slider', { name: 'Time' }).blur();
  await page.mouse.move(0, 0);
  await settle(page);
  return page;
}

/** Waits until no job is left, and then for a software renderer to draw the outcome. */
async function settle(page: Page): Promise<void> {
  await page.getByText('Ready', { exact: true }).waitFor();
  await page.waitForTimeout(4000);
}

/** The middle of the 3D view, without what floats over it. */
async function saveCard(page: Page, id: string): Promise<void> {
  const png = await page
    .locator('canvas')
    .screenshot({ style: 'canvas ~ *, :has(> canvas) ~ * { display: none !important }' });
  await writeCard(page, id, png);
}

async function writeCard(page: Page, id: string, png: Buffer): Promise<void> {
  const webp = await page.evaluate(
    async ({ source, width, height }) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${source}` });
      await image.decode();
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      const scale = Math.max(width / image.width, height / image.height);
      const [wide, high] = [scale * image.width, scale * image.height];
      canvas
        .getContext('2d')
        ?.drawImage(image, (width - wide) / 2, (height - high) / 2, wide, high);
      return canvas.toDataURL('image/webp', 0.85).split(',')[1];
    },
    { source: png.toString('base64'), ...CARD },
  );
  writeFileSync(`public/samples/${id}.webp`, webp, 'base64');
}

async function mirror(): Promise<void> {
  const page = await openField('Side mirror', MIRROR_FRAME);
  await page.getByText('isosurfaces at').waitFor();
  await savePage(page, 'mirror');
  await saveCard(page, 'mirror');
  await page.getByRole('radio', { name: '3D view' }).check();
  await page.getByLabel('Isosurfaces').uncheck();
  await page.getByLabel('Volume rendering').check();
  await savePage(page, 'rendering');
}

async function cylinder(): Promise<void> {
  await saveCard(await openField('Singing cylinder', 70), 'cylinder');
}

async function propeller(): Promise<void> {
  const page = await openSample('Propeller');
  // The 3D view is then the shape of a card, and no blade is cropped.
  await page.setViewportSize({ width: 1440, height: 590 });
  await page.getByRole('button', { name: 'Show the noise' }).waitFor();
  await settle(page);
  await saveCard(page, 'propeller');
}

async function method(): Promise<void> {
  const page = await openSample('Check the method', 2);
  await page.getByText('Source enlarged').waitFor();
  await settle(page);
  const style = ':has(> canvas) ~ *, canvas ~ :not(svg) { display: none !important }';
  await writeCard(page, 'method', await page.locator('canvas').screenshot({ style }));
}

async function loudest(): Promise<void> {
  const page = await openArchive('mirror');
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByRole('radio', { name: 'Octave', exact: true }).check();
  for (let band = 0; band < 3; band++) await page.keyboard.press(']');
  await page.getByRole('button', { name: 'Pin the loudest' }).click();
  await savePage(page, 'loudest');
}

async function directivity(): Promise<void> {
  const page = await openArchive('cylinder-far-field');
  await page.getByRole('button', { name: 'Far field…' }).click();
  const settings = { 'Stream, Mach': '0.2', 'Speed of sound': '343.26', Radius: '1' };
  for (const [label, text] of Object.entries(settings)) await page.getByLabel(label).fill(text);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByText('Source enlarged').waitFor();
  await savePage(page, 'directivity');
}

const SHOTS = { mirror, cylinder, propeller, method, loudest, directivity };
const asked = process.argv.slice(2);
for (const [id, shoot] of Object.entries(SHOTS))
  if (asked.length === 0 || asked.includes(id)) await shoot();

await browser.close();
await server.close();
