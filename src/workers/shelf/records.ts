// What is stored in IndexedDB. docs/saved-files.md describes it.

import { createStore, get, getMany, keys } from 'idb-keyval';
import * as v from 'valibot';
import { InputError } from '../../core/model/input-error';
import { PROJECT_VERSION } from '../../core/project/version';
import type { Output } from '../../core/project/output';
import type { TileIndex } from '../../core/store/storage';

const PROJECT = 'project/';

/** Every later version has these too, so that this one can list it and spare its files. */
const LABEL = v.object({
  version: v.fallback(v.number(), 1),
  name: v.fallback(v.string(), 'Unnamed'),
  savedAt: v.fallback(v.number(), 0),
  bytes: v.fallback(v.number(), 0),
  /** The length that is needed of each group's file. */
  files: v.fallback(v.nullable(v.record(v.string(), v.number())), null),
});

const ENTRY = v.object({
  /** Of its `Description`. */
  key: v.string(),
  group: v.string(),
  fileBytes: v.number(),
  descriptionBytes: v.number(),
});

const RECORD = v.object({
  ...LABEL.entries,
  version: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(PROJECT_VERSION)),
  project: v.string(),
  /** As JSON. */
  screen: v.string(),
  outputs: v.map(v.string(), ENTRY),
});

export type Label = v.InferOutput<typeof LABEL>;
export type Entry = v.InferOutput<typeof ENTRY>;
export type ProjectRecord = v.InferOutput<typeof RECORD>;

/** Apart from the record, because a mesh is large and never changes. */
export interface Description {
  output: Output;
  index: TileIndex;
}

export function projectKey(id: string): string {
  return PROJECT + id;
}

export function descriptionKey(id: string, name: string): string {
  return `output/${id}/${name}`;
}

export function labelOf(stored: unknown): Label {
  return v.parse(LABEL, typeof stored === 'object' && stored ? stored : {});
}

export function isRecord(stored: unknown): stored is ProjectRecord {
  return v.is(RECORD, stored);
}

export function refuseNewer(stored: unknown): void {
  const { name, version } = labelOf(stored);
  if (version <= PROJECT_VERSION) return;
  throw new InputError(
    `${name} was stored by a newer Eddyscope, in version ${version}; this one reads up to ${PROJECT_VERSION}. ` +
      'It is left as it is. Update Eddyscope to open it.',
  );
}

/** Throws `InputError` unless it is a whole record of a known version. */
export function checkRecord(stored: unknown): ProjectRecord {
  refuseNewer(stored);
  if (isRecord(stored)) return stored;
  throw new InputError(
    `The stored copy of ${labelOf(stored).name} is damaged. ` +
      'Delete it under Stored projects, and open its project file.',
  );
}

export function makeRecord(
  parts: Pick<ProjectRecord, 'version' | 'name' | 'savedAt' | 'project' | 'screen' | 'outputs'>,
): ProjectRecord {
  const { version, name, savedAt, project, screen, outputs } = parts;
  const files: Record<string, number> = {};
  let bytes = project.length;
  for (const { group, fileBytes, descriptionBytes } of new Set(outputs.values())) {
    files[group] = Math.max(files[group] ?? 0, fileBytes);
    bytes += fileBytes + descriptionBytes;
  }
  return { version, name, savedAt, bytes, files, project, screen, outputs };
}

export class Records {
  readonly #store = createStore('eddyscope-shelf', 'records');

  async get<T = unknown>(key: string): Promise<T | undefined> {
    return get<T>(key, this.#store);
  }

  async keys(prefix: string): Promise<string[]> {
    return (await keys<string>(this.#store)).filter((key) => String(key).startsWith(prefix));
  }

  /** Each project's record by id, unchecked. */
  async projects(): Promise<Map<string, unknown>> {
    const found = await this.keys(PROJECT);
    const values = await getMany<unknown>(found, this.#store);
    const pairs = found.map((key, at) => [key.slice(PROJECT.length), values[at]] as const);
    return new Map(pairs.filter(([, stored]) => stored !== undefined));
  }

  /** All of it happens, or none. */
  async change(put: [key: string, value: unknown][], remove: string[]): Promise<void> {
    await this.#store('readwrite', (store) => {
      const { transaction } = store;
      try {
        for (const [key, value] of put) store.put(value, key);
        for (const key of remove) store.delete(key);
      } catch (error) {
        transaction.abort();
        throw error;
      }
      return new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error ?? new Error('A write was aborted'));
      });
    });
  }
}
