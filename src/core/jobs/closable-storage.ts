import type { TileStorage } from '../store/storage';

export interface ClosableStorage extends TileStorage {
  /** Fails waiting and later calls, which a thread that has died would never answer. */
  close(error: Error): void;
}

/** Storage as the pool's users see it. `onRemove` is told of each group as it goes. */
export function closable(storage: TileStorage, onRemove: (group: string) => void): ClosableStorage {
  const waiting = new Set<(error: Error) => void>();
  let failure: Error | undefined;

  function guard<T>(call: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (failure) throw failure;
      waiting.add(reject);
      void call()
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  return {
    read: (ranges, into) => guard(() => storage.read(ranges, into)),
    write: (tiles) => guard(() => storage.write(tiles)),
    room: (wanted) => guard(() => storage.room(wanted)),
    keep: (group) => guard(() => storage.keep(group)),
    adopt: (group, index) => guard(() => storage.adopt(group, index)),
    keepOnly: (group, bytes) => guard(() => storage.keepOnly(group, bytes)),
    async remove(group) {
      onRemove(group);
      try {
        await guard(() => storage.remove(group));
      } catch (error) {
        // Once the storage has gone there is nothing left to free.
        if (error !== failure) throw error;
      }
    },
    close(error) {
      failure = error;
      for (const reject of waiting) reject(error);
    },
  };
}
