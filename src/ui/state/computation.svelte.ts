import { untrack } from 'svelte';
import type { Job } from '../../core/jobs/pool';
import { Activity, jobs, pool } from './jobs.svelte';
import { messages } from './messages.svelte';

export interface Plan<T> {
  work(job: Job): Promise<T>;
  /** Makes it a batch job with this name in the status bar. Without one it is interactive. */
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
    try {
      const value = await (plan.label
        ? jobs.runBatch(new Activity(plan.label), signal, plan.work)
        : pool.run({ priority: 'interactive', signal }, plan.work));
      const group = plan.groupOf?.(value);
      if (!signal.aborted) this.#hold(value, group);
      else if (group) await pool.storage.remove(group);
    } catch (error) {
      if (signal.aborted) return;
      this.#hold(null);
      messages.report('The calculation failed', error);
    }
    if (!signal.aborted) this.pending = false;
  }

  #hold(value: T | null, group?: string): void {
    if (this.#group) void pool.storage.remove(this.#group);
    this.#group = group;
    this.value = value;
  }
}
