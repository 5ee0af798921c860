import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { SourceFile } from '../source';
import { lineError, openText, type TextFile } from '../text/lines';
import { NumberStream } from './number-stream';
import { EXPORT_AGAIN, listRecords, unquote, type FileRecord } from './records';
import {
  countAt,
  CORNERS,
  MOST_VALUES,
  numbersIn,
  type Body,
  type Column,
  type Zone,
} from './zone';
import {
  HeaderFault,
  orderedExtent,
  parseZoneHeader,
  type Lender,
  type ZoneHeader,
} from './zone-header';

export interface TecplotFile {
  path: string;
  title: string;
  kind: 'full' | 'grid' | 'solution';
  headings: string[];
  zones: Zone[];
  /** It ends in the header of one more zone. */
  isCut: boolean;
  notes: Note[];
}

/** The files before this one in its series, which it may continue as if they were one. */
export interface Earlier {
  headings?: string[];
  zones: Zone[];
}

const MOST_VARIABLES = 10_000;

export async function openFile(source: SourceFile, earlier: Earlier): Promise<TecplotFile> {
  const text = await openText(source);
  const records = await listRecords(text);
  const wordsOf = (record?: FileRecord): string[] | undefined =>
    record?.words.filter((word) => word !== '=').map(unquote);
  const first = (keyword: string): string[] | undefined =>
    wordsOf(records.find((record) => record.keyword === keyword));
  const headings = first('VARIABLES') ?? earlier.headings;
  if (!headings?.length || headings.length > MOST_VARIABLES) {
    const cause = headings?.length
      ? `Its variables exceed the limit of ${formatCount(MOST_VARIABLES)}.`
      : 'It has no VARIABLES line to name its columns.';
    throw fileError(
      source.path,
      cause,
      'Open it with the first file of its series, or correct that line.',
    );
  }
  const type = first('FILETYPE')?.[0]?.toLowerCase();
  const file: TecplotFile = {
    path: source.path,
    title: first('TITLE')?.join(' ') ?? '',
    kind: type === 'grid' || type === 'solution' ? type : 'full',
    headings,
    zones: [],
    isCut: false,
    notes: [],
  };

  const lender = (which: Lender): Zone => {
    // A file with no VARIABLES line goes on numbering zones from the files before it.
    const isOwn = headings !== earlier.headings && Number(which) <= file.zones.length;
    const zone =
      which === 'previous'
        ? (file.zones.at(-1) ?? earlier.zones.at(-1))
        : isOwn
          ? file.zones[which - 1]
          : (earlier.zones[which - 1] ?? file.zones[which - 1 - earlier.zones.length]);
    if (zone) return zone;
    throw new HeaderFault('The zone shares data with an earlier one that is not among the files.');
  };
  const hasDecimalCommas = usesDecimalCommas(records);
  const lastZone = records.findLast(({ keyword }) => keyword === 'ZONE');
  for (const record of records) {
    try {
      if (record.keyword === 'VARIABLES' && wordsOf(record)?.join() !== headings.join()) {
        throw new HeaderFault('This VARIABLES line differs from the first.');
      }
      if (record.keyword !== 'ZONE') continue;
      const context = { text, file, lender, hasDecimalCommas, isLast: record === lastZone };
      const zone = await openZone(record, context);
      if (record.numbers || (zone.body.extent.nodes > 0 && numbersIn(zone.body) === 0))
        file.zones.push(zone);
      else throw new HeaderFault('The zone has no numbers.');
    } catch (error) {
      if (!(error instanceof HeaderFault)) throw error;
      if (record === lastZone && !record.numbers) file.isCut = true;
      else throw await lineError(text, record.offset, error.message, EXPORT_AGAIN);
    }
  }
  return file;
}

interface Context {
  text: TextFile;
  file: TecplotFile;
  lender(which: Lender): Zone;
  hasDecimalCommas: boolean;
  isLast: boolean;
}

