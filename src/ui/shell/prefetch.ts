import { pool } from '../state/jobs.svelte';

/**
 * The empty page holds only what it takes to accept files. At the first sign that some are coming,
 * this fetches the rest in the order of need. Whoever needs a part that failed reports it.
 */
export async function prefetch(): Promise<void> {
  pool.warm();
  await Promise.allSettled([
    import('../../core/import/import-files'),
    import('./Workbench.svelte'),
  ]);
  await Promise.allSettled([import('../../viz/scene'), import('../../viz/plots/plot')]);
}
