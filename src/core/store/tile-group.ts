import type { LastingFile, Place, SpillFile } from './spill-file';
import type { TileIndex } from './storage';
import { Turns } from './turns';

/** In memory, in the file, or both. */
interface Tile {
  length: number;
  bytes?: ArrayBuffer;
  at?: number;
}

/** Keeping pauses for waiting reads after about one large tile, or many small ones. */
const BYTES_PER_TURN = 2 ** 22;

/** One group's tiles. Its file only grows at the end, so what has been kept is never disturbed. */
export class TileGroup {
  readonly #tiles = new Map<string, Tile>();
  readonly #turns = new Turns();
  #file: SpillFile | undefined;
  #fileBytes = 0;
  /** How much of the file outlives the group. */
  #keptBytes = 0;
  #isClosed = false;

  constructor(
    private readonly budget: { freeBytes: number },
    private readonly openFile: () => Promise<SpillFile>,
  ) {}

  /** Puts a tile in memory, for which the budget must have room. */
  hold(name: string, bytes: ArrayBuffer): void {
    this.budget.freeBytes -= bytes.byteLength;
    this.#set(name, { length: bytes.byteLength, bytes });
  }

  spill(name: string, bytes: ArrayBuffer): Promise<void> {
    return this.#withFile((file) => {
      this.#set(name, { length: bytes.byteLength, at: this.#append(file, bytes) });
    });
  }

  /** Lengthens the file by a tile that the caller is to write. */
  reserve(name: string, length: number): Promise<Place | undefined> {
    return this.#withFile(() => {
      this.#set(name, { length, at: this.#fileBytes });
      this.#fileBytes += length;
      return this.locate(name, 0);
    });
  }

  locate(name: string, start: number): Place | undefined {
    const { bytes, at } = this.#tiles.get(name) ?? {};
    const descriptors = this.#file?.descriptors;
    if (bytes || at === undefined || !descriptors) return undefined;
    return { descriptors, at: at + start };
  }

  /** False if there is no such tile. */
  async read(name: string, start: number, into: Uint8Array): Promise<boolean> {
    const copy = (): boolean => {
      const { bytes, at } = this.#tiles.get(name) ?? {};
      if (bytes) into.set(new Uint8Array(bytes, start, into.length));
      else if (at !== undefined && this.#file) this.#file.read(into, at + start);
      else return false;
      return true;
    };
    return this.#tiles.get(name)?.bytes ? copy() : this.#turns.take(copy);
  }

  /** The memory that `giveWay` could free. */
  get spareBytes(): number {
    let spare = 0;
    for (const { bytes, at, length } of this.#tiles.values()) {
      if (bytes && at !== undefined && at < this.#keptBytes) spare += length;
    }
    return spare;
  }

  /** Drops memory copies of kept tiles until the budget has `wanted` bytes free. */
  giveWay(wanted: number): void {
    if (this.#keptBytes === 0) return;
    for (const tile of this.#tiles.values()) {
      if (this.budget.freeBytes >= wanted) return;
      if (tile.at !== undefined && tile.at < this.#keptBytes) this.#forget(tile);
    }
  }

  /** Null if the group was closed meanwhile. On failure, what was added to the file is given back. */
  async keep(): Promise<TileIndex | null> {
    if (this.#tiles.size === 0) return { bytes: 0, tiles: [] };
    try {
      // A map's iterator also visits the tiles that are added meanwhile.
      const names = this.#tiles.keys();
      while (await this.#withFile((file) => this.#appendSome(file, names))) {
        await new Promise((resume) => setTimeout(resume));
      }
      return (await this.#withFile((file) => this.#finishKeeping(file))) ?? null;
    } catch (error) {
      await this.keepOnly(this.#keptBytes);
      throw error;
    }
  }

  /** False if the file does not hold all that the index lists. */
  async adopt({ bytes, tiles }: TileIndex): Promise<boolean> {
    if (tiles.length === 0) return true;
    const isWhole = await this.#withFile((file) => {
      this.#keptBytes = this.#fileBytes = lasting(file).size();
      if (this.#fileBytes < bytes) return false;
      for (const [name, at, length] of tiles) this.#set(name, { at, length });
      return true;
    });
    return isWhole ?? false;
  }

  /** Cuts the file back towards `bytes`, as far as loses no tile. */
  keepOnly(bytes: number): Promise<void> {
    return this.#turns.take(async () => {
      this.#keptBytes = Math.min(this.#keptBytes, bytes);
      let end = this.#keptBytes;
      for (const { at, length, bytes: copy } of this.#tiles.values()) {
        if (at !== undefined && !copy) end = Math.max(end, at + length);
      }
      for (const tile of this.#tiles.values()) {
        if (tile.bytes && tile.at !== undefined && tile.at >= end) tile.at = undefined;
      }
      this.#fileBytes = end;
      await this.#file?.lasting?.truncate(end);
    });
  }

  /** Frees the memory at once, and then all of the file that is not kept. */
  close(): Promise<void> {
    this.#isClosed = true;
    for (const tile of this.#tiles.values()) this.#forget(tile);
    this.#tiles.clear();
    return this.#turns.take(async () => {
      const file = this.#file;
      this.#file = undefined;
      if (this.#keptBytes === 0 || !file?.lasting) return file?.delete();
      try {
        if (this.#fileBytes > this.#keptBytes) await file.lasting.truncate(this.#keptBytes);
      } finally {
        await file.lasting.close();
      }
    });
  }

  /** Says whether any names are left. */
  #appendSome(file: SpillFile, names: Iterator<string>): boolean {
    for (const limit = this.#fileBytes + BYTES_PER_TURN; this.#fileBytes < limit;) {
      const next = names.next();
      if (next.done) return false;
      const tile = this.#tiles.get(next.value);
      if (tile?.bytes) tile.at ??= this.#append(file, tile.bytes);
    }
    // One flush at the very end would hold up reads for as long as the disk takes over gigabytes.
    lasting(file).flush();
    return true;
  }

  async #finishKeeping(file: SpillFile): Promise<TileIndex> {
    const tiles: TileIndex['tiles'] = [];
    for (const [name, tile] of this.#tiles) {
      // One that was written again since its turn is only in memory once more.
      if (tile.bytes) tile.at ??= this.#append(file, tile.bytes);
      if (tile.at !== undefined) tiles.push([name, tile.at, tile.length]);
    }
    lasting(file).flush();
    await lasting(file).truncate(this.#fileBytes);
    this.#keptBytes = this.#fileBytes;
    return { bytes: this.#keptBytes, tiles };
  }

  /** Does nothing once the group is closed. */
  #withFile<T>(use: (file: SpillFile) => Promise<T> | T): Promise<T | undefined> {
    return this.#turns.take(async () => {
      if (!this.#isClosed) this.#file ??= await this.openFile();
      return this.#file && !this.#isClosed ? use(this.#file) : undefined;
    });
  }

  #append(file: SpillFile, bytes: ArrayBuffer): number {
    const at = this.#fileBytes;
    file.write(new Uint8Array(bytes), at);
    this.#fileBytes += bytes.byteLength;
    return at;
  }

  #set(name: string, tile: Tile): void {
    const earlier = this.#tiles.get(name);
    if (earlier) this.#forget(earlier);
    this.#tiles.set(name, tile);
  }

  #forget(tile: Tile): void {
    if (tile.bytes) this.budget.freeBytes += tile.length;
    tile.bytes = undefined;
  }
}

function lasting(file: SpillFile): LastingFile {
  if (!file.lasting) throw new Error('Temporary files cannot be kept.');
  return file.lasting;
}
