import type { Line } from '../text/lines';
import { isComment } from '../text/spaced-rows';

export interface ProbeHeader {
  /** x, y, z of each probe. */
  positions: number[];
  /** Probes that lie outside the mesh. */
  notFound: number[];
  /** The probe of each column. Solvers can be told to leave out those they did not find. */
  columns: number[];
}

const NUMBER = String.raw`([-+]?[\d.]+(?:e[-+]?\d+)?)`;
const POSITION = new RegExp(
  String.raw`^#\s*Probe\s+\d+[\s(]+${NUMBER}\s+${NUMBER}\s+${NUMBER}\s*(?:\)|#|$)`,
  'i',
);
const COLUMNS = /^#\s*(?:Probe|Time)\s+(\d[\d\s]*)$/i;
const TIME_ALONE = /^#\s*Time$/i;

/** Reads the comments at the top of a file. Undefined if they place no probes. */
export function parseHeader(lines: Line[]): ProbeHeader | undefined {
  const end = lines.findIndex((line) => !isComment(line.text));
  const comments = lines.slice(0, end < 0 ? undefined : end).map((line) => line.text.trim());
  const header: ProbeHeader = { positions: positionsByAxis(comments), notFound: [], columns: [] };
  comments.forEach((comment, index) => {
    const probes = header.positions.length / 3;
    const columns = COLUMNS.exec(comment)?.[1].split(/\s+/).map(Number);
    const position = POSITION.exec(comment)?.slice(1).map(Number);
    // With its parentheses stripped, a position looks like the list of four columns.
    const listsColumns = probes > 0 && TIME_ALONE.test(comments[index + 1] ?? '');
    if (columns && (!position || (listsColumns && columns[0] < probes))) header.columns = columns;
    else if (position) {
      if (/not found/i.test(comment)) header.notFound.push(probes);
      header.positions.push(...position);
    }
  });

  const probes = header.positions.length / 3;
  if (probes === 0) return undefined;
  if (header.columns.length === 0) header.columns = Array.from({ length: probes }, (_, i) => i);
  return header;
}

/** Before version 2.3, the header had a line for each axis: "# x", "# y", "# z", then "# Time". */
function positionsByAxis(comments: string[]): number[] {
  if (!TIME_ALONE.test(comments[3] ?? '')) return [];
  const rows = comments.slice(0, 3).map((comment) => comment.slice(1).trim().split(/\s+/));
  if (rows.some((row, axis) => row[0] !== 'xyz'[axis] || row.length !== rows[0].length)) return [];
  return rows[0].slice(1).flatMap((_, probe) => rows.map((row) => Number(row[probe + 1])));
}
