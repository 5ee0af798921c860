// Remakes the sample cards and the pictures in docs/ from the built app, or those of the samples named.
import { writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import type { Page } from '@playwright/test';
import { preview } from 'vite';
import { launchOptions } from './chromium';

const CARD = { width: 720, height: 320 };

const MIRROR_FRAME = 250;

const server = await preview({ preview: { host: '127.0.0.1' } });
const browser = await chromium.launch(launchOptions());

async function openSample(title: string, deviceScaleFactor = 1): Promise<Page> {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 860 },
    deviceScaleFactor,
    reducedMotion: 'reduce',
  });
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  await page.getByRole('button', { name: title }).click();
  return page;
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
  await settle(page);
  await page.screenshot({ path: 'docs/images/mirror.png' });
  await saveCard(page, 'mirror');
  await page.getByRole('radio', { name: '3D view' }).check();
  await page.getByLabel('Isosurfaces').uncheck();
  await page.getByLabel('Volume rendering').check();
  await settle(page);
  await page.screenshot({ path: 'docs/images/rendering.png' });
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

const asked = process.argv.slice(2);
for (const [id, shoot] of Object.entries({ mirror, cylinder, propeller, method }))
  if (asked.length === 0 || asked.includes(id)) await shoot();

await browser.close();
await server.close();
