import type { SourceFile } from '../source';
import { readView } from '../views';

/** Where a chunk's content lies. */
export interface Chunk {
  start: number;
  /** As stated, so it may reach past the end of the file. */
  size: number;
}

export interface Container {
  littleEndian: boolean;
  /** The first of each id. */
  chunks: Map<string, Chunk>;
  /** The recorder never went back to fill in the size of the data, which runs to the file's end. */
  unfinished: boolean;
}

const FIRST_CHUNK = 12;
const CHUNK_HEADER = 8;
const UNKNOWN_SIZE = 0xffffffff;
const MOST_CHUNKS = 1000;

const tag = (bytes: Uint8Array, at: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + 4));

export function isWav(head: Uint8Array): boolean {
  return /^(RIFF|RIFX|RF64|BW64)$/.test(tag(head, 0)) && tag(head, 8) === 'WAVE';
}

/** Walks the chunks until the file ends, or turns into a trailer that is not made of chunks. */
export async function openContainer(file: SourceFile): Promise<Container> {
  const littleEndian = tag(await file.read(0, 4), 0) !== 'RIFX';

  async function chunkAt(at: number): Promise<(Chunk & { id: string }) | undefined> {
    if (at + CHUNK_HEADER > file.size) return undefined;
    const header = await file.read(at, at + CHUNK_HEADER);
    const id = tag(header, 0);
    const size = new DataView(header.buffer, header.byteOffset).getUint32(4, littleEndian);
    return /^\w[ -~]{3}$/.test(id) ? { id, start: at + CHUNK_HEADER, size } : undefined;
  }

  const chunks = new Map<string, Chunk>();
  let chunk = await chunkAt(FIRST_CHUNK);
  for (let count = 0; chunk && count < MOST_CHUNKS; count++) {
    if (!chunks.has(chunk.id)) chunks.set(chunk.id, chunk);
    if (chunk === chunks.get('data') && (chunk.size === 0 || chunk.size === UNKNOWN_SIZE)) {
      const size = await longDataSize(file, chunks.get('ds64'));
      const next = chunk.size === 0 ? await chunkAt(chunk.start) : undefined;
      const isEmpty = next && next.start + next.size <= file.size;
      if (size === 0 && !isEmpty) {
        chunk.size = file.size - chunk.start;
        return { littleEndian, chunks, unfinished: true };
      }
      chunk.size = size;
    }
    // An odd chunk should be padded with a zero, but not every writer does so.
    const end = chunk.start + chunk.size;
    chunk = (await chunkAt(end)) ?? (chunk.size % 2 ? await chunkAt(end + 1) : undefined);
  }
  return { littleEndian, chunks, unfinished: false };
}

/** The 64-bit size of the data in RF64 and BW64, or 0 where there is none. */
async function longDataSize(file: SourceFile, sizes: Chunk | undefined): Promise<number> {
  if (!sizes || sizes.size < 16) return 0;
  const size = Number((await readView(file, sizes.start, 16)).getBigUint64(8, true));
  return Number.isSafeInteger(size) ? size : 0;
}
