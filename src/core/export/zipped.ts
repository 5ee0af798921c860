import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import type { Note } from '../model/note';
import type { FolderExporter } from '.';
import { folderName } from './folder';
import type { Folder } from './folder';
import type { Progress } from './stream';
import { ZipWriter } from './zip';

/** Streams an export of many files as one zip, in which its index is called `name`. */
export async function writeZipped(
  job: Job,
  dataset: Dataset,
  { exporter, name }: { exporter: FolderExporter; name: string },
  emit: (bytes: Uint8Array) => void,
  onProgress?: Progress,
): Promise<Note[]> {
  const zip = new ZipWriter(emit, 'Export fewer frames, or use `eddyscope calc --out`.');
  const folder: Folder = {
    name: folderName(name),
    begin: (file) => zip.begin(`${folder.name}/${file}`),
    write: async (bytes) => zip.write(bytes),
  };
  const { text, notes } = await exporter.writeFolder(job, dataset, folder, onProgress);
  zip.begin(name);
  zip.write(new TextEncoder().encode(text));
  zip.end();
  return notes;
}
