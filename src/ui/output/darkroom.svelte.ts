import { messageOf } from '../../core/jobs/log';
import { isCancellation } from '../../core/jobs/queue';
import { jobs } from '../services/jobs.svelte';
import type { Ticket } from '../services/jobs.svelte';

type Work<T> = (signal: AbortSignal, onProgress: Ticket['advance']) => Promise<T>;

/** Renders one thing at a time, since previews, pictures and movies all use the same view. */
export class Darkroom {
  /** What is being made to keep, as opposed to a preview. */
  activity = $state.raw<Ticket | null>(null);
  /** Shown in the dialog, which covers the app's own messages. */
  fault = $state('');
  #controller = new AbortController();
  #last: Promise<unknown> = Promise.resolve();

  /** Starts `work` once all that came before it has ended. */
  queue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }

  async make<T>(label: string, work: Work<T>): Promise<T> {
    const { signal } = (this.#controller = new AbortController());
    const ticket = jobs.submit({
      label,
      atOnce: true,
      fleeting: true,
      signal,
      work: (_, own) => this.queue(() => work(own.signal, own.advance)),
    });
    this.activity = ticket;
    try {
      return await ticket.result;
    } finally {
      this.activity = null;
    }
  }

  cancel(): void {
    this.#controller.abort();
  }

  /** Shows how `work` fails, unless it was cancelled. */
  watch(work: Promise<unknown>, signal = this.#controller.signal): void {
    this.fault = '';
    work.catch((error: unknown) => {
      if (!signal.aborted && !isCancellation(error)) this.fault = messageOf(error);
    });
  }
}
