// The projects that this browser stores. docs/saved-files.md explains how they stay whole.

import { InputError } from '../../core/model/input-error';
import { PROJECT_VERSION } from '../../core/project/version';
import { randomName } from '../../core/store/storage';
import type { TileStorage } from '../../core/store/storage';
import { tryLock } from '../locks';
import type { Unlock } from '../locks';
import { refusal } from '../refusal';
import { HeldLocker, notSaved } from './held-locker';
import type { Stores } from './held-locker';
import { KeptFiles } from './kept-files';
import type { Locker } from './locker';
import {
  checkRecord,
  descriptionKey,
  isRecord,
  labelOf,
  makeRecord,
  projectKey,
  Records,
  refuseNewer,
} from './records';

export type { Locker, Snapshot } from './locker';

export interface StoredProject {
  id: string;
  name: string;
  /** In milliseconds since 1970. */
  savedAt: number;
  bytes: number;
  outputs: number;
  inUse: 'here' | 'elsewhere' | null;
  /** From a later release, and so not to be touched. */
  newer: boolean;
}

/** The page that a reload replaces can hold its lock for a moment longer. */
const LINGER_MS = 1000;

export class Shelf {
  /** Settles when the files that closed tabs left behind have been deleted. */
  readonly swept: Promise<void>;
  readonly #stores: Stores;
  readonly #held = new Set<string>();
  /** Lockers that have been released, until their last save is done. */
  readonly #leaving = new Map<string, Promise<void>>();

  constructor(storage: TileStorage) {
    const records = new Records();
    this.#stores = { storage, records, files: new KeptFiles(storage, records) };
    // Denied storage is reported when there is something to save.
    this.swept = this.#stores.files.sweep().catch(() => undefined);
  }

  /** Newest first. Empty where storage is denied. */
  async list(): Promise<StoredProject[]> {
    try {
      const projects = await this.#stores.records.projects();
      const { held = [] } = await navigator.locks.query();
      return [...projects]
        .map(([id, stored]): StoredProject => {
          const { name, savedAt, bytes, version } = labelOf(stored);
          const outputs = isRecord(stored) ? stored.outputs.size : 0;
          const isLocked = !this.#leaving.has(id) && held.some((one) => one.name === lockName(id));
          const inUse = this.#held.has(id) ? 'here' : isLocked ? 'elsewhere' : null;
          return { id, name, savedAt, bytes, outputs, inUse, newer: version > PROJECT_VERSION };
        })
        .sort((a, b) => b.savedAt - a.savedAt);
    } catch {
      return [];
    }
  }

  /** A new locker if no id is given. Null if it is in use. Never rejects: `save` explains. */
  claim(): Promise<Locker>;
  claim(id: string, waitMs?: number): Promise<Locker | null>;
  async claim(id = randomName(), waitMs = LINGER_MS): Promise<Locker | null> {
    let unlock: Unlock | null = null;
    try {
      unlock = await this.#lock(id, waitMs);
      if (!unlock) return null;
      return this.#hold(id, await this.#stores.records.get(projectKey(id)), unlock);
    } catch (error) {
      await unlock?.();
      return {
        id,
        load: async () => null,
        save: ({ name }) => Promise.reject(notSaved(name, error)),
        release: () => undefined,
      };
    }
  }

  /** Refuses a project that is in use. */
  remove(id: string): Promise<void> {
    const { records, files } = this.#stores;
    return this.#free(id, async (stored, descriptions) => {
      await records.change([], [projectKey(id), ...descriptions]);
      await files.tidy(groupsOf(stored));
    });
  }

  /** Frees a project's outputs, and keeps its tree. Refuses one that is in use. */
  removeData(id: string): Promise<void> {
    const { records, files } = this.#stores;
    return this.#free(id, async (stored, descriptions) => {
      const record = makeRecord({ ...checkRecord(stored), outputs: new Map() });
      // The record goes last, because a full disk has no room for it before.
      await records.change([], descriptions);
      await files.tidy(groupsOf(stored), id);
      await records.change([[projectKey(id), record]], []);
    });
  }

  async #free(
    id: string,
    free: (stored: unknown, descriptions: string[]) => Promise<void>,
  ): Promise<void> {
    const { records, files } = this.#stores;
    let unlock: Unlock | null = null;
    try {
      unlock = await this.#lock(id, 0);
      const stored = await records.get(projectKey(id));
      if (stored === undefined) return;
      if (!unlock) {
        const where = this.#held.has(id) ? 'this tab' : 'another tab';
        throw new InputError(`${labelOf(stored).name} is open in ${where}. Close it first.`);
      }
      refuseNewer(stored);
      await free(stored, await records.keys(descriptionKey(id, '')));
      files.freed++;
    } catch (error) {
      throw refusal(error);
    } finally {
      await unlock?.();
    }
  }

  async #lock(id: string, waitMs: number): Promise<Unlock | null> {
    await this.#leaving.get(id);
    return this.#held.has(id) ? null : tryLock(lockName(id), waitMs);
  }

  #hold(id: string, stored: unknown, unlock: Unlock): Locker {
    this.#held.add(id);
    return new HeldLocker(id, stored, this.#stores, (saved) => {
      this.#held.delete(id);
      const left = saved.then(unlock).finally(() => this.#leaving.delete(id));
      this.#leaving.set(id, left);
    });
  }
}

function lockName(id: string): string {
  return `eddyscope-shelf/${id}`;
}

function groupsOf(stored: unknown): string[] {
  return Object.keys(labelOf(stored).files ?? {});
}
