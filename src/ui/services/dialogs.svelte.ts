import type { Component } from 'svelte';
import { messages } from './messages.svelte';

interface Closable {
  onclose(): void;
}

/** The one dialog that is open. Each is loaded only when it is wanted. */
class Dialogs {
  open = $state.raw<{ component: Component<Closable>; props: object } | null>(null);

  show<Props extends Closable>(
    loading: Promise<{ default: Component<Props> }>,
    props: Omit<Props, 'onclose'>,
  ): void {
    loading.then(
      (loaded) => (this.open = { component: loaded.default as Component<Closable>, props }),
      () => {
        const details = ['Check the connection, and reload the page.'];
        messages.add({ kind: 'fault', title: 'The dialog could not be loaded', details });
      },
    );
  }

  /** Null if the user cancels. */
  ask(question: {
    title: string;
    action: string;
    value?: string;
    text?: string;
  }): Promise<string | null> {
    return new Promise((onanswer) =>
      this.show(import('./QuestionDialog.svelte'), { ...question, onanswer }),
    );
  }

  async confirm(question: { title: string; action: string; text: string }): Promise<boolean> {
    return (await this.ask(question)) !== null;
  }
}

export const dialogs = new Dialogs();
