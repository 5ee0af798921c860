import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { Format } from '../core/formats/format';
import type { FileHandle } from '../core/import/file-handle';
import { InputError } from '../core/model/input-error';
import { systemError } from './terminal';
import { readRange } from './whole-io';

export interface Gathered {
  handles: FileHandle[];
  /** What lies beside a file that names companions. Finding out reads the start of each file. */
  nearby(): Promise<FileHandle[]>;
  /** One message for each entry of a folder that could not be looked at. */
  failures: string[];
}

interface GatherOptions {
  /** A folder from which, or from above which, the files are to be named. */
  base?: string;
  /** Picks what to leave out of a folder, by its absolute path. */
  omits?(path: string): boolean;
}

/** A file that only lists others is never larger than this. */
const MOST_LISTING_BYTES = 2 ** 26;
const HEAD_BYTES = 2 ** 16;

/**
 * The files under some paths, as if they had been dropped. They are named from the deepest folder
 * that holds them all, so that no two share a name.
 */
export function gatherFiles(paths: string[], { base, omits }: GatherOptions = {}): Gathered {
  if (paths.length === 0) throw new InputError('Give a file or folder to read.');
  const root = commonFolder(paths.map((path) => dirname(resolve(path))).concat(base ?? []));
  const named = new Map<string, Stats>();
  const loose = new Map<string, number>();
  const failures: string[] = [];

  for (const given of paths) {
    const path = resolve(given);
    attempt(given, () => {
      const stats = statSync(given);
      if (stats.isDirectory()) {
        failures.push(...walk(path, named, omits));
      } else if (stats.isFile()) {
        named.set(path, stats);
        loose.set(given, stats.size);
      } else {
        throw new Error('it is neither a file nor a folder');
      }
    });
  }

  const prefix = join(root, sep);
  const handlesOf = (files: Map<string, Stats>): FileHandle[] =>
    [...files].map(([origin, { size, mtimeMs }]) => {
      // `relative` is slow enough to show in a long series.
      const inner = origin.startsWith(prefix)
        ? origin.slice(prefix.length)
        : relative(root, origin);
      const path = inner.replaceAll(sep, '/');
      return { path, size, modified: Math.floor(mtimeMs), origin };
    });

  async function nearby(): Promise<FileHandle[]> {
    if (loose.size === 0) return [];
    // The readers are most of the program, and this thread has no other use for them.
    const { FORMATS } = await import('../core/formats/registry');
    const beside = new Map<string, Stats>();
    for (const [given, size] of loose) {
      attempt(given, () => {
        const listing = readListing(resolve(given), size, FORMATS);
        if (!listing) return;
        const folder = dirname(resolve(given));
        walk(
          folder,
          beside,
          (path, stats) =>
            stats.isDirectory() && dirname(path) === folder && !mayBeNamed(basename(path), listing),
        );
      });
    }
    return handlesOf(beside);
  }

  return { handles: handlesOf(named), nearby, failures };
}

function attempt(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw systemError(`"${path}"`, 'read', error);
  }
}

/** Adds each file under `top`, but for the files and folders that `omits` picks. */
function walk(
  top: string,
  files: Map<string, Stats>,
  omits?: (path: string, stats: Pick<Stats, 'isDirectory'>) => boolean,
): string[] {
  const failures: string[] = [];

  function visit(folder: string, real: string, trail: string[]): void {
    const way = [...trail, real];
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      try {
        // A series may have a folder for each frame, and those need no further look.
        const stats = entry.isDirectory() ? undefined : statSync(path);
        if (omits?.(path, stats ?? entry)) continue;
        if (!stats) visit(path, join(real, entry.name), way);
        else if (stats.isFile()) files.set(path, stats);
        else if (stats.isDirectory()) {
          const target = realpathSync.native(path);
          // A link to a folder that holds any on the way here would lead round for ever.
          if (!way.some((passed) => holds(target, passed))) visit(path, target, way);
        }
      } catch (error) {
        failures.push(systemError(relative(dirname(top), path), 'read', error).message);
      }
    }
  }

  visit(top, realpathSync.native(top), []);
  return failures;
}

/** The text of a file that names its companions; null for any other. */
function readListing(path: string, size: number, formats: Format[]): string | null {
  const head = readRange(path, 0, Math.min(size, HEAD_BYTES));
  const lists = formats
    .find((format) => format.recognises(head, path))
    ?.namesCompanions?.(head, path);
  return lists && size <= MOST_LISTING_BYTES ? readFileSync(path, 'utf8') : null;
}

/** Digits may be wildcards. This spares a search of everything else in, say, a home folder. */
function mayBeNamed(folder: string, listing: string): boolean {
  return folder.split(/\d+/).every((letters) => listing.includes(letters));
}

function holds(folder: string, path: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}

function commonFolder(folders: string[]): string {
  let [common] = folders;
  while (common !== dirname(common) && !folders.every((folder) => holds(common, folder))) {
    common = dirname(common);
  }
  return common;
}
