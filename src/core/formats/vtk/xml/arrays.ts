import { CutShortError } from '../../binary-cursor';
import { decode } from '../../text/encoding';
import { quoted } from '../../text/lines';
import { type BlockFault, type DataArray, findTimeArray } from '../block';
import { binaryNumbers, isCount, NUMBER_TYPES, type Reals, textNumbers } from '../numbers';
import { type Packing, unpack } from './binary';
import { base64Stream, rawStream } from './byte-stream';
import { COMPRESSORS } from './compressors';
import { childNamed, type Element, faultAt, unescapeXml, type XmlDocument } from './document';

const UNDERSCORE = '_'.charCodeAt(0);
const TAIL_BYTES = 256;
const NOT_NUMBERS = /^(string|bit|variant)$/i;
const UNCOMPRESSED_REMEDY =
  "In ParaView's Save Data, set Compressor Type to ZLib, LZ4 or None, and save it again.";

/** Finds the arrays of an XML file, whether they lie within their tags or after all of them. */
export class XmlArrays {
  /** Appended data that stops without a closing tag. */
  readonly isUnclosed: boolean;
  private readonly appended: Uint8Array;
  private readonly isRaw: boolean;
  /** Where each appended array ends, by where it starts. */
  private readonly ends = new Map<number, number>();

  constructor(private readonly xml: XmlDocument) {
    const element = childNamed(xml.root, 'AppendedData');
    const text = element?.text ?? new Uint8Array();
    this.appended = text.subarray(text.indexOf(UNDERSCORE) + 1);
    this.isRaw = element?.attributes.get('encoding') !== 'base64';
    this.isUnclosed =
      Boolean(element) && !decode(text.subarray(-TAIL_BYTES)).includes('</Appended');
    const starts = [...new Set(appendedOffsets(xml.root))].sort((a, b) => a - b);
    starts.forEach((start, index) => this.ends.set(start, starts[index + 1]));
  }

  /** The arrays of numbers directly within an element. */
  within(parent: Element | undefined): DataArray[] {
    return (parent?.children ?? [])
      .filter(({ name }) => name === 'DataArray' || name === 'Array')
      .filter(({ attributes }) => !NOT_NUMBERS.test(attributes.get('type') ?? ''))
      .map((element) => this.open(element));
  }

  /** The time in the field data of an element. */
  timeIn(parent: Element | undefined): number | undefined {
    const fields = childNamed(parent, 'FieldData');
    const children = fields?.children.filter(
      ({ attributes }) =>
        Number(attributes.get('NumberOfTuples') ?? 1) === 1 && attributes.has('type'),
    );
    return findTimeArray(this.within(fields && children && { ...fields, children }))?.decode(1)[0];
  }

  private open(element: Element): DataArray {
    const { attributes } = element;
    const name = attributes.get('Name') ?? '';
    const damaged: BlockFault = (cause, remedy) =>
      faultAt(this.xml, element)(`In the array ${quoted(name)}: ${cause}`, remedy);
    const type = NUMBER_TYPES.get(attributes.get('type')?.toLowerCase() ?? '');
    if (!type) throw damaged('Its type is not one of VTK’s.');
    const components = Number(attributes.get('NumberOfComponents') || 1);
    if (!isCount(components - 1)) throw damaged('NumberOfComponents is not a count.');
    if (attributes.has('TimeStep')) {
      throw damaged('Several steps in one file are not read.', 'Save one file for each step.');
    }

    const format = attributes.get('format')?.toLowerCase() ?? 'ascii';
    const isAppended = format === 'appended';
    const start = Number(attributes.get('offset') ?? NaN);
    if (isAppended && !isCount(start)) throw damaged('Its offset is not a count.');
    const stored = isAppended ? this.appended.subarray(start, this.ends.get(start)) : element.text;
    const tooShort = (): Error => {
      if (!isAppended || !this.isUnclosed) return damaged('Its data is damaged or stops early.');
      const cause = `The file is cut short, within the array ${quoted(name)}.`;
      return new CutShortError(this.xml.path, `byte ${element.offset}`, cause);
    };

    const decodeTuples = (tuples: number): Reals => {
      const count = tuples * components;
      if (count === 0) return new Float64Array();
      if (format === 'ascii') return textNumbers(stored, count, damaged);
      const packing = this.packing();
      const stream = isAppended && this.isRaw ? rawStream(stored) : base64Stream(stored);
      const bytes = unpack(stream, packing, count * type.bytes, { damaged, tooShort });
      return binaryNumbers(bytes, type, packing.bigEndian);
    };
    const { isInteger } = type;
    return { name, unit: unitOf(element), components, isInteger, stored, decode: decodeTuples };
  }

  private packing(): Packing {
    const { attributes } = this.xml.root;
    const fault = faultAt(this.xml, this.xml.root);
    const headerType = attributes.get('header_type')?.toLowerCase() ?? 'uint32';
    const header = NUMBER_TYPES.get(headerType.replace(/^int/, 'uint'));
    if (!header?.isInteger) throw fault('header_type is not a type of integer.');
    const byteOrder = attributes.get('byte_order') ?? 'LittleEndian';
    if (!/^(Little|Big)Endian$/i.test(byteOrder)) throw fault('byte_order is not one of VTK’s.');
    const name = attributes.get('compressor');
    const compressor = COMPRESSORS.get(name ?? '');
    if (name && !compressor) {
      const method = /lzma/i.test(name) ? 'LZMA' : quoted(name);
      throw fault(`The file is compressed with ${method}, which is not read.`, UNCOMPRESSED_REMEDY);
    }
    return { header, bigEndian: /^big/i.test(byteOrder), compressor };
  }
}

function appendedOffsets({ attributes, children }: Element): number[] {
  const offset = Number(attributes.get('offset') ?? NaN);
  const isAppended = attributes.get('format')?.toLowerCase() === 'appended' && isCount(offset);
  return isAppended ? [offset] : children.flatMap(appendedOffsets);
}

function unitOf({ children }: Element): string {
  const key = children.find(({ attributes }) => attributes.get('name') === 'UNITS_LABEL');
  return key ? unescapeXml(decode(key.text.subarray(0, TAIL_BYTES))).trim() : '';
}
