import { decode, detectEncoding } from '../text/encoding';

/** `.pvd` and `.series` files list times; `.vtm` and the p-forms list the blocks of one time. */
export type FileKind = 'legacy' | 'xml' | 'blocks' | 'pvd' | 'series';

/** Enough for all but a file that opens with a long comment. */
export const GLANCE_BYTES = 1024;
const BLOCK_LISTS =
  /^(P(PolyData|(Unstructured|Rectilinear|Structured)Grid|ImageData)|vtk(MultiBlock|Partitioned)DataSet(Collection)?)$/;

export function kindOf(head: Uint8Array): FileKind | undefined {
  const start = textOf(head.subarray(0, GLANCE_BYTES)).trimStart();
  if (/^#\s*vtk\s+DataFile/i.test(start)) return 'legacy';
  if (start.startsWith('{')) return isSeries(textOf(head)) ? 'series' : undefined;
  if (!start.startsWith('<')) return undefined;
  const root = rootTag(start) ?? rootTag(textOf(head));
  if (!root?.startsWith('<VTKFile')) return undefined;
  const type = /\stype\s*=\s*["']([^"']*)/.exec(root)?.[1] ?? '';
  if (type === 'Collection') return 'pvd';
  return BLOCK_LISTS.test(type) ? 'blocks' : 'xml';
}

export function isIndex(kind: FileKind | undefined): boolean {
  return kind === 'blocks' || kind === 'pvd' || kind === 'series';
}

/** An editor may have saved a text file as UTF-16. It then has a byte-order mark. */
export function textOf(bytes: Uint8Array): string {
  return decode(bytes, isUtf16(bytes) ? detectEncoding(bytes) : '8-bit');
}

export function isUtf16([first, second]: Uint8Array): boolean {
  return (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
}

/** A `.series` file may list files of any format. */
function isSeries(text: string): boolean {
  return /"files"\s*:/.test(text) && /"name"\s*:\s*"[^"]{0,1000}\.p?vt[a-z]{1,2}"/i.test(text);
}

function rootTag(text: string): string | undefined {
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    const end = text.indexOf(text.startsWith('<!--', at) ? '-->' : '>', at);
    if (end < 0) return undefined;
    if (!'?!'.includes(text[at + 1])) return text.slice(at, end);
    at = end;
  }
  return undefined;
}
