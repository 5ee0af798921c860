import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { expect, onTestFinished } from 'vitest';
import { launchFirefox } from './launch';

/** The built app in Firefox, driven as a person would. */
export class App {
  /** Errors in the console, and requests to another origin. */
  readonly faults: string[] = [];

  private constructor(
    readonly page: Page,
    private readonly downloads: string,
  ) {}

  static async visit(url: string, preferences: Record<string, unknown> = {}): Promise<App> {
    const downloads = mkdtempSync(join(tmpdir(), 'eddyscope-firefox-'));
    onTestFinished(() => rmSync(downloads, { recursive: true }));
    const browser = await launchFirefox({
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
      ...preferences,
    });
    const [page] = await browser.pages();
    const app = new App(page, downloads);
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => app.faults.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && app.faults.push(message.text()));
    page.on('request', (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(url))
        app.faults.push(request.url());
    });
    await page.goto(url);
    const hasGraphics = await page.evaluate(() => !!new OffscreenCanvas(1, 1).getContext('webgl2'));
    if (!hasGraphics) throw new Error('Firefox has no WebGL2. With no display, use xvfb-run.');
    return app;
  }

  click(name: string, role = 'button'): Promise<void> {
    return this.page.locator(`::-p-aria([name="${name}"][role="${role}"])`).click();
  }

  /** Chooses from the menu bar, by the start of an item's words. */
  async command(menu: string, name: string): Promise<void> {
    await this.click(menu, 'menuitem');
    await this.page.locator(`[role=menu] ::-p-text(${name})`).click();
  }

  async type(name: string, value: number): Promise<void> {
    await this.page.locator(`::-p-aria([name="${name}"][role="textbox"])`).click({ count: 3 });
    await this.page.keyboard.type(`${value}\n`);
  }

  /** What all that match show, on one line. */
  text(selector: string): Promise<string> {
    return this.page.$$eval(selector, (all) =>
      all
        .map((one) => (one as HTMLElement).innerText)
        .join(' ')
        .replace(/\s+/g, ' '),
    );
  }

  /** The path of the file that has been saved with this extension, once it is whole. */
  async downloaded(extension: string): Promise<string> {
    const find = (): string | undefined => {
      const paths = readdirSync(this.downloads).map((name) => join(this.downloads, name));
      // Firefox makes an empty file, writes another beside it, and then swaps them.
      if (paths.some((path) => path.endsWith('.part'))) return undefined;
      return paths.find((path) => path.endsWith(`.${extension}`) && statSync(path).size > 0);
    };
    await expect.poll(find).toBeDefined();
    return find()!;
  }
}
