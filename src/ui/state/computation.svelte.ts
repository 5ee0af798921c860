import { untrack } from 'svelte';
import type { Job } from '../../core/jobs/pool';
import { isCancellation } from '../../core/jobs/queue';
import { jobs, pool } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';

export interface Plan<T> {
  work(job: Job): Promise<T>;
  /** Makes it a job with this name in the status bar. Without one it is interactive. */
  label?: string;
  /** While this is the same as before, the last value stays on show until the new one comes. */
  subject?: unknown;
  /** The storage group that the value holds, to be removed when the value is let go. */
  groupOf?(value: T): string;
}

/**
 * A value that the workers compute, and compute again whenever what `plan` reads changes. A request
 * that has gone stale is cancelled. Create it where `$effect` may be used.
 */
export class Computation<T> {
  value = $state.raw<T | null>(null);
  /** A newer value is on its way, so this one, if any, is out of date. */
  pending = $state(false);
  #subject: unknown;
  #group: string | undefined;

  constructor(plan: () => Plan<T> | null) {
    $effect(() => {
      const next = plan();
      const controller = new AbortController();
      untrack(() => void this.#follow(next, controller.signal));
      return () => controller.abort();
    });
    $effect(() => () => this.#hold(null));
  }

  async #follow(plan: Plan<T> | null, signal: AbortSignal): Promise<void> {
    if (plan?.subject === undefined || plan.subject !== this.#subject) this.#hold(null);
    this.#subject = plan?.subject;
    this.pending = plan !== null;
    if (!plan) return;
    const { label, work } = plan;
    const discard = (value: T): void => {
      const group = plan.groupOf?.(value);
      if (group) void pool.storage.remove(group);
    };
    try {
      const value = await (label
        ? jobs.submit({ label, atOnce: true, fleeting: true, signal, work, discard }).result
        : pool.run({ priority: 'interactive', signal }, work));
      if (signal.aborted) discard(value);
      else this.#hold(value, plan.groupOf?.(value));
    } catch (error) {
      if (signal.aborted) return;
      this.#hold(null);
      if (label && isCancellation(error)) {
        const details = ['It starts again when a choice that it depends on is changed.'];
        messages.add({ kind: 'notice', title: `“${label}” was stopped`, details });
      } else messages.report('The calculation failed', error);
    }
    if (!signal.aborted) this.pending = false;
  }

  #hold(value: T | null, group?: string): void {
    if (this.#group) void pool.storage.remove(this.#group);
    this.#group = group;
    this.value = value;
  }
}
