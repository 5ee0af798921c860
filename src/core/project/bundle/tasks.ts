import { isSystemFile } from '../../formats/system-files';
import { screen } from '../../formats/unrecognised';
import { inBatches } from '../../import/archive/batches';
import { Allowance } from '../../import/archive/limits';
import { PieceWriter } from '../../import/archive/piece-writer';
import { readZipDirectory } from '../../import/archive/zip-directory';
import type { ZipEntry } from '../../import/archive/zip-directory';
import { openEntry } from '../../import/archive/zip-entry';
import { innerPath } from '../../import/archive/zip-names';
import { openFile } from '../../import/file-handle';
import type { FileHandle } from '../../import/file-handle';
import type { TaskContext } from '../../jobs/context';
import { fileError, isInputError } from '../../model/input-error';
import { isProjectFile, MOST_PROJECT_BYTES } from '../file';
import { belongingsOf } from './belongings';

const HEAD_BYTES = 1024;
const CONCURRENT_FILES = 8;

/** For each candidate, the projects that it is or holds: its own path, or paths within a zip. */
export function listProjects(candidates: FileHandle[], context: TaskContext): Promise<string[][]> {
  return inBatches(candidates, CONCURRENT_FILES, context.signal, async (handle) => {
    const file = openFile(handle, context);
    try {
      if (/\.zip$/i.test(file.path)) {
        const paths = (await readZipDirectory(file)).map(({ name }) => innerPath(name));
        return paths.filter((path) => isProjectFile(path, '') && !isSystemFile(path));
      }
      const head = async (): Promise<string> =>
        new TextDecoder().decode(await file.read(0, HEAD_BYTES));
      return isProjectFile(file.path, '') || isProjectFile(file.path, await head())
        ? [file.path]
        : [];
    } catch (error) {
      // It is reported when the drop is opened as data.
      if (isInputError(error)) return [];
      throw error;
    }
  });
}

/** The text of a project file or of its list of results. */
export async function readProjectText(handle: FileHandle, context: TaskContext): Promise<string> {
  if (handle.size > MOST_PROJECT_BYTES) {
    throw fileError(handle.path, 'It is too large to be part of a project.', 'Open another copy.');
  }
  return new TextDecoder().decode(await openFile(handle, context).read(0, handle.size));
}

export interface Unpacked {
  /** With their paths in the zip. */
  files: FileHandle[];
  /** Why each of the others could not be unpacked, by its path in the zip. */
  failures: Map<string, string>;
}

/** Unpacks one of the `projects` in a zip and all that belongs to it. One bad file costs only itself. */
export async function unpackProject(
  request: { archive: FileHandle; project: string; projects: string[]; group: string },
  context: TaskContext,
): Promise<Unpacked> {
  const { archive, project, projects, group } = request;
  const listed = await readZipDirectory(openFile(archive, context));
  const entries = listed
    .filter(({ isLink }) => !isLink)
    .map((entry, index) => ({ entry, index, path: innerPath(entry.name) }));
  const { inputs, results } = belongingsOf(project, projects, entries);
  const wanted = [...entries.filter(({ path }) => path === project), ...results, ...inputs];
  const bytes = wanted.reduce((sum, { entry }) => sum + entry.size, 0);
  new Allowance(archive.size).check(archive.path, bytes, wanted.length);

  const isInput = new Set(inputs);
  const failures = new Map<string, string>();

  async function unpack(
    entry: ZipEntry,
    path: string,
    name: string,
    screened: boolean,
  ): Promise<FileHandle[]> {
    const { chunks, inPlace } = await openEntry(archive, entry, context);
    const stored = { group, name };
    const writer = inPlace ? undefined : new PieceWriter(context.storage, stored);
    let size = 0;
    for await (const chunk of chunks) {
      context.signal.throwIfAborted();
      // Most of a zipped case is its mesh and volume fields, which are never read.
      if (screened && size === 0 && screen(chunk, path)) return [];
      size += chunk.length;
      await writer?.write(chunk);
    }
    await writer?.flush();
    return [{ ...(inPlace ?? { stored }), path, size, modified: archive.modified }];
  }

  const files = await inBatches(wanted, CONCURRENT_FILES, context.signal, async (item) => {
    try {
      return await unpack(item.entry, item.path, String(item.index), isInput.has(item));
    } catch (error) {
      if (!isInputError(error)) throw error;
      failures.set(item.path, error.message);
      return [];
    }
  });
  return { files: files.flat(), failures };
}
