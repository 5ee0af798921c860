import { inOrderWritten, restartOf, type Restart } from './folders';
import type { ProbeFile } from './probe-file';

/** One field's file from one run of the solver. */
export interface Run extends Restart {
  file: ProbeFile;
}

/** A field's runs, in the order they were written. */
export type Field = Run[];

/** Sorts one set's files into groups of fields that share their probes and their times. */
export function groupFields(files: ProbeFile[]): Field[][] {
  const paths = new Set(files.map((file) => file.text.file.path));
  const runs = files
    .filter((file) => file.lastRows.length > 0)
    .map((file) => ({ file, ...restartOf(file.text.file.path, file.firstTimes[0], paths) }))
    .sort(inOrderWritten);
  const fields = Map.groupBy(runs, ({ original, file }) =>
    [original, file.components, file.positions].join(),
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

function byName([a]: Field, [b]: Field): number {
  return a.original.localeCompare(b.original, 'en', { numeric: true });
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
