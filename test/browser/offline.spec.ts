import { basename, resolve } from 'node:path';
import { expect } from '@playwright/test';
import type { Page } from '@playwright/test';
import { gridCase } from '../support/ensight';
import { App, test as base, expectNumber } from './app';
import { hosted, startHost, stored } from './static-host';
import type { Files } from './static-host';

const test = base.extend(hosted);

/** 2 Pa rms, which is 100 dB. */
const TONE = `time,p\n${Array.from(
  { length: 256 },
  (_, frame) => `${frame / 1000},${2 * Math.SQRT2 * Math.sin((Math.PI * frame) / 4)}\n`,
).join('')}`;

const offer = (page: Page) => page.getByRole('status').filter({ hasText: 'A new version' });
const graph = (page: Page) => page.getByRole('region', { name: 'Spectrum' }).locator('.main-svg');

/** As after a change to all the code: each script has a new name, and the old ones are gone. */
function nextVersion(files: Files): Files {
  const scripts = [...files.keys()].filter((path) => /^assets\/.*\.js$/.test(path));
  const names = new RegExp(scripts.map((path) => basename(path)).join('|'), 'g');
  const edit = (text: string) =>
    text.replace(names, 'next-$&').replaceAll('"revision":"', '$&next-');
  return new Map(
    [...files].map(([path, body]) => [
      edit(path),
      /\.(js|html)$/.test(path) ? Buffer.from(edit(body.toString('latin1')), 'latin1') : body,
    ]),
  );
}

test('after one visit to a sub-path, the main job works with the host gone', async ({
  app,
  page,
  host,
}) => {
  await page.setViewportSize({ width: 1200, height: 600 });
  await stored(page);
  host.files.set('other/index.html', '<link rel="icon" href="data:,">Another app');
  host.files.set('run.zip', 'A bundle');
  expect(await page.evaluate(async () => (await fetch('run.zip')).text())).toBe('A bundle');
  const neighbour = await page.context().newPage();
  await neighbour.goto('other/');
  await expect(neighbour.locator('body')).toHaveText('Another app');
  await neighbour.close();

  host.stop();
  // Only now do the workers start, and load the HDF5 library.
  await app.drop([resolve('test/fixtures/vtkhdf/moving.vtkhdf')]);
  await expect(app.fact('Frames')).toHaveText('3');

  await app.saved();
  await page.goto('./?from=a-link');
  await expect(app.fact('Frames')).toHaveText('3');
  await app.closeProject();
  const sample = 'samples/mirror.zip';
  expect(await page.evaluate(async (path) => (await fetch(path)).text(), sample)).toBe(sample);
  const p = (x: number, _: number, time: number) =>
    2 * Math.SQRT2 * Math.sin(250 * Math.PI * time - x);
  await app.drop(app.write(gridCase({ variables: { p }, cells: [8, 4], frames: 64 })));
  await expectNumber(app.fact('Overall'), 100, 0.005);
  await app.typeBand(100, 150);
  await app.choose('Filtered');
  await expect(page.getByLabel('Top of the colour scale')).toHaveValue('2.8');

  await app.button(/^Export/).click();
  await page.getByRole('menuitem', { name: 'Picture…' }).click();
  await expect(app.button('Save picture')).toBeVisible();
  await page.keyboard.press('Escape');

  await app.drop(app.write({ 'tone.csv': TONE }));
  await expect(app.fact('Fluctuation, rms')).toHaveText('2.00000 Pa');
  await expect(graph(page).first()).toBeVisible();
  const fonts = await page.evaluate(() => document.fonts.load('1em "Inter Variable"', 'Жρ'));
  expect(fonts).toHaveLength(2);
});

test('an update is offered, reloads only the tab that asks, and spares the old code', async ({
  app,
  page,
  host,
  context,
}, info) => {
  const script = (tab: Page) => tab.locator('script[type=module]');
  const oldScripts = (tab: Page) =>
    tab.evaluate(async () => {
      const requests = await (await caches.open((await caches.keys())[0])).keys();
      return requests.filter(({ url }) => /assets\/(?!next-).*\.js$/.test(url)).length;
    });
  await stored(page);
  await expect(offer(page)).toHaveCount(0);

  host.files = nextVersion(host.files);
  const second = new App(await context.newPage(), info);
  await second.visit();
  await expect(offer(second.page)).toBeVisible();
  await expect(script(second.page)).not.toHaveAttribute('src', /next-/);
  await second.button('Reload').click();
  await expect(script(second.page)).toHaveAttribute('src', /next-/);
  await second.page.close();

  // This tab has yet to load Plotly, which the host no longer has under its old name.
  await expect(offer(page)).toBeVisible();
  await app.drop(app.write({ 'tone.csv': TONE }));
  await expect(graph(page).first()).toBeVisible();
  await expect(script(page)).not.toHaveAttribute('src', /next-/);
  await expect(offer(page)).toBeVisible();
  expect(await oldScripts(page)).toBeGreaterThan(0);

  await page.close();
  const last = new App(await context.newPage(), info);
  // Perhaps twice, because the browser takes a moment to forget a closed tab.
  await expect.poll(() => last.visit().then(() => oldScripts(last.page))).toBe(0);
});

test('the policy refuses another origin, and code made from text', async ({ page, host }) => {
  const other = await startHost(new Map([['a.js', ';']]));
  host.files.set('eval.js', 'try { new Function("") } catch {}');
  await page.goto('./');
  await page.evaluate((url) => {
    addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
      document.body.classList.add(effectiveDirective);
    });
    const add = (tag: string, properties: object) =>
      document.head.append(Object.assign(document.createElement(tag), properties));
    fetch(url, { mode: 'no-cors' }).catch(() => undefined);
    add('img', { src: url });
    add('iframe', { src: url });
    add('link', { rel: 'stylesheet', href: url });
    add('script', { src: url });
    add('script', { src: 'eval.js' });
  }, `${other.url}a.js`);
  await expect(page.locator('body'))
    .toContainClass('connect-src img-src frame-src style-src-elem script-src-elem script-src')
    .finally(other.stop);
  expect(other.requests).toEqual([]);
});

test('a launched file opens, even where service workers are denied', async ({ app, page }) => {
  // Only the operating system can launch an app, so its queue is played here.
  await page.addInitScript((text) => {
    const files = [
      { name: 'tone.csv', getFile: async () => new File([text], 'tone.csv') },
      { name: 'gone.vtu', getFile: () => Promise.reject(new DOMException('', 'NotFoundError')) },
    ];
    const setConsumer = (consume: (launch: object) => void) => consume({ files });
    Object.defineProperty(window, 'launchQueue', { value: { setConsumer } });
    navigator.serviceWorker.register = async () => {
      document.body.classList.add('denied');
      throw new DOMException('', 'SecurityError');
    };
  }, TONE);
  await app.visit();
  await expect(page.getByRole('alert')).toContainText('gone.vtu');
  await expect(page.locator('body')).toContainClass('denied');
  await expect(app.fact('Overall')).toHaveText('100.00 dB');

  const session = await page.context().newCDPSession(page);
  const { errors, manifest, data } = await session.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(manifest).toMatchObject({ scope: page.url(), startUrl: page.url() });
  const [{ accept }] = JSON.parse(data!).file_handlers;
  expect(Object.values(accept).flat().sort().join(' ')).toBe(
    '.csv .eddy .eddyproj .lvm .stl .tec .tsv .uff .unv .vti .vtk .vtkhdf .vtp .vtr .vts .vtu .wav',
  );
});
