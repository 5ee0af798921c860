import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { RecordedVariable, Recording } from '../format';
import { fileName, type SourceFile } from '../source';
import type { ByteRange } from '../text/blocks';
import type { Encoding } from '../text/encoding';
import type { Channels } from '../text/frames';
import { lineError, openText, quoted, readLastLines, readLines } from '../text/lines';
import type { Line } from '../text/lines';
import { cutLineNote, endsCut, isRow, spacedRowParser, splitRow } from '../text/spaced-rows';
import { isPosition, numbersIn, parseHeader } from './header';

export interface HistoryLayout {
  encoding: Encoding;
  points: number;
  width: number;
  channels: Channels;
}

const LAST_ROWS = 12;

export async function openHistory(file: SourceFile): Promise<Recording<HistoryLayout, ByteRange>> {
  const text = await openText(file);
  const enough = (lines: Line[]): boolean => {
    const header = parseHeader(lines);
    return !header?.coordinates.every(isPosition) || header.rows.length > header.count;
  };
  const lines = (await readLines(text, 0, enough)).filter(isRow);
  const header = parseHeader(lines);
  const misfit = header?.coordinates.findIndex((numbers) => !isPosition(numbers)) ?? -1;
  if (header && misfit >= 0) {
    const line = lines[misfit + 1];
    const cause = `${quoted(line.text)} is not the position of point ${misfit + 1} of ${header.count}.`;
    throw await lineError(text, line.offset, cause, 'Check the count in the first line.');
  }
  const first = header?.rows.at(0);
  if (!header || !first?.ended) {
    const remedy = 'Open it again once the solver has written some time steps.';
    throw fileError(file.path, 'The file lists its points but has no whole rows.', remedy);
  }

  const { count, coordinates, rows } = header;
  const width = splitRow(first.text).length;
  const [time] = numbersIn(first.text);
  // With a wrong count, every value would go to the wrong point.
  const stray = rows.slice(0, count).find((row) => row.ended && numbersIn(row.text)[0] !== time);
  if (stray || width < 2) {
    const cause = `The first time does not have a row of values for each of the ${count} points.`;
    throw await lineError(
      text,
      (stray ?? first).offset,
      cause,
      'Check the count in the first line.',
    );
  }

  const tail = (await readLastLines(text, first.offset, LAST_ROWS)).filter(isRow);
  const cut = endsCut(tail, spacedRowParser(width)) ? tail.at(-1) : undefined;
  const range = { start: first.offset, end: cut?.offset ?? file.size };
  const { variables, channels, note } = guessFields(width - 1, coordinates);
  const frames = Math.ceil((range.end - range.start) / (count * (first.text.length + 1)));
  return {
    name: fileName(file.path).replace(/(?<=.)\.[a-z]{2,4}$/i, ''),
    points: {
      count,
      positions: Float64Array.from(coordinates.flatMap(([x, y, z = 0]) => [x, y, z])),
    },
    variables,
    clock: 'seconds',
    notes: cut ? [note, cutLineNote(file.path)] : [note],
    layout: { encoding: text.encoding, points: count, width, channels },
    // One piece, as a cut could fall inside a frame.
    pieces: [{ paths: [file.path], frames, detail: range }],
  };
}

/** The file names no columns. Nek5000 writes velocity, pressure, temperature, then passive scalars. */
function guessFields(
  fields: number,
  coordinates: number[][],
): { variables: RecordedVariable[]; channels: Channels; note: Note } {
  // Two-dimensional cases often give a z as well, which the solver does not read.
  const isPlane = coordinates.some((point) => point.length === 2) || fields === 3;
  const velocity = fields < 3 ? [] : isPlane ? ['u', 'v'] : ['u', 'v', 'w'];
  const scalars = Array.from({ length: fields - velocity.length }, (_, index) =>
    velocity.length === 0 ? `Column ${index + 2}` : (['p', 'T'][index] ?? `s${index - 1}`),
  );
  const variables = scalars.map((name) => ({ name, unit: '', components: 1 }));
  const channels = scalars.map((_, index) => [1 + velocity.length + index]);
  if (velocity.length > 0) {
    variables.unshift({ name: 'U', unit: '', components: 3 });
    channels.unshift([1], [2], isPlane ? [] : [3]);
  }
  const mayBePlane = velocity.length === 3 && coordinates.every((point) => point[2] === 0);
  const text =
    `The columns have no names, and were taken as time in seconds, ${[...velocity, ...scalars].join(', ')}. ` +
    (mayBePlane ? 'If the case is two-dimensional, give its points only x and y. ' : '') +
    'If it is dimensionless, so are the frequencies.';
  return { variables, channels, note: { kind: 'assumed', text } };
}
