import { get, set } from 'idb-keyval';

const KEY = 'theme';

class Theme {
  dark = $state(false);
  #isChosen = false;

  /** The last choice, or else the system's. Where storage is denied, the choice is not kept. */
  async restore(): Promise<void> {
    let saved: unknown;
    try {
      saved = await get(KEY);
    } catch {
      saved = undefined;
    }
    const system = matchMedia('(prefers-color-scheme: dark)');
    this.#isChosen = Boolean(saved);
    this.#apply(saved ? saved === 'dark' : system.matches);
    system.addEventListener('change', () => this.#isChosen || this.#apply(system.matches));
  }

  toggle(): void {
    this.#isChosen = true;
    this.#apply(!this.dark);
    set(KEY, this.dark ? 'dark' : 'light').catch(() => undefined);
  }

  /** The value of a design token, for drawing where CSS does not reach. Reactive. */
  token(name: string): string {
    void this.dark;
    return getComputedStyle(document.documentElement).getPropertyValue(name);
  }

  #apply(dark: boolean): void {
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    this.dark = dark;
  }
}

export const theme = new Theme();
