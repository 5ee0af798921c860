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

/** Where tiles live. Calls take lists because each one may cross to another thread. */
export interface TileStorage {
  /** Takes the buffers over: the caller must not use them again. */
  write(tiles: TileBytes[]): Promise<void>;
  /** The ranges, one after another, in a buffer that belongs to the caller. */
  read(ranges: TileRange[]): Promise<ArrayBuffer>;
  remove(group: string): Promise<void>;
}

let groups = 0;

/** A group name not used before. Only the thread that deals out the work may call this. */
export function newGroup(purpose: string): string {
  return `${purpose}-${++groups}`;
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
