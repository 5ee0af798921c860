import { expect } from '@playwright/test';
import type { Locator } from '@playwright/test';
import { test } from './app';
import type { App } from './app';

const sine = (rms: number, hertz: number, time: number) =>
  Math.SQRT2 * rms * Math.sin(2 * Math.PI * hertz * time);

const rows = (step: number, values: (time: number) => number[], separator: string) =>
  Array.from({ length: 1024 }, (_, frame) =>
    [frame * step, ...values(frame * step)].join(separator),
  ).join('\n') + '\n';

/** Hann's window leaves two thirds of a tone's power in its own bin. */
const IN_BIN = 10 * Math.log10(2 / 3);

/** Ticks an option, or starts an output, from the keyboard. */
async function choose(graph: Locator, name: string) {
  const menu = graph.page().getByRole('menu');
  await graph.getByRole('button', { name: 'Graph options' }).press('Enter');
  const item = menu.locator('[role^=menuitem]', { hasText: new RegExp(`^\\s*${name}\\s*$`) });
  await expect(item).toBeEnabled();
  const staysOpen = (await item.getAttribute('role')) === 'menuitemcheckbox';
  await item.press('Enter');
  if (staysOpen) await item.press('Escape');
  await expect(menu).toBeHidden();
}

async function save(app: App, graph: Locator, name: string) {
  return (await app.downloaded(() => choose(graph, name))).bytes;
}

async function numbers(app: App, graph: Locator) {
  const [header, ...lines] = String(await save(app, graph, 'Save numbers as CSV'))
    .trim()
    .split('\n');
  const table = lines.map((line) => line.split(',').map(parseFloat));
  /** The first line that starts with these places. */
  const at = (...places: number[]) =>
    table.find((line) => places.every((place, column) => Math.abs(line[column] - place) < 1e-6))!;
  return { header, at };
}

test('a row of probes has the same numbers on every kind of graph', async ({ app, page }) => {
  // 80, 100 and 120 dB at 125 Hz, at 0, 5 and 10 m along a slanting line.
  const places = [0, 1, 2].map((probe) => `# Probe ${probe} (${3 * probe} ${4 * probe} 0)\n`);
  const values = rows(0.001, (time) => [0.2, 2, 20].map((rms) => sine(rms, 125, time)), ' ');
  await app.drop(app.write({ 'probes/0/p': `${places.join('')}# Time 0 1 2\n${values}` }));
  async function show(name: string) {
    await page.getByLabel('Kind of graph').last().selectOption(name);
    return page.getByRole('region', { name });
  }

  const along = await show('By point');
  await along.getByLabel('Against').selectOption('y');
  await expect(along.locator('.xtitle')).toHaveText('y (m)');
  expect((await numbers(app, along)).at(8)[1]).toBeCloseTo(120, 3);
  await app.choose('Instant');
  await along.getByLabel('Frame').fill('2');
  await expect(along).toContainText('p at 0.002 s');
  expect((await numbers(app, along)).at(4)[1]).toBeCloseTo(2 * Math.SQRT2, 6);

  const map = await show('Frequency map');
  await map.getByLabel('Against').selectOption('Distance');
  await expect(map.locator('.xtitle')).toHaveText('Distance (m)');
  const cells = await numbers(app, map);
  expect(cells.header).toBe('Distance (m),Frequency (Hz),dB re 20 µPa');
  expect(cells.at(5, 125)[2]).toBeCloseTo(100 + IN_BIN, 3);

  const spectrogram = await show('Spectrogram');
  await expect(spectrogram.locator('.colorbar')).toContainText('dB re 20 µPa');
  expect((await numbers(app, spectrogram)).at(0.512, 125)[2]).toBeCloseTo(80 + IN_BIN, 3);
  expect((await numbers(app, await show('Time trace'))).at(0.002)[3]).toBeCloseTo(
    20 * Math.SQRT2,
    6,
  );

  await app.button('Calculate').click();
  await page.getByLabel('Function').selectOption('Spectrum');
  await app.button('Run').click();
  const byBand = await numbers(app, page.getByRole('region', { name: 'By band' }));
  expect(byBand.at(125)[4]).toBeCloseTo(100, 3);
  expect((await numbers(app, await show('Frequency map'))).at(2, 125)[2]).toBeCloseTo(120, 3);
});

test('overlays keep their own bins and units, and the figure leaves in every form', async ({
  app,
  page,
  context,
}) => {
  const both = rows(0.001, (time) => [sine(2, 125, time), sine(10, 250, time)], ',');
  const fine = rows(0.0005, (time) => [sine(20, 125, time)], ',');
  await app.drop(app.write({ 'fine.csv': `time,p [Pa]\n${fine}` }));
  await expect(app.fact('Overall')).toHaveText('120.00 dB');
  await app.drop(app.write({ 'both.csv': `time,p [Pa],=<b>u [m/s]\n${both}` }));
  await expect(app.fact('Overall')).toHaveText('100.00 dB');

  const spectrum = page.getByRole('region', { name: 'Spectrum' });
  await choose(spectrum, '=<b>u');
  await choose(spectrum, 'fine');
  await expect(spectrum.locator('.y2title')).toHaveText('dB re 1 m/s');
  await expect(spectrum).toContainText('bandwidths differ (per 3.91 Hz bin, per 7.81 Hz bin)');

  await app.choose('Octave');
  await app.typeBand(100, 150);
  const { header, at } = await numbers(app, spectrum);
  expect(header).toContain('"both, p (dB re 20 µPa per octave)"');
  expect(at(125)[3]).toBeCloseTo(100, 3);

  const svg = String(await save(app, spectrum, 'Save as SVG'));
  for (const text of ['Spectrum: p, both', '100.0 dB tone', 'band: 100–150 Hz', 'fine, p'])
    expect(svg).toContain(text);
  expect(svg).toMatch(/=(&lt;|&#60;)b(&gt;|&#62;)u \(right axis\)/);
  const png = await save(app, spectrum, 'Save as PNG');
  expect(png.readUInt32BE(16)).toBe(Math.floor(2.5 * Number(/width="(\d+)"/.exec(svg)![1])));

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await choose(spectrum, 'Copy picture');
  await expect
    .poll(() => page.evaluate(async () => (await navigator.clipboard.read()).at(0)?.types))
    .toEqual(['image/png']);

  // Headless Chromium has no dialog to show, so the frame's own call is what can be seen.
  await page.evaluate(() =>
    new MutationObserver(() => {
      const frame = document.querySelector('iframe')?.contentWindow;
      if (frame) frame.print = () => (document.title = `${frame.document.images[0].naturalWidth}`);
    }).observe(document.body, { childList: true }),
  );
  await choose(spectrum, 'Print');
  await expect(page).toHaveTitle(/width="(\d+)"/.exec(svg)![1]);
});
