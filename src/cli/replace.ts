import { accessSync, closeSync, constants, existsSync, lstatSync, mkdirSync } from 'node:fs';
import { openSync, readdirSync, readFileSync, realpathSync, renameSync } from 'node:fs';
import { statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { COMPANION_NAME, folderName } from '../core/export/folder';
import type { Folder } from '../core/export/folder';
import type { Sink } from '../core/export/stream';
import { withDraft } from './draft';
import { systemError } from './terminal';
import { writeFully } from './whole-io';

/** Where the companions of the index file `path` go. */
export function folderBeside(path: string): string {
  return join(dirname(path), folderName(basename(path)));
}

/**
 * Lets `fill` write a draft beside `path`, and gives it that name once it is whole. A path that
 * cannot be written is refused before `fill` is called.
 */
export async function replaceFile(
  path: string,
  fill: (sink: Sink) => Promise<void>,
): Promise<void> {
  const { target, mode } = attempt(path, () => inspectTarget(path));
  await withDraft(target, async (draft) => {
    const file = openFile(path, draft, mode);
    await fill(file.write).finally(file.close);
    attempt(path, () => renameSync(draft, target));
  });
}

/** The same for an index file with a folder of companions. `fill` returns the index's text. */
export async function replaceFolder(
  path: string,
  fill: (folder: Folder) => Promise<string>,
): Promise<void> {
  const { mode } = attempt(path, () => inspectTarget(path));
  const target = folderBeside(path);
  attempt(target, () => requireOwnFolder(target, path));
  await withDraft(path, async (draft) => {
    const [fresh, old, index] = ['new', 'old', 'index'].map((name) => join(draft, name));
    attempt(path, () => [draft, fresh].forEach((folder) => mkdirSync(folder)));

    let file: OpenFile | undefined;
    const text = await fill({
      name: basename(target),
      begin(name) {
        file?.close();
        file = undefined;
        file = openFile(path, join(fresh, name));
      },
      write: async (bytes) => file?.write(bytes),
    }).finally(() => file?.close());

    // A long calculation leaves time to put something in the folder.
    attempt(target, () => requireOwnFolder(target, path));
    attempt(path, () => {
      writeFileSync(index, text, { mode });
      const earlier = existsSync(target) ? [[target, old]] : [];
      renameAll([...earlier, [fresh, target], [index, path]]);
    });
  });
}

/** Only an earlier export under the same name, with nothing added to it, may be replaced. */
function requireOwnFolder(folder: string, index: string): void {
  const existing = lstatSync(folder, { throwIfNoEntry: false });
  if (!existing) return;
  const isOwn =
    existing.isDirectory() &&
    existsSync(index) &&
    readFileSync(index, 'utf8').includes(`${basename(folder)}/`) &&
    readdirSync(folder).every((name) => COMPANION_NAME.test(name));
  if (isOwn) return;
  throw new Error(`it holds more than the companions of ${index}; move it, or choose another name`);
}

/** Makes all the moves, or undoes those that were made. */
function renameAll([[from, to], ...rest]: string[][]): void {
  renameSync(from, to);
  try {
    if (rest.length > 0) renameAll(rest);
  } catch (error) {
    renameSync(to, from);
    throw error;
  }
}

/** Blames a failure on `path`, which could not be written. */
export function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw systemError(path, 'written', error);
  }
}

interface OpenFile {
  write: Sink;
  close(): void;
}

/** Failures are blamed on `path`, the name that the user knows. */
function openFile(path: string, draft: string, mode?: number): OpenFile {
  const descriptor = attempt(path, () => openSync(draft, 'wx', mode));
  let size = 0;
  return {
    async write(bytes) {
      attempt(path, () => writeFully(descriptor, bytes, size));
      size += bytes.length;
    },
    close: () => attempt(path, () => closeSync(descriptor)),
  };
}

/** An existing file keeps its permissions, and a link to it stays a link. */
function inspectTarget(path: string): { target: string; mode?: number } {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (/[\\/]$/.test(path) || existing?.isFile() === false) throw new Error('it is not a file');
  if (!existing) return { target: path };
  accessSync(path, constants.W_OK);
  return { target: realpathSync(path), mode: existing.mode };
}
