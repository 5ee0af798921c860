import type { TileIndex, TileStorage } from '../../core/store/storage';
import { Turns } from '../../core/store/turns';
import { deleteTileFile, listTileFiles, protectTileFile } from '../tile-folder';
import { labelOf } from './records';
import type { Records } from './records';

/** The storage worker's release of a lock can be seen here a little late. */
const RELEASE_WAIT_MS = 500;

/** Makes the groups' files follow the records: kept while one refers to them, and no longer. */
export class KeptFiles {
  /** Counts the times that disk space has been freed, after which a failed save may succeed. */
  freed = 0;
  readonly #turns = new Turns();
  /** Groups that no record refers to yet, but one is about to. */
  readonly #arriving: string[] = [];
  #hasAskedToPersist = false;

  constructor(
    private readonly storage: TileStorage,
    private readonly records: Records,
  ) {}

  /** Keeps a group for `commit` to refer to. Whatever it has not referred to is then given back. */
  async keep(group: string, commit: (index: TileIndex) => Promise<void>): Promise<void> {
    this.#askToPersist();
    const unlock = await protectTileFile(group);
    await this.#turns.take(() => this.#arriving.push(group));
    try {
      const index = await this.storage.keep(group);
      if (index) await commit(index);
    } finally {
      this.#arriving.splice(this.#arriving.indexOf(group), 1);
      await unlock();
      await this.tidy([group]);
    }
  }

  /** Gives back what no record needs of these groups' files, not counting the project `ignored`. */
  async tidy(groups: string[], ignored?: string): Promise<void> {
    if (groups.length === 0) return;
    const tidyOne = async (group: string, bytes = 0): Promise<void> => {
      if (this.#arriving.includes(group)) return;
      const inUse = await this.storage.keepOnly(group, bytes);
      if (!inUse && bytes === 0) await this.#delete(group, RELEASE_WAIT_MS, ignored);
    };
    await this.#turns
      .take(async () => {
        const { lengths } = await this.#needs(ignored);
        await Promise.allSettled(groups.map((group) => tidyOne(group, lengths.get(group))));
      })
      // Nothing is lost by this failing, and the next start sweeps up.
      .catch(() => undefined);
  }

  /** Deletes the files that closed tabs have left behind. */
  async sweep(): Promise<void> {
    const groups = await listTileFiles();
    const { lengths, isCertain } = await this.#needs();
    if (!isCertain) return;
    for (const group of groups) if (!lengths.has(group)) await this.#delete(group, 0);
  }

  #askToPersist(): void {
    if (this.#hasAskedToPersist) return;
    this.#hasAskedToPersist = true;
    // Others decide silently. Firefox would lay a question over the menus, even for a sample, and
    // nothing but its name tells of that beforehand. There it is left to "Ask to keep it".
    if (/Firefox\//.test(navigator.userAgent)) return;
    navigator.storage?.persist?.().catch(() => undefined);
  }

  #delete(group: string, waitMs: number, ignored?: string): Promise<void> {
    return deleteTileFile(group, waitMs, async () =>
      (await this.#needs(ignored)).lengths.has(group),
    );
  }

  /** Not certain if a record does not say which files are its own. */
  async #needs(ignored?: string): Promise<{ lengths: Map<string, number>; isCertain: boolean }> {
    const lengths = new Map<string, number>();
    let isCertain = true;
    for (const [id, stored] of await this.records.projects()) {
      if (id === ignored) continue;
      const { files } = labelOf(stored);
      if (!files) isCertain = false;
      for (const [group, bytes] of Object.entries(files ?? {})) {
        lengths.set(group, Math.max(lengths.get(group) ?? 0, bytes));
      }
    }
    return { lengths, isCertain };
  }
}
