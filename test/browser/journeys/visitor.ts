import { expect } from '@playwright/test';
import type { Locator, TestInfo } from '@playwright/test';
import { test as base } from '../app';
import type { App } from '../app';

const SIZES = {
  large: { width: 1920, height: 1080 },
  small: { width: 1280, height: 720 },
  phone: { width: 390, height: 844 },
};
const THEMES = ['light', 'dark'] as const;
const MOST_TABS = 150;

interface Screen {
  size: keyof typeof SIZES;
  theme: (typeof THEMES)[number];
}

/** Where it is set, each journey is made on every screen, and each step is pictured there. */
const ALBUM = process.env.EDDYSCOPE_ALBUM;

/** A new user who has only a keyboard, and looks the page over at each step. */
export class Visitor {
  #steps = 0;

  constructor(
    readonly app: App,
    private readonly info: TestInfo,
  ) {}

  /** Presses Tab until the focus is on the control, or within it. */
  async reach(control: Locator) {
    const { keyboard } = this.app.page;
    await expect(control).toBeEnabled();
    // Found once, since finding it by its role after every key would take most of the time.
    const element = (await control.elementHandle())!;
    const tabsTo = () =>
      element.evaluate((target) => {
        if (target.contains(document.activeElement)) return null;
        const order = document.activeElement?.compareDocumentPosition(target) ?? 0;
        return order & Node.DOCUMENT_POSITION_PRECEDING ? 'Shift+Tab' : 'Tab';
      });
    for (let tabs = 0; tabs < MOST_TABS; tabs++) {
      const key = await tabsTo();
      if (!key) return;
      await keyboard.press(key);
    }
    throw new Error(`The Tab key does not reach ${control}.`);
  }

  async press(control: Locator) {
    await this.reach(control);
    await this.app.page.keyboard.press('Enter');
  }

  async type(label: string, text: string | number, last = 'Enter') {
    const { page } = this.app;
    await this.reach(page.getByRole('textbox', { name: label, exact: true }));
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.type(String(text));
    await page.keyboard.press(last);
  }

  async choose(group: string, name: string) {
    const { page } = this.app;
    const radios = page.getByRole('radiogroup', { name: group, exact: true });
    const wanted = radios.getByRole('radio', { name, exact: true });
    await this.reach(radios);
    for (let left = await radios.getByRole('radio').count(); left > 0; left--)
      if (!(await wanted.isChecked())) await page.keyboard.press('ArrowRight');
    await expect(wanted).toBeChecked();
  }

  /** Walks down the project tree to a node. */
  async select(name: string) {
    const { page } = this.app;
    const node = this.app.node(name);
    await expect(node).toBeVisible();
    await this.reach(page.getByRole('tree'));
    const rows = await page.getByRole('treeitem').evaluateAll((all) => ({
      names: all.map((row) => row.querySelector('.name')!.textContent),
      focused: all.findIndex((row) => row === document.activeElement),
    }));
    const down = rows.names.indexOf(name) - rows.focused;
    for (let step = 0; step < Math.abs(down); step++)
      await page.keyboard.press(down > 0 ? 'ArrowDown' : 'ArrowUp');
    await expect(node).toHaveAttribute('aria-selected', 'true');
  }

  /** Through the command search. */
  async command(words: string) {
    const { page } = this.app;
    await page.keyboard.press('ControlOrMeta+K');
    await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
    await page.keyboard.type(words);
    await expect(page.getByRole('dialog').getByRole('option', { selected: true })).toContainText(
      words,
    );
    await page.keyboard.press('Enter');
  }

  /** No words are cut off. */
  async glance(step: string) {
    const { page } = this.app;
    await expect(page.getByRole('progressbar')).toHaveCount(0);
    await expect.poll(() => page.evaluate(clippedWords), { message: step }).toEqual([]);
    if (!ALBUM) return;
    const name = `${this.info.title} ${++this.#steps} ${step}`.replace(/\W+/g, '-');
    await page.screenshot({ path: `${ALBUM}/${name}.png` });
    await this.#audit(step);
  }

  /** And axe finds nothing serious. That takes over a second, so a glance usually does without. */
  async look(step: string) {
    await this.glance(step);
    if (!ALBUM) await this.#audit(step);
  }

  async #audit(step: string) {
    const { violations } = await this.app.axe.analyze();
    const serious = violations.filter(
      ({ impact }) => impact === 'serious' || impact === 'critical',
    );
    expect(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      step,
    ).toEqual([]);
  }
}

/** Runs in the page: the texts that overflow a box which hides the rest, or the window. */
function clippedWords(): string[] {
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const clipped = [];
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    const parent = text.parentElement!;
    if (!text.textContent!.trim() || !parent.checkVisibility({ opacityProperty: true })) continue;
    // A pin's label goes where the camera puts it.
    if (parent.closest('svg, select, .visually-hidden, .collapsible, .marker')) continue;
    const range = document.createRange();
    range.selectNode(text);
    const { left, right } = range.getBoundingClientRect();
    let box: Element | null = parent;
    while (box && getComputedStyle(box).overflowX === 'visible') box = box.parentElement;
    const room = box?.getBoundingClientRect() ?? { left: 0, right: innerWidth };
    if (left < room.left - 1 || right > room.right + 1) clipped.push(text.textContent!);
  }
  return clipped;
}

/** Defines a journey on the screen that it is usually made on, or else on all of them. */
export function onScreens(usual: Screen, define: (screen: string) => void) {
  const sizes = Object.keys(SIZES) as Screen['size'][];
  const all = sizes.flatMap((size) => THEMES.map((theme) => ({ size, theme })));
  for (const { size, theme } of ALBUM ? all : [usual]) {
    base.describe(() => {
      base.use({ viewport: SIZES[size], colorScheme: theme });
      define(`${size} and ${theme}`);
    });
  }
}

export const test = base.extend<{ visitor: Visitor }>({
  visitor: ({ app }, use, info) => use(new Visitor(app, info)),
});
