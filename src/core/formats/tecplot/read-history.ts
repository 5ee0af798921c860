import { formatCount } from '../../model/format-number';
import type { Note } from '../../model/note';
import type { FrameRun } from '../format';
import type { FileSet } from '../source';
import type { HistoryLayout } from './history';
import { zoneError } from './mesh';
import { NumberStream, textOf } from './number-stream';
import { findCutLine, readBody } from './read-body';
import type { Zone } from './zone';

const BATCH_VALUES = 2 ** 18;
const CUT_ROW: Note = { kind: 'skipped', text: 'The last row is cut short, and was dropped.' };

export async function* readHistory(
  { fields, timeVariable, timeScale }: HistoryLayout,
  zone: Zone,
  files: FileSet,
  note: (note: Note) => void,
): AsyncGenerator<FrameRun> {
  const isPlain =
    zone.body.packing === 'point' && zone.columns.every((column) => column?.body === zone.body);
  for await (const columns of isPlain ? streamRows(zone, files, note) : readColumns(zone, files)) {
    yield {
      times:
        timeVariable < 0
          ? columns[0].map(() => NaN)
          : columns[timeVariable].map((time) => time * timeScale),
      values: fields.flatMap(({ sources }) => sources.map((source) => columns[source ?? 0])),
    };
  }
}

/** Reads as many rows as there are, since a running solver cannot know how many to state. */
async function* streamRows(
  { body }: Zone,
  files: FileSet,
  note: (note: Note) => void,
): AsyncGenerator<Float64Array[]> {
  const cutAt = await findCutLine(body, files);
  const range = { ...body.range, end: cutAt ?? body.range.end };
  const stream = new NumberStream(textOf(body, files), { ...body, range }, body.hasRowPerLine);
  const width = body.counts.length;
  const batch = Math.ceil(Math.min(BATCH_VALUES / width, range.end - range.start + 1));
  let rows = 0;
  let found: number;
  do {
    const sinks = body.counts.map(() => ({ values: new Float64Array(batch), digest: 0 }));
    found = await stream.deal(sinks, batch);
    const whole = Math.floor(found / width);
    rows += whole;
    if (rows > Math.max(BATCH_VALUES, range.end - range.start)) {
      throw await zoneError(
        body,
        files,
        'The zone repeats values into more rows than it has bytes.',
      );
    }
    if (whole > 0) yield sinks.map(({ values }) => values.subarray(0, whole));
  } while (found === batch * width);

  const isRagged = found % width > 0;
  if (isRagged && !body.isLast)
    throw await zoneError(body, files, 'The last row of the zone lacks some numbers.');
  if (isRagged || cutAt !== undefined) note(CUT_ROW);
  else if (rows !== body.extent.nodes) {
    const text = `A zone states ${formatCount(body.extent.nodes, 'row')}, but holds ${formatCount(rows)}, which were read.`;
    note({ kind: 'repaired', text });
  }
}

async function* readColumns(
  { body, columns }: Zone,
  files: FileSet,
): AsyncGenerator<Float64Array[]> {
  const values: Float64Array[] = [];
  for (const holder of new Set([body, ...columns.flatMap((column) => column?.body ?? [])])) {
    const data = await readBody(holder, files, new Set(holder.counts.keys()));
    columns.forEach((column, at) => {
      const own =
        column?.body === holder && column.location === 'node' && data.columns[column.index].values;
      if (own) values[at] = own;
    });
  }
  yield columns.map((_, at) => values[at] ?? new Float64Array(body.extent.nodes).fill(NaN));
}
