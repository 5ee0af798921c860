import { DAMAGE_REMEDY } from '../../formats/binary-cursor';
import type { SourceFile } from '../../formats/source';
import { readView } from '../../formats/views';
import { fileError } from '../../model/input-error';
import { MOST_FILES, tooManyEntries } from './limits';
import { decodeName } from './zip-names';

export interface ZipEntry {
  /** As the archive has it. */
  name: string;
  method: number;
  encrypted: boolean;
  isLink: boolean;
  crc: number;
  packedSize: number;
  size: number;
  /** Where its local header lies. */
  headerAt: number;
}

const END = { signature: 0x06054b50, bytes: 22 };
const LOCATOR_64 = { signature: 0x07064b50, bytes: 20 };
const END_64 = { signature: 0x06064b50, bytes: 56 };
const ENTRY = { signature: 0x02014b50, bytes: 46 };
const LONGEST_COMMENT = 0xffff;
const MOST_DIRECTORY_BYTES = 2 ** 27;
/** In place of a number that is given in 64 bits elsewhere. */
const ESCAPE = 0xffffffff;
const EXTRA_ZIP64 = 0x0001;
const EXTRA_UNICODE_PATH = 0x7075;
const UNIX_LINK = 0xa;

export function isZip(head: Uint8Array): boolean {
  // The last three begin an empty archive, a split one, and one that did not need splitting.
  const start = String.fromCharCode(...head.subarray(0, 6));
  return ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08', 'PK00PK'].some((mark) =>
    start.startsWith(mark),
  );
}

/** Lists the files from the central directory, which alone is sure to hold their sizes. */
export async function readZipDirectory(file: SourceFile): Promise<ZipEntry[]> {
  const { count, start, length } = await findDirectory(file);
  if (count > MOST_FILES) throw tooManyEntries(file.path);
  if (start + length > file.size) throw damaged(file, 'its list of files lies beyond its end');
  if (length > MOST_DIRECTORY_BYTES) throw tooManyEntries(file.path);

  const view = await readView(file, start, length);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < length;) {
    const parsed = parseEntry(view, at);
    if (!parsed) throw damaged(file, 'its list of files cannot be read', start + at);
    entries.push(parsed.entry);
    at = parsed.end;
  }
  // Old writers let the count wrap round.
  if ((entries.length - count) % 2 ** 16 !== 0)
    throw damaged(file, 'its list of files is incomplete', start);
  if (entries.reduce((sum, entry) => sum + entry.packedSize, 0) > start) {
    throw damaged(file, 'its files overlap, or are larger than it is', start);
  }
  // Where a name comes twice, the archive was added to and the later one is meant.
  const latest = new Map(entries.map((entry) => [entry.name, entry]));
  return [...latest.values()].filter(({ name }) => !/[/\\]$/.test(name));
}

async function findDirectory(
  file: SourceFile,
): Promise<{ count: number; start: number; length: number }> {
  const tailLength = Math.min(file.size, LOCATOR_64.bytes + END.bytes + LONGEST_COMMENT);
  const tail = await readView(file, file.size - tailLength, tailLength);
  const isEnd = (at: number): boolean =>
    tail.getUint32(at, true) === END.signature &&
    at + END.bytes + tail.getUint16(at + 20, true) <= tailLength;
  let at = tailLength - END.bytes;
  while (at >= 0 && !isEnd(at)) at--;
  if (at < 0) throw damaged(file, 'it is cut short, or is one part of a split archive');

  const locator = at - LOCATOR_64.bytes;
  const isZip64 = locator >= 0 && tail.getUint32(locator, true) === LOCATOR_64.signature;
  if (isZip64 ? tail.getUint32(locator + 16, true) > 1 : tail.getUint16(at + 4, true) > 0) {
    throw fileError(
      file.path,
      'This is one part of a split archive.',
      'Unpack the parts together, and open the folder.',
    );
  }
  if (!isZip64) {
    const count = tail.getUint16(at + 10, true);
    return { count, length: tail.getUint32(at + 12, true), start: tail.getUint32(at + 16, true) };
  }
  const end = await readView(file, uint64(tail, locator + 8), END_64.bytes);
  if (end.byteLength < END_64.bytes || end.getUint32(0, true) !== END_64.signature) {
    throw damaged(file, 'its ZIP64 record is missing');
  }
  return { count: uint64(end, 32), length: uint64(end, 40), start: uint64(end, 48) };
}

function parseEntry(view: DataView, at: number): { entry: ZipEntry; end: number } | undefined {
  const nameAt = at + ENTRY.bytes;
  if (nameAt > view.byteLength || view.getUint32(at, true) !== ENTRY.signature) return undefined;
  const extraAt = nameAt + view.getUint16(at + 28, true);
  const commentAt = extraAt + view.getUint16(at + 30, true);
  const end = commentAt + view.getUint16(at + 32, true);
  if (end > view.byteLength) return undefined;

  const bytes = (from: number, to: number): Uint8Array =>
    new Uint8Array(view.buffer, view.byteOffset + from, to - from);
  const entry: ZipEntry = {
    name: decodeName(bytes(nameAt, extraAt)),
    method: view.getUint16(at + 10, true),
    encrypted: (view.getUint16(at + 8, true) & 1) === 1,
    isLink: view.getUint32(at + 38, true) >>> 28 === UNIX_LINK,
    crc: view.getUint32(at + 16, true),
    packedSize: view.getUint32(at + 20, true),
    size: view.getUint32(at + 24, true),
    headerAt: view.getUint32(at + 42, true),
  };
  for (let field = extraAt; field + 4 <= commentAt;) {
    const id = view.getUint16(field, true);
    let from = field + 4;
    field = Math.min(commentAt, from + view.getUint16(field + 2, true));
    // A version and a checksum come before the name.
    if (id === EXTRA_UNICODE_PATH && from + 5 < field)
      entry.name = decodeName(bytes(from + 5, field));
    if (id !== EXTRA_ZIP64) continue;
    for (const key of ['size', 'packedSize', 'headerAt'] as const) {
      if (entry[key] !== ESCAPE || from + 8 > field) continue;
      entry[key] = uint64(view, from);
      from += 8;
    }
  }
  return { entry, end };
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function damaged(file: SourceFile, how: string, at?: number): Error {
  const place = at === undefined ? undefined : `byte ${at}`;
  return fileError(file.path, `The archive is damaged: ${how}.`, DAMAGE_REMEDY, place);
}
