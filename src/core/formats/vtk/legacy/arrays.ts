import { quoted } from '../../text/lines';
import type { DataArray } from '../block';
import { binaryNumbers, isCount, NUMBER_TYPES, textNumbers } from '../numbers';
import type { LegacyCursor } from './cursor';

export interface LegacyArray extends DataArray {
  tuples: number;
}

/** Identifiers are narrowed to 32 bits on writing; `long` is as wide as on Linux and macOS. */
const TYPE_NAMES = new Map([
  ['char', 'int8'],
  ['signed_char', 'int8'],
  ['unsigned_char', 'uint8'],
  ['short', 'int16'],
  ['unsigned_short', 'uint16'],
  ['int', 'int32'],
  ['unsigned_int', 'uint32'],
  ['vtkidtype', 'int32'],
  ['long', 'int64'],
  ['unsigned_long', 'uint64'],
  ['float', 'float32'],
  ['double', 'float64'],
]);

/** Finds the numbers that follow a heading, whose last word has just been read. */
export function readNumbers(
  cursor: LegacyCursor,
  name: string,
  typeName: string,
  tuples: number,
  components = 1,
): LegacyArray {
  const lower = typeName.toLowerCase();
  const type = NUMBER_TYPES.get(TYPE_NAMES.get(lower) ?? lower.replace(/^vtktype/, ''));
  if (!type) throw cursor.error(`${quoted(typeName)} is not a type of number.`);
  const faultHere = cursor.faultHere();
  const fault = (cause: string): Error => faultHere(`In ${quoted(name)}: ${cause}`);
  const { binary } = cursor;
  const count = tuples * components;
  if (binary) cursor.line();
  const stored = binary ? cursor.take(count * type.bytes) : cursor.takeWords(count);
  return {
    name,
    unit: readMetadata(cursor, components),
    components,
    tuples,
    isInteger: type.isInteger,
    stored,
    decode(wanted) {
      if (wanted !== tuples) throw fault(`There are ${tuples} values, but should be ${wanted}.`);
      return binary ? binaryNumbers(stored, type, true) : textNumbers(stored, count, fault);
    },
  };
}

/** The same for a type that may be text or bits, which are stepped over. */
function readAny(
  cursor: LegacyCursor,
  name: string,
  typeName: string,
  tuples: number,
  components: number,
): LegacyArray[] {
  const count = tuples * components;
  if (/^(utf8_)?string$|^variant$/i.test(typeName)) {
    cursor.line();
    const isCounted = cursor.binary && !/variant/i.test(typeName);
    for (let index = 0; index < count; index++) {
      if (isCounted) cursor.take(stringLength(cursor));
      else cursor.line();
    }
  } else if (/^bit$/i.test(typeName)) {
    readNumbers(cursor, name, 'char', cursor.binary ? Math.ceil(count / 8) : count);
  } else {
    return [readNumbers(cursor, name, typeName, tuples, components)];
  }
  readMetadata(cursor, components);
  return [];
}

/** The top two bits say how many bytes the length itself takes. */
function stringLength(cursor: LegacyCursor): number {
  const [first] = cursor.take(1);
  return cursor.take([7, 3, 1, 0][first >> 6]).reduce((sum, byte) => 256 * sum + byte, first & 63);
}

/** Steps over an array's METADATA, if it has any, and returns the unit in it. */
function readMetadata(cursor: LegacyCursor, components: number): string {
  let unit = '';
  if (!cursor.accept('METADATA')) return unit;
  cursor.line();
  for (let line = cursor.line(); line; line = cursor.atEnd ? '' : cursor.line()) {
    // A component with no name leaves a blank line, which does not end the section.
    if (line === 'COMPONENT_NAMES') for (let i = 0; i < components; i++) cursor.line();
    if (line.startsWith('NAME UNITS_LABEL ')) unit = unescape(cursor.line().replace(/^DATA ?/, ''));
  }
  return unit;
}

function unescape(word: string): string {
  try {
    return decodeURIComponent(word);
  } catch {
    // Writers other than VTK leave a percent sign as it is.
    return word;
  }
}

/** The arrays that follow the keyword FIELD. */
export function readField(cursor: LegacyCursor): LegacyArray[] {
  cursor.word();
  const arrays: LegacyArray[] = [];
  for (let left = cursor.count(); left > 0; left--) {
    const name = unescape(cursor.word());
    if (name === 'NULL_ARRAY') continue;
    const components = cursor.count();
    const tuples = cursor.count();
    arrays.push(...readAny(cursor, name, cursor.word(), tuples, components));
  }
  return arrays;
}

const COMPONENTS = new Map([
  ['VECTORS', 3],
  ['NORMALS', 3],
  ['TENSORS', 9],
  ['TENSORS6', 6],
]);

/** What follows a keyword within POINT_DATA or CELL_DATA. Colours and identifiers give nothing. */
export function readAttribute(
  cursor: LegacyCursor,
  keyword: string,
  tuples: number,
): LegacyArray[] {
  const name = (): string => unescape(cursor.word());
  const colour = cursor.binary ? 'unsigned_char' : 'float';
  const components = COMPONENTS.get(keyword);
  if (components) return readAny(cursor, name(), cursor.word(), tuples, components);
  switch (keyword) {
    case 'SCALARS':
      return readScalars(cursor, name(), tuples);
    case 'COLOR_SCALARS':
      readNumbers(cursor, name(), colour, tuples, cursor.count());
      return [];
    case 'LOOKUP_TABLE':
      readNumbers(cursor, name(), colour, cursor.count(), 4);
      return [];
    case 'TEXTURE_COORDINATES': {
      const [label, dimensions] = [name(), cursor.count()];
      readNumbers(cursor, label, cursor.word(), tuples, dimensions);
      return [];
    }
    case 'GLOBAL_IDS':
    case 'PEDIGREE_IDS':
    case 'EDGE_FLAGS':
      readAny(cursor, name(), cursor.word(), tuples, 1);
      return [];
    default:
      throw cursor.error(`${quoted(keyword)} is where a keyword should be: a count may be wrong.`);
  }
}

function readScalars(cursor: LegacyCursor, name: string, tuples: number): LegacyArray[] {
  const type = cursor.word();
  const components = Number(cursor.restOfLine() || 1);
  if (!isCount(components)) throw cursor.error(`${quoted(name)} has no count of components.`);
  if (cursor.accept('LOOKUP_TABLE')) cursor.word();
  return readAny(cursor, name, type, tuples, components);
}
