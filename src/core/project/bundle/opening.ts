import { folderOf } from '../../formats/source';
import type { FileHandle } from '../../import/file-handle';
import { restoreFile } from '../../import/restore-dataset';
import type { Job } from '../../jobs/pool';
import { fileError, InputError, isInputError } from '../../model/input-error';
import { readProject } from '../file';
import { isDataNode } from '../nodes';
import type { Project } from '../nodes';
import { dataOutput } from '../output';
import type { DataOutput, Stamp } from '../output';
import { allNodes } from '../tree';
import { belongingsOf } from './belongings';
import { entriesByNode, readListing, UNSETTLED } from './listing';
import { LISTING_NAME, resultsFolderOf } from './names';
import type { Unpacked } from './tasks';

/** A project that was found in a drop. */
export interface Opening {
  /** Of its file; in a zip, the zip's path and then the path within it. */
  path: string;
  project: Project;
  /** The other files in or below its folder, with paths from there, less any project's own. */
  files: FileHandle[];
  /** The storage group of whatever was inflated for it alone. Remove it when the project closes. */
  group: string;
  /** The result file of each data node that has one, by id, not yet read. */
  saved: Map<string, SavedOutput>;
  /** What came with it but cannot be used. */
  failures: string[];
  /** Reads the saved outputs, parents first. Returns `failures` and its own: one costs no other. */
  restore(job: Job, onOutput: (id: string, output: DataOutput) => void): Promise<string[]>;
}

export interface SavedOutput extends Stamp {
  handle: FileHandle;
}

/** The drop or zip in which a project lies. */
interface Surroundings extends Unpacked {
  projects: string[];
  /** What goes before a path in messages. */
  prefix: string;
  group: string;
}

/** Throws `InputError` if the project file itself cannot be read. */
export async function openProject(job: Job, path: string, around: Surroundings): Promise<Opening> {
  const { files, projects, prefix, group } = around;
  const shown = (file: FileHandle): FileHandle => ({ ...file, path: prefix + file.path });
  const own = files.find((file) => file.path === path);
  if (!own) throw new InputError(around.failures.get(path) ?? `${prefix + path} is only a link.`);
  const project = readProject(await job.run('readProjectText', shown(own)), prefix + path);

  const { inputs, results } = belongingsOf(path, projects, files);
  const failures = [...around.failures.values()];
  const saved = new Map<string, SavedOutput>();
  // macOS may have taken the accents apart from their letters.
  const byPath = new Map(results.map((file) => [file.path.normalize(), shown(file)]));
  const folder = resultsFolderOf(path);
  const listing = byPath.get(`${folder}/${LISTING_NAME}`.normalize());
  if (listing) {
    await noteFailure(failures, async () => {
      const text = await job.run('readProjectText', listing);
      const entries = entriesByNode(project, readListing(text, listing.path));
      for (const { id } of allNodes(project).filter(isDataNode)) {
        const entry = entries.get(id);
        if (!entry || entry.signature === UNSETTLED.signature) continue;
        const file = `${folder}/${entry.file}`;
        const handle = byPath.get(file.normalize());
        if (handle) saved.set(id, { ...entry, handle });
        else if (!around.failures.has(file)) failures.push(missing(prefix + file));
      }
    });
  }

  const start = folderOf(path) ? folderOf(path).length + 1 : 0;
  return {
    path: prefix + path,
    project,
    files: inputs.map((file) => ({ ...file, path: file.path.slice(start) })),
    group,
    saved,
    failures,
    async restore(restoring, onOutput) {
      const all = [...failures];
      for (const [id, output] of saved) {
        await noteFailure(all, async () =>
          onOutput(id, dataOutput(await restoreFile(restoring, output.handle), output)),
        );
      }
      return all;
    },
  };
}

/** Adds a fault in the user's files to `failures`, instead of throwing it. */
export async function noteFailure(failures: string[], work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    failures.push(error.message);
  }
}

function missing(path: string): string {
  return fileError(path, 'This result is listed but is not there.', 'Run its node again.').message;
}
