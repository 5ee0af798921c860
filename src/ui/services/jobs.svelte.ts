import { untrack } from 'svelte';
import { Scheduler } from '../../core/jobs/scheduler';
import type { Ticket } from '../../core/jobs/ticket';
import type { Watch } from '../../core/jobs/watch';
import { startPool } from '../../workers/start-pool';
import { messages } from './messages.svelte';

export type { Ticket };

function watch(): Watch {
  let changes = 0;
  let seen = $state(0);
  // Counted apart, so that an effect that makes a change does not come to depend on it.
  return { read: () => seen, changed: () => (seen = ++changes) };
}

export const pool = startPool(watch, () => messages.reportStorageLost());

class Jobs extends Scheduler {
  /** What the drawer above the status bar shows. */
  panel = $state<'jobs' | 'log' | null>(null);
  readonly running: Ticket[] = $derived(this.tickets.filter(({ state }) => state === 'running'));

  protected override unobserved(action: () => void): void {
    untrack(action);
  }
}

export const jobs = new Jobs(pool, watch);
