import { Inflate } from 'fflate';
import type { SourceFile } from '../../formats/source';
import { readView } from '../../formats/views';
import type { Host } from '../../jobs/context';
import { fileError } from '../../model/input-error';
import { openFile } from '../file-handle';
import type { FileHandle } from '../file-handle';
import { crc32 } from './crc32';
import { damagedData, inflate, readChunks } from './inflate';
import { UNPACK } from './limits';
import type { ZipEntry } from './zip-directory';

const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30 };
const STORED = 0;
const DEFLATED = 8;
const METHOD_NAMES: Record<number, string> = {
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
};

export interface Content {
  /** Checked as they pass: a fault may be thrown after the last. */
  chunks: AsyncIterable<Uint8Array>;
  /** Where the same bytes already lie, if they are not compressed. */
  inPlace?: FileHandle;
}

export async function openEntry(
  archive: FileHandle,
  entry: ZipEntry,
  host: Host,
): Promise<Content> {
  const path = `${archive.path}, ${entry.name}`;
  if (entry.encrypted) throw fileError(path, 'The file is encrypted.', UNPACK);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    const method = METHOD_NAMES[entry.method] ?? `method ${entry.method}`;
    throw fileError(path, `The file is packed with ${method}, and only deflate is read.`, UNPACK);
  }

  const header = await readView(openFile(archive, host), entry.headerAt, LOCAL_HEADER.bytes);
  if (
    header.byteLength < LOCAL_HEADER.bytes ||
    header.getUint32(0, true) !== LOCAL_HEADER.signature
  ) {
    throw damagedData(path, 'it is not where the archive says');
  }
  const start =
    entry.headerAt + LOCAL_HEADER.bytes + header.getUint16(26, true) + header.getUint16(28, true);
  if (start + entry.packedSize > archive.size) throw damagedData(path, 'it is cut short');

  const handle = {
    ...archive,
    path,
    size: entry.packedSize,
    offset: (archive.offset ?? 0) + start,
  };
  const chunks = checkedChunks(openFile(handle, host), entry);
  return entry.method === STORED ? { chunks, inPlace: handle } : { chunks };
}

async function* checkedChunks(packed: SourceFile, entry: ZipEntry): AsyncGenerator<Uint8Array> {
  const chunks =
    entry.method === STORED ? readChunks(packed) : inflate(packed, (emit) => new Inflate(emit));
  let size = 0;
  let crc = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > entry.size) {
      throw damagedData(packed.path, `it unpacks to more than the ${entry.size} bytes it declares`);
    }
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (size < entry.size) throw damagedData(packed.path, 'it is cut short');
  if (crc !== entry.crc) throw damagedData(packed.path, 'its checksum is wrong');
}
