import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, isAbsolute, join, parse, resolve } from 'node:path';
import { isSystemFile } from '../../core/formats/system-files';
import type { FileHandle } from '../../core/import/file-handle';
import { InputError } from '../../core/model/input-error';
import { filesAt, matcherFor } from '../../core/project/paths';
import { gatherFiles } from '../gather-files';
import type { Gathered } from '../gather-files';
import { systemError } from '../terminal';

/** Where a project's paths start from. The path "." is all of it. */
export interface Place {
  /** For messages. */
  shown: string;
  /** What the folder itself is called. */
  name: string;
  has(path: string): boolean;
  gather(paths: string[]): Gathered;
}

export function stepsOf(path: string): string[] {
  return path.split(/[/\\]/).filter((step) => step !== '' && step !== '.');
}

/** A folder, of which only what the paths name is looked at. `omits` picks what is never an input. */
export function diskPlace(folder: string, omits: (path: string) => boolean): Place {
  const base = resolve(folder);
  if (!isFolder(base)) throw new InputError(`There is no folder "${folder}".`);

  function expand(path: string): string[] {
    const { root } = parse(path);
    let found = [isAbsolute(path) ? resolve(root) : base];
    for (const step of stepsOf(path.slice(root.length))) {
      found = found.filter(isFolder).flatMap((parent) => {
        if (!step.includes('*')) return join(parent, step);
        const names = namesIn(parent).filter(matcherFor(step));
        return names.map((name) => join(parent, name)).filter((match) => !omits(match));
      });
    }
    return found.filter((match) => existsSync(match));
  }

  return {
    shown: base,
    name: basename(base),
    has: (path) => expand(path).length > 0,
    gather(paths) {
      const gathered = gatherFiles(paths.flatMap(expand), { base, omits });
      return { ...gathered, handles: gathered.handles.filter(({ path }) => !isSystemFile(path)) };
    },
  };
}

/** The files that were zipped with a project. */
export function archivePlace(path: string, files: FileHandle[]): Place {
  return {
    shown: path,
    name: parse(path).name,
    has: (wanted) => files.map((file) => file.path).some(matcherFor(wanted)),
    gather: (paths) => ({
      handles: filesAt(paths, files),
      nearby: async () => files,
      failures: [],
    }),
  };
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    throw systemError(`"${folder}"`, 'read', error);
  }
}
