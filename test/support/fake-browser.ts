import { IDBFactory, IDBObjectStore } from 'fake-indexeddb';
import { createStore, entries, setMany } from 'idb-keyval';
import { vi } from 'vitest';
import { SpillingStorage } from '../../src/core/store/spilling-storage';
import { Shelf } from '../../src/workers/shelf';
import { openTileFile } from '../../src/workers/tile-folder';
import { FakeFolder } from './fake-folder';
import { FakeLocks } from './fake-locks';

/** All that outlives a browser's tabs. */
export interface Disk {
  records: Map<string, unknown>;
  files: Map<string, Uint8Array>;
}

const { put, delete: remove } = IDBObjectStore.prototype;

export const quotaError = () => new DOMException('No room', 'QuotaExceededError');

/** Stands in for the storage of a browser that has just started, in place of any earlier one. */
export async function startBrowser(disk: Disk = { records: new Map(), files: new Map() }) {
  const hooks = { onStep: (step: string): void => void step };
  const folder = new FakeFolder(new Map(disk.files), (step) => hooks.onStep(step));
  const locks = new FakeLocks();
  const persist = vi.fn(async () => true);
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal('navigator', { locks, storage: { getDirectory: async () => folder, persist } });

  /** IndexedDB reports a failure by aborting the transaction, after it has accepted the request. */
  function watched<Args extends unknown[], Result>(name: string, call: (...args: Args) => Result) {
    return function (this: IDBObjectStore, ...args: Args) {
      try {
        hooks.onStep(`${name} ${String(args.at(-1)).split('/')[0]}`);
      } catch (error) {
        const transaction = this.transaction as unknown as { _abort(name: string): void };
        queueMicrotask(() => transaction._abort((error as Error).name));
      }
      return call.apply(this, args);
    };
  }
  IDBObjectStore.prototype.put = watched('put', put);
  IDBObjectStore.prototype.delete = watched('delete', remove);

  const store = createStore('eddyscope-shelf', 'records');
  await setMany([...disk.records], store);

  return {
    folder,
    locks,
    persist,
    store,
    /** Sees each change to the disk before it is made, and makes it fail by throwing. */
    watch: (onStep: (step: string) => void) => void (hooks.onStep = onStep),
    /** What a kill at this moment would leave. */
    async disk(files = folder.files): Promise<Disk> {
      return { files: new Map(files), records: new Map(await entries<string, unknown>(store)) };
    },
    async openTab(memoryBudget = Infinity) {
      const storage = new SpillingStorage(memoryBudget, openTileFile);
      const shelf = new Shelf(storage);
      await shelf.swept;
      return { storage, shelf };
    },
  };
}
