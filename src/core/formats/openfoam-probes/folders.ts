// How OpenFOAM lays out what a function object writes: <object>/<start time>/<file>.

import type { Note } from '../../model/note';
import { fileName, folderOf } from '../source';

const TIME = String.raw`[-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?`;
const TIME_FOLDER = new RegExp(`^${TIME}$`, 'i');
const RENAMED = new RegExp(String.raw`^(.+)_(${TIME})(\.dat)?$`, 'i');

/** Where a file stands among the runs of a solver. */
export interface Restart {
  /** The name that the file would have in the first run. */
  original: string;
  /** The time in its folder's name, or in its own. */
  startTime: number;
  /** Whether it is named like "p_0.5", as OpenFOAM does when "p" is already there. */
  renamed: boolean;
}

export function inTimeFolder(path: string): boolean {
  return TIME_FOLDER.test(fileName(folderOf(path)));
}

/** The function object's folder, from <object>/<start time>/<file> or <object>/<file>. */
export function objectFolder(path: string): string {
  return inTimeFolder(path) ? folderOf(folderOf(path)) : folderOf(path);
}

/** Whether rows that begin at `firstTime` can be from a run that starts at the printed `startTime`. */
export function startsOnTime(firstTime: number, startTime: number): boolean {
  return firstTime >= startTime - Math.abs(startTime) * 1e-5;
}

export function restartOf(path: string, firstTime: number, paths: Set<string>): Restart {
  const [, stem, suffix, extension = ''] = RENAMED.exec(path) ?? [];
  // A field may simply be called "Y_1". A restart has the first file beside it, and starts on time.
  if (paths.has(stem + extension) && startsOnTime(firstTime, Number(suffix))) {
    return { original: fileName(stem + extension), startTime: Number(suffix), renamed: true };
  }
  const startTime = inTimeFolder(path) ? Number(fileName(folderOf(path))) : 0;
  return { original: fileName(path), startTime, renamed: false };
}

export function inOrderWritten(a: Restart, b: Restart): number {
  return a.startTime - b.startTime || Number(a.renamed) - Number(b.renamed);
}

export function restartNote(path: string, original: string): Note {
  return { kind: 'assumed', text: `${path} was taken as a restart of ${original}.` };
}
