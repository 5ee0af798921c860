import { fileName, folderOf } from '../source';
import type { ProbeFile } from './probe-file';

/** One field's file from one run of the solver. */
export interface Run {
  file: ProbeFile;
  field: string;
  /** The time in its folder's name, or in its own. */
  startTime: number;
  /** Whether it is named like "p_0.5", as OpenFOAM does when "p" is already there. */
  renamed: boolean;
}

/** A field's runs, in the order they were written. */
export type Field = Run[];

const TIME = String.raw`[-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?`;
const TIME_FOLDER = new RegExp(`^${TIME}$`, 'i');
const RENAMED = new RegExp(`^(.+)_(${TIME})$`, 'i');

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The folder of the probe set, from <set>/<start time>/<field> or <set>/<field>. */
export function setFolder(path: string): string {
  const folder = folderOf(path);
  return TIME_FOLDER.test(fileName(folder)) ? folderOf(folder) : folder;
}

/** Sorts one set's files into groups of fields that share their probes and their times. */
export function groupFields(files: ProbeFile[]): Field[][] {
  const paths = new Set(files.map((file) => file.text.file.path));
  const runs = files
    .filter((file) => file.lastRows.length > 0)
    .map((file) => toRun(file, paths))
    .sort((a, b) => a.startTime - b.startTime || Number(a.renamed) - Number(b.renamed));
  const fields = groupBy(runs, ({ field, file }) =>
    [field, file.components, file.positions].join(),
  );

  const groups: Field[][] = [];
  for (const field of [...fields.values()].sort(byName)) {
    const group = groups.find((others) => lineUp([...others, field]));
    if (group) group.push(field);
    else groups.push([field]);
  }
  return groups;
}

/** Where each file's rows end once all stop at the same time. Undefined if they end far apart. */
export function commonEnds(files: ProbeFile[]): number[] | undefined {
  if (files.length === 1) return [files[0].rows.end];
  const last = Math.min(...files.map(({ lastRows }) => lastRows[lastRows.length - 1].time));
  const ends = files.map((file) => file.lastRows.findLast((row) => row.time === last)?.end);
  return ends.every((end) => end !== undefined) ? ends : undefined;
}

function toRun(file: ProbeFile, paths: Set<string>): Run {
  const { path } = file.text.file;
  const [, original, suffix] = RENAMED.exec(path) ?? [];
  // A field may simply be called "Y_1". A restart has the first file beside it, and starts on time.
  if (paths.has(original) && file.firstTimes[0] >= Number(suffix) * (1 - 1e-5)) {
    return { file, field: fileName(original), startTime: Number(suffix), renamed: true };
  }
  const folder = fileName(folderOf(path));
  const startTime = TIME_FOLDER.test(folder) ? Number(folder) : 0;
  return { file, field: fileName(path), startTime, renamed: false };
}

function byName([a]: Field, [b]: Field): number {
  return a.field.localeCompare(b.field, 'en', { numeric: true });
}

function lineUp(fields: Field[]): boolean {
  const [first] = fields;
  if (fields.some((field) => field.length !== first.length)) return false;
  return first.every(({ file }, run) => {
    const files = fields.map((field) => field[run].file);
    const alike = files.every(
      (other) =>
        other.positions.join() === file.positions.join() &&
        other.firstTimes.every((time, row) => time === (file.firstTimes[row] ?? time)),
    );
    return alike && commonEnds(files) !== undefined;
  });
}
