import type { Piece } from '../format';
import { cutRange, PIECE_BYTES, type ByteRange } from '../text/blocks';
import type { Encoding } from '../text/encoding';
import { nextLineStart, readLines, type Line } from '../text/lines';
import { isRow, timeOf, type ProbeFile } from './probe-file';

/** Some rows of one field's file. */
export interface Stretch extends ByteRange {
  encoding: Encoding;
  /** The probe of each column, or -1 for one that was not found. */
  columns: number[];
}

/** One stretch for each of the piece's paths, all over the same times. */
export type ProbePiece = Piece<Stretch[]>;

/** How far, as a share of its length, one file's cut may lie from where another's suggests. */
const DRIFT = 0.02;

/** Cuts the files of one run, which stop at `ends`, at the same times. */
export async function cutRun(
  files: ProbeFile[],
  ends: number[],
  pieceBytes = PIECE_BYTES,
): Promise<ProbePiece[]> {
  const ranges = files.map((file, index) => ({ start: file.rows.start, end: ends[index] }));
  const total = ranges.reduce((sum, { start, end }) => sum + end - start, 0);
  const shares = cutRange({ start: 0, end: total }, pieceBytes).map(({ start }) => start / total);
  const cuts = await Promise.all(shares.slice(1).map((share) => findCut(files, ranges, share)));

  const edges = [ranges.map((range) => range.start)];
  for (const cut of cuts) {
    if (cut?.every((offset, index) => offset > edges[edges.length - 1][index])) edges.push(cut);
  }
  edges.push(ends);

  const columns = files.map((file) => {
    const notFound = new Set(file.notFound);
    return file.columns.map((probe) => (notFound.has(probe) ? -1 : probe));
  });
  return edges.slice(1).map((edge, piece) => ({
    paths: files.map((file) => file.text.file.path),
    frames: Math.ceil((edge[0] - edges[piece][0]) / files[0].rowBytes),
    detail: files.map((file, index) => ({
      start: edges[piece][index],
      end: edge[index],
      encoding: file.text.encoding,
      columns: columns[index],
    })),
  }));
}

/** Where each file reaches the time that the first has `share` of the way in, if they all do. */
async function findCut(
  files: ProbeFile[],
  ranges: ByteRange[],
  share: number,
): Promise<number[] | undefined> {
  const at = ({ start, end }: ByteRange, part: number): number =>
    start + Math.floor((end - start) * Math.min(1, Math.max(0, part)));
  const guide = await rowFrom(files[0], at(ranges[0], share));
  if (!guide || guide.offset >= ranges[0].end) return undefined;
  if (files.length === 1) return [guide.offset];

  const time = timeOf(guide);
  const offsets: number[] = [];
  for (const [index, file] of files.entries()) {
    // Searching only nearby keeps clear of the same time in a restart appended to the file.
    const margin = DRIFT + (2 * file.rowBytes) / (ranges[index].end - ranges[index].start);
    const near = {
      start: at(ranges[index], share - margin),
      end: at(ranges[index], share + margin),
    };
    const row = await firstRowAt(file, near, time);
    if (!row || timeOf(row) !== time || row.offset >= ranges[index].end) return undefined;
    offsets.push(row.offset);
  }
  return offsets;
}

/** By bisection, the first row in the range whose time is not before `time`. */
async function firstRowAt(
  file: ProbeFile,
  { start, end }: ByteRange,
  time: number,
): Promise<Line | undefined> {
  while (start < end) {
    const middle = Math.floor((start + end) / 2);
    const row = await rowFrom(file, middle);
    if (row && timeOf(row) < time) start = row.offset + 1;
    else end = middle;
  }
  return rowFrom(file, start);
}

async function rowFrom({ text }: ProbeFile, offset: number): Promise<Line | undefined> {
  const start = await nextLineStart(text, offset);
  return (await readLines(text, start, (lines) => lines.some(isRow))).find(isRow);
}
