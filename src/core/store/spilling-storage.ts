import type { TileBytes, TileRange, TileStorage } from './storage';

/** A scratch file, in the origin-private file system or a temporary folder. */
export interface SpillFile {
  write(bytes: Uint8Array, at: number): void;
  read(into: Uint8Array, at: number): void;
  delete(): Promise<void>;
}

interface Group {
  /** A tile's bytes, or its position in the group's file. */
  tiles: Map<string, ArrayBuffer | number>;
  bytesInMemory: number;
  bytesInFile: number;
  file?: Promise<SpillFile>;
}

/** Keeps tiles in memory up to a budget, and the rest in one scratch file for each group. */
export class SpillingStorage implements TileStorage {
  readonly #groups = new Map<string, Group>();
  #freeBytes: number;

  constructor(
    memoryBudget: number,
    private readonly createFile: (name: string) => Promise<SpillFile>,
  ) {
    this.#freeBytes = memoryBudget;
  }

  async write(tiles: TileBytes[]): Promise<void> {
    for (const { group: groupName, name, bytes } of tiles) {
      const group = this.#open(groupName);
      if (bytes.byteLength <= this.#freeBytes) {
        this.#freeBytes -= bytes.byteLength;
        group.bytesInMemory += bytes.byteLength;
        group.tiles.set(name, bytes);
      } else {
        const file = await (group.file ??= this.createFile(groupName));
        file.write(new Uint8Array(bytes), group.bytesInFile);
        group.tiles.set(name, group.bytesInFile);
        group.bytesInFile += bytes.byteLength;
      }
    }
  }

  async read(ranges: TileRange[]): Promise<ArrayBuffer> {
    const joined = new Uint8Array(ranges.reduce((sum, range) => sum + range.length, 0));
    let at = 0;
    for (const { group: groupName, name, start, length } of ranges) {
      const group = this.#groups.get(groupName);
      const tile = group?.tiles.get(name);
      if (tile instanceof ArrayBuffer) joined.set(new Uint8Array(tile, start, length), at);
      else if (tile !== undefined && group?.file) {
        (await group.file).read(joined.subarray(at, at + length), tile + start);
      } else throw new Error(`Tile ${groupName}/${name} is not stored.`);
      at += length;
    }
    return joined.buffer;
  }

  async remove(groupName: string): Promise<void> {
    const group = this.#groups.get(groupName);
    if (!group) return;
    this.#groups.delete(groupName);
    this.#freeBytes += group.bytesInMemory;
    // A file that could not be created has been reported by the write that needed it.
    const file = await group.file?.catch(() => undefined);
    await file?.delete();
  }

  #open(name: string): Group {
    let group = this.#groups.get(name);
    if (!group) {
      group = { tiles: new Map(), bytesInMemory: 0, bytesInFile: 0 };
      this.#groups.set(name, group);
    }
    return group;
  }
}
