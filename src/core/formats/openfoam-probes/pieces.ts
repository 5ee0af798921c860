import { clamp } from '../../model/numbers';
import type { Piece } from '../format';
import { cutRange, type ByteRange } from '../text/blocks';
import type { Encoding } from '../text/encoding';
import { nextLineStart, readLines, type Line } from '../text/lines';
import { isRow } from '../text/spaced-rows';
import { timeOf, type ProbeFile } from './probe-file';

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
/** The files must agree on this many times after a cut, which keeps it away from a jump back. */
const MATCHED_ROWS = 16;

/** Cuts the files of one run, which stop at `ends`, at the same times. */
export async function cutRun(
  files: ProbeFile[],
  ends: number[],
  pieceBytes?: number,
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
    start + Math.floor((end - start) * clamp(part, 0, 1));
  const [guide] = await rowsFrom(files[0], at(ranges[0], share), 1);
  if (!guide) return undefined;

  const offsets: number[] = [];
  const sequences = new Set<string>();
  for (const [index, file] of files.entries()) {
    // Searching only nearby keeps clear of the same time in a restart appended to the file.
    const range = ranges[index];
    const margin = DRIFT + (2 * file.rowBytes) / (range.end - range.start);
    const near = { start: at(range, share - margin), end: at(range, share + margin) };
    const rows = await rowsFrom(file, await findTime(file, near, timeOf(guide)), MATCHED_ROWS);
    if (rows.length === 0 || rows[0].offset >= range.end) return undefined;
    offsets.push(rows[0].offset);
    sequences.add(rows.map(timeOf).join());
  }
  return sequences.size === 1 ? offsets : undefined;
}

/** By bisection, the byte in the range after which the rows' times are no longer before `time`. */
async function findTime(file: ProbeFile, { start, end }: ByteRange, time: number): Promise<number> {
  while (start < end) {
    const middle = Math.floor((start + end) / 2);
    const [row] = await rowsFrom(file, middle, 1);
    if (row && timeOf(row) < time) start = row.offset + 1;
    else end = middle;
  }
  return start;
}

async function rowsFrom(
  { text, rowBytes }: ProbeFile,
  offset: number,
  count: number,
): Promise<Line[]> {
  const start = await nextLineStart(text, offset);
  const enough = (read: Line[]): boolean => read.filter(isRow).length >= count;
  const lines = await readLines(text, start, enough, (count + 1) * Math.max(1, rowBytes));
  return lines.filter(isRow).slice(0, count);
}
