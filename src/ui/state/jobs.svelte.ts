import { untrack } from 'svelte';
import type { Job } from '../../core/jobs/pool';
import { startPool } from '../../workers/start-pool';

export const pool = startPool();

/** A batch job, as the status bar shows it. */
export class Activity {
  label = $state('');
  /** From 0 to 1, or null while there is nothing to count. */
  fraction = $state<number | null>(null);
  secondsLeft = $state<number | null>(null);
  #started = 0;

  constructor(
    label: string,
    readonly cancel?: () => void,
  ) {
    this.label = label;
  }

  advance(done: number, total: number): void {
    if (done === 0) this.#started = performance.now();
    const seconds = (performance.now() - this.#started) / 1000;
    this.fraction = done / total;
    // An estimate from the first moments would only jump about.
    this.secondsLeft = seconds > 1 && done > 0 ? (seconds * (total - done)) / done : null;
  }
}

class Jobs {
  running = $state.raw<Activity[]>([]);

  async runBatch<T>(
    activity: Activity,
    signal: AbortSignal,
    work: (job: Job) => Promise<T>,
  ): Promise<T> {
    this.running = [...untrack(() => this.running), activity];
    try {
      const onProgress = activity.advance.bind(activity);
      return await pool.run({ priority: 'batch', signal, onProgress }, work);
    } finally {
      this.running = this.running.filter((other) => other !== activity);
    }
  }
}

export const jobs = new Jobs();