async function openZone(record: FileRecord, context: Context): Promise<Zone> {
  const { text, file, lender, hasDecimalCommas, isLast } = context;
  const header = parseZoneHeader(record.words, file.headings.length);
  const own = [...file.headings.keys()].filter(
    (at) => !header.shared.has(at) && !header.passive.has(at),
  );
  const perLine = numbersOnFirstLine(record.sample ?? '', hasDecimalCommas);
  const body: Body = {
    path: file.path,
    encoding: text.encoding,
    hasDecimalCommas,
    offset: record.offset,
    range: record.numbers ?? { start: 0, end: 0 },
    extent: header.extent ?? orderedExtent([0, 1, 1]),
    packing: packingOf(header, own, perLine, file.notes),
    hasRowPerLine: perLine === own.length,
    counts: [],
    hasConnectivity: file.kind !== 'solution' && !header.sharedConnectivity,
    hasNeighbours: header.hasNeighbours,
    isLast,
  };
  if (!header.extent && own.length > 0) {
    const numbers = await new NumberStream(text, body).countRest();
    body.extent = orderedExtent([Math.ceil(numbers / own.length), 1, 1]);
  }
  body.hasConnectivity &&= body.extent.type !== 'ordered';

  const columns = file.headings.map((heading, at): Column | null => {
    const from = header.shared.get(at);
    if (header.passive.has(at)) return null;
    if (from === undefined) {
      const location = header.cellCentred.has(at) ? 'cell' : 'node';
      return { body, index: body.counts.push(countAt(body, location)) - 1, location };
    }
    const column = lender(from).columns[at] ?? null;
    if (column && countAt(column.body, column.location) !== countAt(body, column.location)) {
      throw new HeaderFault(`The zone shares ${heading} with one of another size.`);
    }
    return column;
  });
  if (Math.max(numbersIn(body), body.extent.nodes * columns.length) > MOST_VALUES) {
    throw new HeaderFault(`The zone exceeds the limit of ${formatCount(MOST_VALUES, 'number')}.`);
  }

  const { sharedConnectivity, title, time, strand } = header;
  const topology =
    sharedConnectivity && body.extent.type !== 'ordered'
      ? lender(sharedConnectivity).topology
      : body;
  const { type, nodes, cells } = topology.extent;
  if (type !== body.extent.type || nodes !== body.extent.nodes || cells !== body.extent.cells) {
    throw new HeaderFault('The zone shares its elements with one of another size or type.');
  }
  return { title, time, strand, body, columns, topology };
}

/** Tecplot's own default has changed over the years, so the first line decides where it can. */
function packingOf(
  header: ZoneHeader,
  own: number[],
  perLine: number,
  notes: Note[],
): Body['packing'] {
  const { packing, extent, cellCentred } = header;
  if (own.some((at) => cellCentred.has(at))) {
    if (packing !== 'point') return 'block';
    throw new HeaderFault('Cell-centred variables need BLOCK packing, but the zone states POINT.');
  }
  if (packing) return packing;
  if (extent && extent.type !== 'ordered' && CORNERS[extent.type] === 0) return 'block';
  if (!extent || perLine === own.length || own.length < 2) return 'point';
  const isBlock = perLine === extent.nodes || (perLine > own.length && perLine % own.length > 0);
  const text = `A zone does not state its DATAPACKING, which was taken to be ${isBlock ? 'BLOCK' : 'POINT'}.`;
  if (!notes.some((note) => note.text === text)) notes.push({ kind: 'assumed', text });
  return isBlock ? 'block' : 'point';
}

function numbersOnFirstLine(sample: string, hasDecimalCommas: boolean): number {
  const words = sample.split(/[\r\n#]/)[0].match(hasDecimalCommas ? /[^\s;]+/g : /[^\s,;]+/g) ?? [];
  return words.reduce((sum, word) => sum + Number(/^(\d+)\*/.exec(word)?.[1] ?? 1), 0);
}

/** Commas part numbers, unless blanks already do so and no number has a point or two commas. */
function usesDecimalCommas(records: FileRecord[]): boolean {
  const sample = records.find(({ keyword, sample }) => keyword === 'ZONE' && sample)?.sample ?? '';
  const lines = sample
    .slice(0, -1)
    .split(/[\r\n]+/)
    .filter((line) => /^\s*[-+\d]/.test(line));
  return (
    lines.some((line) => /\d,\d/.test(line) && /\d[\s;]+[-+\d]/.test(line)) &&
    !lines.some((line) => /\.|,\s|,[^\s;]*,/.test(line))
  );
}
