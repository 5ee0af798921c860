import type { FileOutput } from '../../core/project/output';
import { download } from '../services/download';
import { pool } from '../services/jobs.svelte';

export async function downloadExport(name: string, output: FileOutput): Promise<void> {
  const { readExport } = await import('../../core/project/export-file');
  // Each piece becomes a Blob at once, which the browser is free to keep on disk.
  const pieces: Blob[] = [];
  for await (const bytes of readExport(pool.storage, output)) pieces.push(new Blob([bytes]));
  download(new Blob(pieces), `${name}.${output.extension}`);
}
