/** Tiles that are freed together share a group: one dataset, say, or one set of spectra. */
export interface TileKey {
  group: string;
  name: string;
}

export interface TileRange extends TileKey {
  start: number;
  length: number;
}

export interface TileBytes extends TileKey {
  bytes: ArrayBuffer;
}

/** Where a kept group's tiles lie in its file. Part of the stored format: see docs/saved-files.md. */
export interface TileIndex {
  /** The least length of a file that holds them all. */
  bytes: number;
  tiles: [name: string, at: number, length: number][];
}

/** Where tiles live. Calls take lists because each one may cross to another thread. */
export interface TileStorage {
  /** Takes the buffers over. It returns those that went straight to disk, to be used again. */
  write(tiles: TileBytes[]): Promise<ArrayBuffer[]>;
  /** The ranges, one after another, in the caller's buffer: `into`, which it takes over, or a new one. */
  read(ranges: TileRange[], into?: ArrayBuffer): Promise<ArrayBuffer>;
  /** How many more bytes it can take. It need look no further than `wanted`. */
  room(wanted: number): Promise<number>;
  /** Frees its memory, and its file unless that is kept. Later writes to it are ignored. */
  remove(group: string): Promise<void>;
  /** Puts all of a group in its file, which then outlives it. Null if it has been removed. */
  keep(group: string): Promise<TileIndex | null>;
  /** Takes up a kept group without reading it. False if its file is missing or short. */
  adopt(group: string, index: TileIndex): Promise<boolean>;
  /** Keeps only the first `bytes` of a group's file from now on. Says if the group is in use. */
  keepOnly(group: string, bytes: number): Promise<boolean>;
}

export function lengthOf(ranges: { length: number }[]): number {
  return ranges.reduce((sum, range) => sum + range.length, 0);
}

/** 64 random bits. `randomUUID` is missing from pages served over plain http. */
export function randomName(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

/** A name that no group has had, in any tab or on any earlier visit. */
export function newGroup(purpose: string): string {
  return `${purpose}-${randomName()}`;
}

/** Runs work that writes to a new group, and leaves nothing behind if it fails or is cancelled. */
export async function fillGroup<T>(
  storage: TileStorage,
  purpose: string,
  fill: (group: string) => Promise<T>,
): Promise<T> {
  const group = newGroup(purpose);
  try {
    return await fill(group);
  } catch (error) {
    await storage.remove(group);
    throw error;
  }
}
