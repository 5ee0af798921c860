import type { Exporter } from '../../core/export';
import { writeZipped } from '../../core/export/zipped';
import type { Job } from '../../core/jobs/pool';
import { isCancellation } from '../../core/jobs/queue';
import type { Dataset } from '../../core/model/dataset';
import type { Note } from '../../core/model/note';
import { download, safeFileName } from '../output/download';
import { jobs } from '../state/jobs.svelte';
import type { Ticket } from '../state/jobs.svelte';
import { messages } from '../state/messages.svelte';

/** Writes a dataset out as a download: a zip, where the format has several files. */
export async function saveDataset(dataset: Dataset, exporter: Exporter): Promise<void> {
  const name = safeFileName(`${dataset.name}.${exporter.extension}`);
  // Each piece becomes a Blob at once, which the browser is free to keep on disk.
  const pieces: Blob[] = [];
  const keep = (bytes: Uint8Array): void => void pieces.push(new Blob([bytes as BlobPart]));

  async function write(job: Job, { advance: onProgress }: Ticket): Promise<Note[]> {
    if (!('write' in exporter))
      return writeZipped(job, dataset, { exporter, name }, keep, onProgress);
    await exporter.write(job, dataset, async (bytes) => keep(bytes), onProgress);
    return [];
  }

  try {
    const notes = await jobs.submit({ label: `Writing ${name}`, work: write }).result;
    const details = notes.map(({ text }) => text);
    download(new Blob(pieces), 'write' in exporter ? name : `${name}.zip`);
    if (details.length > 0) messages.add({ kind: 'notice', title: `${name} was saved`, details });
  } catch (error) {
    if (!isCancellation(error)) messages.report(`${name} could not be written`, error);
  }
}
