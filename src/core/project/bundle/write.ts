import { writeEddy } from '../../export/eddy';
import { safeName } from '../../export/file-names';
import type { Progress } from '../../export/stream';
import { ZipWriter } from '../../export/zip';
import type { Job } from '../../jobs/pool';
import { PROJECT_EXTENSION, writeProject } from '../file';
import type { Project } from '../nodes';
import type { DataOutput } from '../output';
import { writeListing } from './listing';
import { LISTING_NAME, outputPaths, resultsFolderOf } from './names';

/** Streams a zip of the project and a results folder that holds these outputs, given by node id. */
export async function writeBundle(
  job: Job,
  project: Project,
  outputs: Map<string, DataOutput>,
  emit: (bytes: Uint8Array) => void,
  onProgress?: Progress,
): Promise<void> {
  const zip = new ZipWriter(emit, 'Leave some data out of the bundle.');
  function addText(path: string, text: string): void {
    zip.begin(path);
    zip.write(new TextEncoder().encode(text));
  }

  const chosen = [...outputPaths(project)].flatMap(([id, file]) => {
    const output = outputs.get(id);
    return output ? [{ id, file, ...output }] : [];
  });
  const listing = chosen.map(({ id, file, signature, fingerprint }) => {
    return { id, file, signature, fingerprint };
  });
  const projectPath = `${safeName(project.name)}.${PROJECT_EXTENSION}`;
  const folder = resultsFolderOf(projectPath);
  addText(projectPath, writeProject(project));
  addText(`${folder}/${LISTING_NAME}`, writeListing(listing));

  const total = chosen.reduce((sum, { bytes }) => sum + bytes, 0);
  let written = 0;
  for (const { file, dataset, bytes } of chosen) {
    zip.begin(`${folder}/${file}`);
    await writeEddy(
      job,
      dataset,
      async (piece) => zip.write(piece),
      (done, all) => onProgress?.(written + (bytes * done) / all, total),
    );
    written += bytes;
  }
  zip.end();
}
