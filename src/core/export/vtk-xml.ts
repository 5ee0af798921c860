import { bytesOf, readyChunk } from './folder';
import type { Chunk } from './stream';

export interface VtuArray {
  name: string;
  type: 'UInt8' | 'Int32' | 'Float32' | 'Float64';
  components?: number;
  unit?: string;
  byteLength: number;
  chunk: Chunk;
}

interface Vtu {
  nodes: number;
  cells: number;
  time?: string;
  partNames: string[];
  /** With `Polys` in place of `Cells`, it is a `.vtp` file. */
  sections: Record<string, VtuArray[]>;
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Characters that XML cannot hold at all become spaces. */
function escape(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function fileHead(type: string): string {
  const attributes = 'version="1.0" byte_order="LittleEndian" header_type="UInt64"';
  return `<?xml version="1.0"?>\n<VTKFile type="${type}" ${attributes}>`;
}

export function pvdText(entries: { file: string; time?: string }[]): string {
  const lines = entries.map(
    ({ file, time }) => `<DataSet${time ? ` timestep="${time}"` : ''} file="${escape(file)}"/>`,
  );
  return [fileHead('Collection'), '<Collection>', ...lines, '</Collection>', '</VTKFile>\n'].join(
    '\n',
  );
}

/** A mesh whose arrays follow the XML as raw bytes, each after its length. */
export function vtuChunks(vtu: Vtu): Chunk[] {
  const appended: Chunk[] = [];
  let offset = 0;

  function append({ name, type, components = 1, unit, byteLength, chunk }: VtuArray): string {
    const what = `type="${type}" Name="${escape(name)}" NumberOfComponents="${components}"`;
    const tag = `<DataArray ${what} format="appended" offset="${offset}"`;
    appended.push(readyChunk(bytesOf(BigUint64Array.of(BigInt(byteLength)))), chunk);
    offset += BigUint64Array.BYTES_PER_ELEMENT + byteLength;
    if (!unit) return `${tag}/>`;
    const key = '<InformationKey name="UNITS_LABEL" location="vtkDataArray">';
    return `${tag}>${key}${escape(unit)}</InformationKey></DataArray>`;
  }

  const [type, cells] = vtu.sections.Polys ? ['PolyData', 'Polys'] : ['UnstructuredGrid', 'Cells'];
  const head = [
    fileHead(type),
    `<${type}>`,
    ...fieldData(vtu),
    `<Piece NumberOfPoints="${vtu.nodes}" NumberOf${cells}="${vtu.cells}">`,
    ...Object.entries(vtu.sections).flatMap(([section, arrays]) => [
      `<${section}>`,
      ...arrays.map(append),
      `</${section}>`,
    ]),
    '</Piece>',
    `</${type}>`,
    '<AppendedData encoding="raw">\n_',
  ];
  const tail = '\n</AppendedData>\n</VTKFile>\n';
  return [readyChunk(encode(head.join('\n'))), ...appended, readyChunk(encode(tail))];
}

function fieldData({ time, partNames }: Vtu): string[] {
  const lines: string[] = [];
  if (time) {
    const what = 'type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii"';
    lines.push(`<DataArray ${what}>${time}</DataArray>`);
  }
  if (partNames.length > 0) {
    // VTK writes strings as the numbers of their bytes, with a zero after each.
    const bytes = encode(partNames.map((name) => `${name.replaceAll('\0', ' ')}\0`).join(''));
    const what = `type="String" Name="PartNames" NumberOfTuples="${partNames.length}"`;
    lines.push(`<Array ${what} format="ascii">${new Int8Array(bytes).join(' ')}</Array>`);
  }
  return ['<FieldData>', ...lines, '</FieldData>'];
}
