import type { OpenSpillFile, Place } from './spill-file';
import { lengthOf } from './storage';
import type { TileBytes, TileIndex, TileRange, TileStorage } from './storage';
import { TileGroup } from './tile-group';

/** Holds tiles in memory up to a budget, and the rest in one file for each group. */
export class SpillingStorage implements TileStorage {
  readonly #groups = new Map<string, TileGroup>();
  /** For each removed group: when its file has been closed. */
  readonly #removed = new Map<string, Promise<unknown>>();
  readonly #budget: { freeBytes: number };

  constructor(
    memoryBudget: number,
    private readonly openFile: OpenSpillFile,
    private readonly diskRoom: TileStorage['room'] = async (wanted) => wanted,
  ) {
    this.#budget = { freeBytes: memoryBudget };
  }

  async write(tiles: TileBytes[]): Promise<ArrayBuffer[]> {
    const spent = [];
    for (const { group: groupName, name, bytes } of tiles) {
      // A worker that has been terminated may still have writes on their way.
      if (this.#removed.has(groupName)) continue;
      const group = this.#open(groupName);
      if (this.#makeRoom(bytes.byteLength)) group.hold(name, bytes);
      else {
        await group.spill(name, bytes);
        spent.push(bytes);
      }
    }
    return spent;
  }

  async read(ranges: TileRange[], buffer?: ArrayBuffer): Promise<ArrayBuffer> {
    const joined = new Uint8Array(buffer ?? new ArrayBuffer(lengthOf(ranges)));
    let at = 0;
    for (const { group, name, start, length } of ranges) {
      const into = joined.subarray(at, (at += length));
      const found = await this.#groups.get(group)?.read(name, start, into);
      if (!found) throw new Error(`Tile ${group}/${name} is not stored.`);
    }
    return joined.buffer;
  }

  /**
   * For a caller that will write them itself: a place for each tile, except in a removed group.
   * Null if memory has room for them all.
   */
  async reserve(tiles: Omit<TileRange, 'start'>[]): Promise<(Place | undefined)[] | null> {
    if (this.#makeRoom(lengthOf(tiles))) return null;
    return Promise.all(
      tiles.map(({ group, name, length }) =>
        this.#removed.has(group) ? undefined : this.#open(group).reserve(name, length),
      ),
    );
  }

  /** For a caller that will read them itself: the place of each range that is only in a file. */
  async locate(ranges: TileRange[]): Promise<(Place | undefined)[]> {
    return ranges.map(({ group, name, start }) => this.#groups.get(group)?.locate(name, start));
  }

  async room(wanted: number): Promise<number> {
    let memory = this.#budget.freeBytes;
    for (const group of this.#groups.values()) memory += group.spareBytes;
    return memory >= wanted ? memory : memory + (await this.diskRoom(wanted - memory));
  }

  async remove(name: string): Promise<void> {
    const closed = this.#groups.get(name)?.close() ?? this.#removed.get(name);
    this.#groups.delete(name);
    this.#removed.set(name, Promise.allSettled([closed]));
    await closed;
  }

  async keep(name: string): Promise<TileIndex | null> {
    return this.#removed.has(name) ? null : this.#open(name).keep();
  }

  async adopt(name: string, index: TileIndex): Promise<boolean> {
    await this.#removed.get(name);
    if (this.#groups.has(name)) return true;
    this.#removed.delete(name);
    let isWhole = false;
    try {
      isWhole = await this.#open(name).adopt(index);
    } finally {
      if (!isWhole) await this.remove(name);
    }
    return isWhole;
  }

  async keepOnly(name: string, bytes: number): Promise<boolean> {
    await this.#groups.get(name)?.keepOnly(bytes);
    await this.#removed.get(name);
    return this.#groups.has(name);
  }

  #makeRoom(bytes: number): boolean {
    for (const group of this.#groups.values()) {
      if (this.#budget.freeBytes >= bytes) break;
      group.giveWay(bytes);
    }
    return this.#budget.freeBytes >= bytes;
  }

  #open(name: string): TileGroup {
    let group = this.#groups.get(name);
    if (!group) {
      group = new TileGroup(this.#budget, () => this.openFile(name));
      this.#groups.set(name, group);
    }
    return group;
  }
}
