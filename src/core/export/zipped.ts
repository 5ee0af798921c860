import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import type { Note } from '../model/note';
import type { FolderExporter } from '.';
import { folderName } from './folder';
import type { Folder } from './folder';
import type { Progress, Sink } from './stream';
import { ZipWriter } from './zip';

/** Streams an export of many files as one zip, in which its index is called `name`. */
export async function writeZipped(
  job: Job,
  dataset: Dataset,
  { exporter, name }: { exporter: FolderExporter; name: string },
  sink: Sink,
  onProgress?: Progress,
): Promise<Note[]> {
  const emitted: Uint8Array[] = [];
  const drain = async (): Promise<void> => {
    for (const bytes of emitted.splice(0)) await sink(bytes);
  };
  const zip = new ZipWriter(
    (bytes) => emitted.push(bytes),
    'Export fewer frames, or use `eddyscope calc --out`.',
  );
  const folder: Folder = {
    name: folderName(name),
    begin: (file) => zip.begin(`${folder.name}/${file}`),
    write(bytes) {
      zip.write(bytes);
      return drain();
    },
  };
  const { text, notes } = await exporter.writeFolder(job, dataset, folder, onProgress);
  zip.begin(name);
  zip.write(new TextEncoder().encode(text));
  zip.end();
  await drain();
  return notes;
}
