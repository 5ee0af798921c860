import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import type { Locator, Page, TestInfo } from '@playwright/test';

/** The built app, driven as a person would. */
export class App {
  constructor(
    readonly page: Page,
    private readonly info: TestInfo,
  ) {}

  async visit(link = '') {
    await this.page.goto(link || './');
    await this.page.getByRole('heading', { name: 'Eddyscope' }).waitFor();
  }

  /** Writes files to disk, and returns the paths of the topmost files and folders. */
  write(files: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries(files)) {
      const path = this.info.outputPath(name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
    const tops = new Set(Object.keys(files).map((name) => name.split('/')[0]));
    return [...tops].map((name) => this.info.outputPath(name));
  }

  /** A drop from the operating system, which unlike a scripted event can carry folders. */
  async drop(paths: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
    }
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name });
  }

  node(name: string) {
    const has = this.page.locator('.name').getByText(name, { exact: true });
    return this.page.getByRole('treeitem').filter({ has });
  }

  /** The heading that folds and unfolds a section of the side pane. */
  section(title: string) {
    return this.page.locator('summary', {
      has: this.page.getByRole('heading', { name: title, exact: true }),
    });
  }

  /** Chooses from the menu bar, through any submenus. */
  async command(menu: string, ...names: (string | RegExp)[]) {
    await this.page.getByRole('menubar').getByRole('menuitem', { name: menu }).click();
    for (const name of names) await this.item(name).click();
  }

  async closeProject() {
    await this.command('File', 'Close project');
    await expect(this.page.getByRole('treeitem')).toHaveCount(0);
    await expect(this.button('Choose a folder')).toBeVisible();
  }

  item(name: string | RegExp) {
    return this.page.getByRole('menu').getByRole('menuitem', { name, exact: true });
  }

  /** One of the questions of why that have no button of their own. */
  async ask(question: string, menu = 'More questions') {
    await this.button(menu).first().click();
    await this.item(question).click();
  }

  /** Chooses from a node's context menu. */
  async onNode(name: string, command: string) {
    await this.node(name).click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: command, exact: true }).click();
  }

  /** The file that an action causes to be downloaded. */
  async downloaded(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const path = this.info.outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
  }

  /** All the usual rules, with no extra page to gather results from frames, and no list of passes. */
  get axe() {
    return new AxeBuilder({ page: this.page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] });
  }

  async saved() {
    await expect(this.page.getByRole('contentinfo')).toContainText('Saved');
  }

  choose(name: string) {
    return this.page.getByRole('radio', { name, exact: true }).check();
  }

  async type(label: string, value: number | string) {
    const field = this.page.getByRole('textbox', { name: label, exact: true });
    await field.fill(String(value));
    await field.press('Enter');
  }

  async typeBand(low: number, high: number) {
    await this.type('Band from', low);
    await this.type('Band to', high);
  }

  /** What the inspector shows beside `name`, for the mean, a pin, or anywhere. */
  fact(name: string | RegExp, group?: string) {
    const inspector = this.page.getByRole('complementary');
    const scope = group ? inspector.getByRole('group', { name: group, exact: true }) : inspector;
    return scope.locator('dt').getByText(name, { exact: true }).locator('+ dd');
  }

  get canvas() {
    return this.page.locator('canvas');
  }

  /** The canvas is there long before the scene, and until then it ignores clicks and keys. */
  async drawn() {
    await expect(this.page.getByLabel('Top of the colour scale')).toBeVisible();
    await expect(this.button(/^Fit/)).toBeVisible();
    await expect(this.canvas).not.toContainClass('updating');
  }

  /** Red minus blue at places in the 3D view, given as fractions of it: the sign of the field. */
  async redness(places: [number, number][]) {
    const png = (await this.canvas.screenshot()).toString('base64');
    return this.page.evaluate(
      async ([png, places]) => {
        const bytes = Uint8Array.from(atob(png), (character) => character.charCodeAt(0));
        const image = await createImageBitmap(new Blob([bytes]));
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
        context.drawImage(image, 0, 0);
        return places.map(([x, y]) => {
          const [red, , blue] = context.getImageData(x * image.width, y * image.height, 1, 1).data;
          return red - blue;
        });
      },
      [png, places] as const,
    );
  }
}

/** A CSV file of a 125 Hz tone with this rms in Pa. 2 Pa is 100 dB. */
export function toneTable(rms = 2, column = 'p') {
  const row = (frame: number) =>
    `${frame / 1000},${rms * Math.SQRT2 * Math.sin((2 * Math.PI * frame) / 8)}\n`;
  return `time,${column}\n${Array.from({ length: 1024 }, (_, frame) => row(frame)).join('')}`;
}

export async function expectNumber(shown: Locator, value: number, tolerance: number) {
  await expect
    .poll(async () => Math.abs(parseFloat(await shown.innerText()) - value), {
      message: `${shown} shows ${value}`,
    })
    .toBeLessThanOrEqual(tolerance);
}

/** Errors in the console, and requests to another origin. */
function watchFaults(page: Page, baseURL: string, faults: string[]) {
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(baseURL))
      faults.push(request.url());
  });
}

/** Every test also fails on any such fault. `stranger` gives the app in a fresh profile. */
export const test = base.extend<{ app: App; stranger: () => Promise<App> }>({
  app: async ({ page, baseURL }, use, info) => {
    const faults: string[] = [];
    watchFaults(page, baseURL!, faults);
    const app = new App(page, info);
    await app.visit();
    await use(app);
    expect(faults).toEqual([]);
  },
  stranger: async ({ browser, baseURL }, use, info) => {
    const faults: string[] = [];
    const pages: Page[] = [];
    await use(async () => {
      const page = await browser.newPage();
      pages.push(page);
      watchFaults(page, baseURL!, faults);
      return new App(page, info);
    });
    for (const page of pages) await page.close();
    expect(faults).toEqual([]);
  },
});
