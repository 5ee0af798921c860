interface InstallPromptEvent extends Event {
  prompt(): Promise<unknown>;
}

/** The browser's offer to install the app. Only Chromium's family makes one. */
class Install {
  #offer = $state.raw<InstallPromptEvent | null>(null);

  constructor() {
    addEventListener('beforeinstallprompt', (event) => {
      // Otherwise a phone lays a banner of its own over the page.
      event.preventDefault();
      this.#offer = event as InstallPromptEvent;
    });
    addEventListener('appinstalled', () => (this.#offer = null));
  }

  get available(): boolean {
    return this.#offer !== null;
  }

  /** Must be called from a click or a key. An offer can be used once; if declined, another follows. */
  async prompt(): Promise<void> {
    const offer = this.#offer;
    this.#offer = null;
    await offer?.prompt();
  }
}

export const install = new Install();
