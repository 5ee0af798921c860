import { pool } from '../services/jobs.svelte';

/**
 * The empty page holds only what it takes to accept files. This fetches the rest, in the order of
 * need. Whoever needs a part that failed reports it.
 */
export async function prefetch(): Promise<void> {
  pool.warm();
  await Promise.allSettled([
    import('../../core/import/import-files'),
    import('./Workbench.svelte'),
  ]);
  await Promise.allSettled([import('../../viz/scene')]);
  // Plotly is fetched but not run, which would hold up the import. The build names its file.
  const preload = document.querySelector<HTMLTemplateElement>('#plotly-preload');
  if (preload) document.head.append(preload.content);
}
