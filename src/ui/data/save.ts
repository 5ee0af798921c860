import type { Exporter } from '../../core/export';
import { writeZipped } from '../../core/export/zipped';
import type { Job } from '../../core/jobs/pool';
import type { Dataset } from '../../core/model/dataset';
import type { Note } from '../../core/model/note';
import { download, safeFileName } from '../output/download';
import { Activity, jobs } from '../state/jobs.svelte';
import { messages } from '../state/messages.svelte';

/** Writes a dataset out as a download: a zip, where the format has several files. */
export async function saveDataset(dataset: Dataset, exporter: Exporter): Promise<void> {
  const name = safeFileName(`${dataset.name}.${exporter.extension}`);
  const controller = new AbortController();
  const activity = new Activity(`Writing ${name}`, () => controller.abort());
  const onProgress = activity.advance.bind(activity);
  // Each piece becomes a Blob at once, which the browser is free to keep on disk.
  const pieces: Blob[] = [];
  const keep = (bytes: Uint8Array): void => void pieces.push(new Blob([bytes as BlobPart]));

  async function write(job: Job): Promise<Note[]> {
    if (!('write' in exporter))
      return writeZipped(job, dataset, { exporter, name }, keep, onProgress);
    await exporter.write(job, dataset, async (bytes) => keep(bytes), onProgress);
    return [];
  }

  try {
    const details = (await jobs.runBatch(activity, controller.signal, write)).map(
      ({ text }) => text,
    );
    download(new Blob(pieces), 'write' in exporter ? name : `${name}.zip`);
    if (details.length > 0) messages.add({ kind: 'notice', title: `${name} was saved`, details });
  } catch (error) {
    if (!controller.signal.aborted) messages.report(`${name} could not be written`, error);
  }
}
