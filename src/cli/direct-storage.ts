import type { SpillingStorage } from '../core/store/spilling-storage';
import { giveBack, takeBuffer } from '../core/store/spare-buffers';
import { lengthOf } from '../core/store/storage';
import type { TileBytes, TileRange, TileStorage } from '../core/store/storage';
import { readScratch, writeScratch } from './scratch-file';

export type Places = Pick<SpillingStorage, 'reserve' | 'locate'>;

/**
 * Threads share their process's files, so a worker asks only where a tile lies, and moves the bytes
 * itself. One thread cannot copy for the whole pool, and every buffer that changes threads brings
 * a full garbage collection nearer.
 */
export function withDirectFiles(storage: TileStorage, places: Places): TileStorage {
  async function write(tiles: TileBytes[]): Promise<ArrayBuffer[]> {
    const sizes = tiles.map(({ group, name, bytes }) => ({
      group,
      name,
      length: bytes.byteLength,
    }));
    const reserved = await places.reserve(sizes);
    if (!reserved) return storage.write(tiles);
    return tiles.map(({ bytes }, index) => {
      const place = reserved[index];
      if (place) writeScratch(place, new Uint8Array(bytes));
      return bytes;
    });
  }

  async function read(ranges: TileRange[], into?: ArrayBuffer): Promise<ArrayBuffer> {
    const located = await places.locate(ranges);
    const inMemory = ranges.filter((_, index) => !located[index]);
    if (inMemory.length === ranges.length) return storage.read(ranges, into);

    const sent =
      inMemory.length > 0
        ? await storage.read(inMemory, takeBuffer(lengthOf(inMemory)))
        : new ArrayBuffer(0);
    const joined = new Uint8Array(into ?? new ArrayBuffer(lengthOf(ranges)));
    let [to, from] = [0, 0];
    ranges.forEach(({ length }, index) => {
      const part = joined.subarray(to, (to += length));
      const place = located[index];
      if (place) readScratch(place, part);
      else part.set(new Uint8Array(sent, (from += length) - length, length));
    });
    giveBack([sent]);
    return joined.buffer;
  }

  return { ...storage, write, read };
}
