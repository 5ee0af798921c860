import type { Note } from '../../model/note';
import type { Piece, Recording } from '../format';
import {
  inOrderWritten,
  inTimeFolder,
  objectFolder,
  restartNote,
  restartOf,
  startsOnTime,
} from '../openfoam-probes/folders';
import type { Restart } from '../openfoam-probes/folders';
import { fileName } from '../source';
import { cutRange, type ByteRange } from '../text/blocks';
import type { Encoding } from '../text/encoding';
import type { Channels } from '../text/frames';
import { cutLineNote } from '../text/spaced-rows';
import type { RowShape, TableFile } from './table-file';
import { toVariables } from './variables';

export interface ObjectLayout {
  shape: RowShape;
  channels: Channels;
}

export interface Stretch extends ByteRange {
  encoding: Encoding;
}

export type ObjectRecording = Recording<ObjectLayout, Stretch>;

interface Run extends Restart {
  file: TableFile;
  path: string;
}

/** The recordings of one function object: one for each file that it writes, across restarts. */
export function toRecordings(files: TableFile[], paths: Set<string>): ObjectRecording[] {
  const runs = files.map((file): Run => {
    const { path } = file.text.file;
    return { file, path, ...restartOf(path, file.times[0], paths) };
  });
  const records = [...Map.groupBy(runs.sort(inOrderWritten), recordKey).values()];
  return records.map((record) => toRecording(nameOf(record[0], records), record));
}

/** Runs join only if they measure the same things in the same way, and start when their names say. */
function recordKey({ file, path, original, startTime, renamed }: Run): string {
  const isRestart = renamed || !inTimeFolder(path) || startsOnTime(file.times[0], startTime);
  const { columns, shape, references } = file;
  return JSON.stringify([
    isRestart ? original : path,
    inTimeFolder(path),
    columns,
    shape,
    references,
  ]);
}

function nameOf(run: Run, records: Run[][]): string {
  const stem = run.original.replace(/(?<=.)\.[a-z]{2,4}$/i, '');
  const object = inTimeFolder(run.path) ? fileName(objectFolder(run.path)) : '';
  const namesakes = records.filter(([other]) => other.original === run.original).length;
  const details = [
    ...(object && namesakes < records.length ? [stem] : []),
    ...(namesakes > 1 ? [`from ${run.startTime} s`] : []),
  ];
  return `${object || stem}${details.length > 0 ? ` (${details.join(' ')})` : ''}`;
}

function toRecording(name: string, runs: Run[]): ObjectRecording {
  const { title, columns, shape, references } = runs[0].file;
  const { variables, channels, notes } = toVariables(title, columns);
  const names = shape.label?.names;
  if (runs.every(({ file }) => file.times.every(Number.isInteger))) {
    const text =
      'The times are whole numbers, and were taken as seconds. If the solver was a steady one, they are iterations, and frequencies mean nothing.';
    notes.push({ kind: 'caution', text });
  }
  return {
    name,
    points: names ? { count: names.length, names } : { count: 1 },
    variables,
    clock: 'seconds',
    notes: [...notes, ...runs.flatMap(runNotes)],
    layout: { shape, channels },
    pieces: runs.flatMap(piecesOf),
    ...(Object.keys(references).length > 0 && { references }),
  };
}

function piecesOf({ file, path }: Run): Piece<Stretch>[] {
  const rowsPerFrame = file.shape.label?.names.length ?? 1;
  // A cut could fall inside a frame of several rows.
  return (rowsPerFrame > 1 ? [file.rows] : cutRange(file.rows)).map((range) => ({
    paths: [path],
    frames: Math.ceil((range.end - range.start) / file.rowBytes / rowsPerFrame),
    detail: { ...range, encoding: file.text.encoding },
  }));
}

function runNotes({ file, path, original, renamed }: Run): Note[] {
  const notes = file.lastLineCut ? [cutLineNote(path)] : [];
  if (renamed) notes.push(restartNote(path, original));
  return notes;
}
