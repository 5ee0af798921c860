import { formatCount } from '../../model/format-number';
import { InputError } from '../../model/input-error';
import { parseSpelledNumber } from '../../model/spelled-number';
import type { FileSet } from '../source';
import { judgeLastNumber } from '../text/cut-number';
import { lineError, readLastLines } from '../text/lines';
import { NumberStream, textOf, type Sink } from './number-stream';
import { EXPORT_AGAIN } from './records';
import { connectivityLengths, numbersIn, type Body } from './zone';

/** A file ends before its last zone does, as while a solver is writing it. */
export class UnfinishedZone extends InputError {}

export interface BodyData {
  /** For each variable that the body holds. */
  columns: Sink[];
  /** The lists that define its cells. */
  connectivity: Sink[];
}

/** Reads through a zone, and decodes only the columns in `wanted` and, if asked, its cells. */
export async function readBody(
  body: Body,
  files: FileSet,
  wanted: ReadonlySet<number>,
  wantsCells = false,
): Promise<BodyData> {
  const text = textOf(body, files);
  const expected = numbersIn(body);
  async function checkCount(found: number): Promise<void> {
    if (found === expected || (found > expected && body.hasNeighbours)) return;
    const cause = `The zone's header calls for ${formatCount(expected, 'number')}, but ${formatCount(found)} follow.`;
    const error = await lineError(text, body.offset, cause, EXPORT_AGAIN);
    throw found < expected && body.isLast ? new UnfinishedZone(error.message) : error;
  }
  // Only repeats fit more numbers than this into the bytes, so count them before making room.
  if (2 * expected > body.range.end - body.range.start + 1) {
    await checkCount(await new NumberStream(text, body).countRest());
  }

  const stream = new NumberStream(text, body);
  const sink = (length: number, isWanted: boolean): Sink => ({
    values: isWanted ? new Float64Array(length) : undefined,
    digest: 0,
  });
  const columns = body.counts.map((count, index) => sink(count, wanted.has(index)));
  const lengths = body.hasConnectivity ? connectivityLengths(body.extent) : [];
  const connectivity = lengths.map((length) => sink(length, wantsCells));
  let found = 0;
  if (body.packing === 'point') found += await stream.deal(columns, body.extent.nodes);
  else
    for (const [at, column] of columns.entries())
      found += await stream.deal([column], body.counts[at]);
  for (const [at, list] of connectivity.entries()) found += await stream.deal([list], lengths[at]);
  await checkCount(found + (await stream.countRest()));
  return { columns, connectivity };
}

/** Where the last line starts, if the file stops in the middle of its last number. */
export async function findCutLine(body: Body, files: FileSet): Promise<number | undefined> {
  const text = textOf(body, files);
  if (body.range.end < text.file.size) return undefined;
  const lines = await readLastLines(text, body.range.start, 24);
  const last = lines.at(-1);
  if (!last || last.ended || /[\s,]$|#/.test(last.text)) return undefined;
  const words = lines
    .flatMap((line) => line.text.trim().split(body.hasDecimalCommas ? /[\s;]+/ : /[\s,;]+/))
    .map((word) => word.replace(/^\d+\*/, '').replace(',', '.'));
  const final = words[words.length - 1];
  if (/^[-+]?$/.test(final) || parseSpelledNumber(final) === undefined) return last.offset;
  if (body.hasConnectivity) return undefined;

  const stride = body.packing === 'point' ? body.counts.length : 1;
  const reach =
    body.packing === 'point' ? words.length : Math.min(24, (body.counts.at(-1) ?? 1) - 1);
  const earlier = words.filter((_, at) => {
    const back = words.length - 1 - at;
    return back > 0 && back <= reach && back % stride === 0;
  });
  return judgeLastNumber(final, earlier) === 'cut' ? last.offset : undefined;
}
