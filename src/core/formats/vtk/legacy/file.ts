import { SPACE } from '../../text/ascii';
import { quoted } from '../../text/lines';
import { type Arrays, type DataFile, findTimeArray, type Location } from '../block';
import { type LegacyArray, readAttribute, readField } from './arrays';
import { LegacyCursor } from './cursor';
import { DATASET_KINDS, LegacyGeometry } from './geometry';

/** Finds the sections of a legacy `.vtk` file, decoding none but its time. */
export function openLegacy(bytes: Uint8Array, path: string): DataFile {
  const cursor = new LegacyCursor(bytes, path);
  const geometry = new LegacyGeometry(cursor, readHeader(cursor));
  const arrays: Arrays = { node: [], cell: [] };
  const fields: LegacyArray[] = [];
  let section: { location: Location; tuples: number } | undefined;

  for (let keyword = cursor.keyword(); keyword; keyword = cursor.keyword()) {
    if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      section = { location: keyword === 'CELL_DATA' ? 'cell' : 'node', tuples: cursor.count() };
    } else if (keyword === 'FIELD') {
      for (const array of readField(cursor)) {
        // Some writers put the time after the values, where it looks like one of them.
        const isLone = array.tuples === 1 && section?.tuples !== 1;
        (section && !isLone ? arrays[section.location] : fields).push(array);
      }
    } else if (keyword.startsWith('#')) {
      cursor.restOfLine();
    } else if (!geometry.read(keyword)) {
      if (!section) throw cursor.error(`${quoted(keyword)} is where a keyword should be.`);
      arrays[section.location].push(...readAttribute(cursor, keyword, section.tuples));
    }
  }

  const time = findTimeArray(fields.filter(({ tuples, components }) => tuples * components === 1));
  return {
    blocks: [geometry.toBlock(arrays)],
    time: time?.decode(1)[0],
    endsInNumber: !cursor.binary && bytes[bytes.length - 1] > SPACE,
  };
}

/** Returns the kind of dataset. */
function readHeader(cursor: LegacyCursor): string {
  cursor.word();
  cursor.line();
  const title = cursor.line().toUpperCase();
  const isEncoding = (word: string): boolean => word === 'ASCII' || word === 'BINARY';
  let keyword = cursor.keyword();
  // Without a title, the encoding stands in its place.
  const encoding = isEncoding(keyword) ? keyword : title;
  if (!isEncoding(encoding)) throw cursor.error('The third line should say ASCII or BINARY.');
  if (isEncoding(keyword)) keyword = cursor.keyword();
  cursor.binary = encoding === 'BINARY';

  const kind = keyword === 'DATASET' ? cursor.keyword() : keyword;
  if (DATASET_KINDS.includes(kind)) return kind;
  if (cursor.atEnd) throw cursor.cutShort();
  const remedy = 'In ParaView, save a mesh as .vtu or .vtp, or a table as CSV.';
  throw cursor.faultHere()(`A VTK dataset of the kind ${quoted(kind)} is not read.`, remedy);
}
