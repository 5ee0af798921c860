import { jobs } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import type { Message } from '../services/messages.svelte';
import { onNewVersion, storeLatest } from './offline';

/** In ms. One job often follows another, and the gap between them is no pause in the work. */
const PAUSE = 1500;

/** Fetches new versions and offers a reload, both only in a pause in the work. */
class Updates {
  /** Saves the work. If it fails, the page is not reloaded. */
  beforeReload?: () => Promise<void>;

  #busy = $derived(jobs.running.length > 0);
  #checkDue = $state(true);
  #offerDue = $state(false);
  #offer: Message = {
    kind: 'notice',
    title: 'A new version is ready.',
    details: [],
    lasting: true,
    action: { label: 'Reload', run: () => void this.#reload() },
  };

  constructor() {
    onNewVersion(() => (this.#offerDue = true));
    // The browser looks only when a page is loaded, and this one may stay open for days.
    for (const event of ['focus', 'online']) addEventListener(event, () => (this.#checkDue = true));
  }

  /** An effect, to be started after the page has loaded. */
  watch(): (() => void) | undefined {
    if (this.#busy) {
      // An offer that was dismissed is not in the list, and so does not come back.
      if (messages.list.includes(this.#offer)) {
        messages.dismiss(this.#offer);
        this.#offerDue = true;
      }
    } else if (this.#checkDue || this.#offerDue) {
      const timer = setTimeout(() => this.#usePause(), PAUSE);
      return () => clearTimeout(timer);
    }
    return undefined;
  }

  #usePause(): void {
    if (this.#checkDue) void storeLatest();
    if (this.#offerDue) messages.add(this.#offer);
    this.#checkDue = this.#offerDue = false;
  }

  async #reload(): Promise<void> {
    try {
      await this.beforeReload?.();
      location.reload();
    } catch (error) {
      messages.report('Your work could not be saved, so the page was not reloaded', error);
    }
  }
}

export const updates = new Updates();
