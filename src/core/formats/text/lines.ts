import { fileError } from '../../model/input-error';
import type { SourceFile } from '../source';
import { CR, isLineEnd, LF } from './ascii';
import { decode, detectEncoding, unitAt, unitSize, type Encoding } from './encoding';

export interface TextFile {
  file: SourceFile;
  encoding: Encoding;
}

/** A decoded line, for headers and samples. Bulk data goes through `readBlocks`. */
export interface Line {
  text: string;
  /** Where it starts in the file, in bytes. */
  offset: number;
  /** False where the bytes stop before its line end. */
  ended: boolean;
}

/** How much of a file a format's `recognises` is shown. */
export const HEAD_BYTES = 2 ** 16;
export const LONGEST_LINE = 2 ** 26;
const GLANCE_BYTES = 2 ** 12;
const COUNTED_BYTES = 2 ** 24;

export async function openText(file: SourceFile): Promise<TextFile> {
  return { file, encoding: detectEncoding(await file.read(0, GLANCE_BYTES)) };
}

/** The lines that are not blank in `bytes`, which lie at `offset` in their file. */
export function splitLines(bytes: Uint8Array, encoding: Encoding, offset = 0): Line[] {
  const size = unitSize(encoding);
  const length = bytes.length - (bytes.length % size);
  const lines: Line[] = [];
  for (let start = 0, at = 0; at <= length; at += size) {
    if (at < length && !isLineEnd(unitAt(bytes, at, encoding))) continue;
    const text = at > start ? decode(bytes.subarray(start, at), encoding) : '';
    if (text.trim()) lines.push({ text, offset: offset + start, ended: at < length });
    start = at + size;
  }
  return lines;
}

/** Whole lines from the line start `start` on: as many as make `enough` true, or all there are. */
export async function readLines(
  text: TextFile,
  start: number,
  enough: (lines: Line[]) => boolean,
  bytes = GLANCE_BYTES,
): Promise<Line[]> {
  for (; ; bytes *= 4) {
    const lines = splitLines(await text.file.read(start, start + bytes), text.encoding, start);
    if (start + bytes >= text.file.size) return lines;
    const whole = lines.filter((line) => line.ended);
    if (enough(whole) || bytes >= LONGEST_LINE) return whole;
  }
}

/** The file's last lines: at least `count`, unless there are fewer after the line start `from`. */
export async function readLastLines(text: TextFile, from: number, count: number): Promise<Line[]> {
  const { file, encoding } = text;
  for (let bytes = GLANCE_BYTES; ; bytes *= 4) {
    const start = await nextLineStart(text, Math.max(from, file.size - bytes));
    const lines = splitLines(await file.read(start, file.size), encoding, start);
    if (lines.length >= count || file.size - bytes <= from || bytes >= LONGEST_LINE) return lines;
  }
}

/** The first byte at or after `from` at which a line starts, or the file's size. */
export async function nextLineStart({ file, encoding }: TextFile, from: number): Promise<number> {
  if (from <= 0) return 0;
  const size = unitSize(encoding);
  let start = (Math.ceil(from / size) - 1) * size;
  for (let length = GLANCE_BYTES; start < file.size; length = Math.min(2 * length, COUNTED_BYTES)) {
    const bytes = await file.read(start, start + length);
    for (let at = 0; at + size <= bytes.length; at += size) {
      if (isLineEnd(unitAt(bytes, at, encoding))) return start + at + size;
    }
    start += length;
  }
  return file.size;
}

/** An error at the line that starts at `offset`. Lines are counted only now, and only so far. */
export async function lineError(
  { file, encoding }: TextFile,
  offset: number,
  cause: string,
  remedy: string,
): Promise<Error> {
  if (offset > COUNTED_BYTES) return fileError(file.path, cause, remedy, `byte ${offset}`);
  const bytes = await file.read(0, offset);
  let line = 1;
  for (let at = 0, previous = 0; at < bytes.length; at += unitSize(encoding)) {
    const unit = unitAt(bytes, at, encoding);
    if (unit === CR || (unit === LF && previous !== CR)) line++;
    previous = unit;
  }
  return fileError(file.path, cause, remedy, `line ${line}`);
}

/** Text from a file, in quotes and short enough for a message. */
export function quoted(text: string): string {
  const shown = text.trim().replace(/[\p{Cc}\s]+/gu, ' ');
  return `"${shown.length > 40 ? `${shown.slice(0, 40)}…` : shown}"`;
}
