import type { Exporter } from '../../core/export';
import type { Dataset } from '../../core/model/dataset';
import { Activity, jobs } from '../state/jobs.svelte';
import { messages } from '../state/messages.svelte';

/** Long enough for the browser to have begun reading it. */
const LINK_LIFETIME_MS = 60_000;

/** Writes a dataset out as a download. */
export async function saveDataset(dataset: Dataset, exporter: Exporter): Promise<void> {
  const name = `${dataset.name.replace(/[^\p{L}\p{N}._-]+/gu, '-')}.${exporter.extension}`;
  const controller = new AbortController();
  const activity = new Activity(`Writing ${name}`, () => controller.abort());
  // Each piece becomes a Blob at once, which the browser is free to keep on disk.
  const pieces: Blob[] = [];
  const sink = async (bytes: Uint8Array): Promise<void> =>
    void pieces.push(new Blob([bytes as BlobPart]));
  try {
    await jobs.runBatch(activity, controller.signal, (job) =>
      exporter.write(job, dataset, sink, (done, total) => activity.advance(done, total)),
    );
  } catch (error) {
    if (!controller.signal.aborted) messages.report(`${name} could not be written`, error);
    return;
  }
  const href = URL.createObjectURL(new Blob(pieces));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME_MS);
}
