// Draws public/icons from public/icon.svg.

import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from './chromium.ts';

/** An icon with a margin is filled to its corners, for systems that cut out a shape of their own. */
const ICONS = [
  { name: 'any-192', size: 192, margin: 0 },
  { name: 'any-512', size: 512, margin: 0 },
  // Only the central circle, four fifths of the width across, is sure to be shown.
  { name: 'maskable-512', size: 512, margin: 0.12 },
  { name: 'apple-touch-180', size: 180, margin: 0.05 },
];

const svg = readFileSync('public/icon.svg', 'utf8');
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage();
await page.setContent(`<body style="margin: 0; display: grid">${svg}</body>`);
const ground = await page.locator('rect').getAttribute('fill');

for (const { name, size, margin } of ICONS) {
  await page.setViewportSize({ width: size, height: size });
  await page.screenshot({
    path: `public/icons/${name}.png`,
    omitBackground: true,
    style: margin ? `body { padding: ${100 * margin}%; background: ${ground} }` : undefined,
  });
}
await browser.close();
