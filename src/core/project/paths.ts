// How a measurement names its files, and how they are found again, perhaps in another case.

import { isSystemFile } from '../formats/system-files';
import type { FileHandle } from '../import/file-handle';

const TIME_FOLDER = /^[\d.]+(e[+-]?\d+)?$/i;
const NUMBER = /\d+(?:\.\d+)?(?:e[+-]\d+)?/gi;
/** More loose files than this with one name but for its numbers are taken as a series. */
const MOST_LISTED = 3;
/** Beyond this, the folder that holds them is easier to read. */
const MOST_PATHS = 6;

/**
 * Short paths that take in all of a dataset's files, and those that a longer run would add. `drop`
 * is everything that came with them.
 */
export function pathsFor(files: string[], drop: FileHandle[]): string[] {
  const split = files.map((file) => file.split('/'));
  const [first] = split;
  let depth = Math.min(...new Set(split.map((steps) => steps.length))) - 1;
  for (const steps of split) {
    const fork = steps.findIndex((step, at) => at < depth && step !== first[at]);
    if (fork >= 0) depth = fork;
  }
  // A restart adds a time folder beside this one.
  if (depth > 1 && TIME_FOLDER.test(first[depth - 1])) depth--;

  const folder = first.slice(0, depth);
  const groups = new Map<string, Set<string>>();
  for (const steps of split) {
    const pattern = steps[depth].replace(NUMBER, '*');
    groups.set(pattern, (groups.get(pattern) ?? new Set()).add(steps[depth]));
  }
  const listed = [...groups].flatMap(([pattern, names]) =>
    names.size > MOST_LISTED ? [pattern] : [...names],
  );
  const whole = [folder.join('/')];
  if (depth > 0 && (groups.has('*') || listed.length > MOST_PATHS)) return whole;
  // The dropped folder itself is likely to get the project and its results, so it is not named.
  if (depth > 1 && listed.length > 1 && filesAt(whole, drop).length === files.length) return whole;
  return listed.map((name) => [...folder, name].join('/'));
}

/** Whether a file is the one that `path` names, or lies in the folder that it names. */
export function matcherFor(path: string): (file: string) => boolean {
  const steps = path.split(/[/\\]/).filter((step) => step !== '' && step !== '.');
  const pieces = steps.map((step) => step.split('*'));
  return (file) => {
    const own = file.split('/');
    return own.length >= steps.length && pieces.every((piece, at) => fits(own[at], piece));
  };
}

/** Whether a name consists of these pieces, with anything between them. */
function fits(name: string, [head, ...rest]: string[]): boolean {
  const tail = rest.pop();
  if (tail === undefined) return name === head;
  let at = head.length;
  for (const piece of rest) {
    at = name.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return name.startsWith(head) && name.endsWith(tail) && at <= name.length - tail.length;
}

/** The files that the paths name; none unless every path names some. */
export function filesAt(paths: string[], files: FileHandle[]): FileHandle[] {
  const named = paths
    .map(matcherFor)
    .map((matches) => files.filter(({ path }) => matches(path) && !isSystemFile(path)));
  return named.some((some) => some.length === 0) ? [] : [...new Set(named.flat())];
}

/**
 * The same paths within a chosen folder, matching as many of their last steps as can be:
 * "caseA/postProcessing/walls" becomes "caseB/postProcessing/walls". Null if they are not there.
 */
export function relocate(paths: string[], files: FileHandle[]): string[] | null {
  const tops = new Set(files.filter(({ path }) => path.includes('/')).map(topOf));
  const folders = ['', ...(tops.size === 1 ? tops : [])];
  const split = paths.map((path) => path.split('/'));
  const most = Math.min(...split.map((steps) => steps.length));
  for (let dropped = 0; dropped < most; dropped++) {
    for (const folder of folders) {
      const moved = split.map((steps) =>
        [folder, ...steps.slice(dropped)].filter(Boolean).join('/'),
      );
      if (filesAt(moved, files).length > 0) return moved;
    }
  }
  return null;
}

/** The file or folder that was dropped. */
export function topOf({ path }: FileHandle): string {
  return path.split('/')[0];
}
