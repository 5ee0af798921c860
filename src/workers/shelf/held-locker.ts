import { buffersIn } from '../../core/jobs/buffers';
import { InputError } from '../../core/model/input-error';
import type { Output } from '../../core/project/output';
import { randomName } from '../../core/store/storage';
import type { TileIndex, TileStorage } from '../../core/store/storage';
import { Turns } from '../../core/store/turns';
import { isDenial, isNamed, refusal } from '../refusal';
import { changeInWorker } from './change-in-worker';
import { Failures } from './failures';
import type { KeptFiles } from './kept-files';
import type { Loaded, Locker, Snapshot } from './locker';
import { checkRecord, descriptionKey, makeRecord, projectKey } from './records';
import type { Description, Entry, ProjectRecord, Records } from './records';

/** A description of this size takes about 20 ms to store. */
const MOST_BYTES_ON_PAGE = 2e6;

export interface Stores {
  storage: TileStorage;
  records: Records;
  files: KeptFiles;
}

export class HeldLocker implements Locker {
  // Two queues, so that a change to the tree never waits for gigabytes of tiles.
  readonly #commits = new Turns();
  readonly #keeping = new Turns();
  readonly #entries = new WeakMap<Output, Entry>();
  readonly #failures = new Failures(() => this.stores.files.freed);
  /** The record as it is in the database, unchecked. */
  #stored: unknown;
  #latest!: Snapshot;
  #committed: Snapshot | undefined;
  #saved: Promise<unknown> = Promise.resolve();
  #isReleased = false;

  constructor(
    readonly id: string,
    stored: unknown,
    private readonly stores: Stores,
    private readonly onRelease: (saved: Promise<unknown>) => void,
  ) {
    this.#stored = stored;
  }

  async load(): Promise<Loaded | null> {
    if (this.#stored === undefined) return null;
    const { storage, records, files } = this.stores;
    const { name, project, screen, outputs: entries } = checkRecord(this.#stored);
    const outputs = new Map<string, Output>();
    const groups: string[] = [];
    const lost: string[] = [];
    try {
      for (const [node, entry] of entries) {
        const description = await records.get<Description>(entry.key);
        if (description && (await storage.adopt(entry.group, description.index))) {
          groups.push(entry.group);
          outputs.set(node, description.output);
          this.#entries.set(description.output, entry);
        } else lost.push(node);
      }
    } catch (error) {
      // Data that is only out of reach must not pass for lost, or the next save would delete it.
      await Promise.allSettled(groups.map((group) => storage.remove(group)));
      throw new InputError(`${name} could not be opened. ${refusal(error).message}`);
    }
    // A tab that was killed may have left half of an addition at the end of a file.
    await files.tidy(groups);
    return { snapshot: { name, project, outputs, screen: JSON.parse(screen) }, lost };
  }

  save(snapshot: Snapshot): Promise<void> {
    if (this.#isReleased) return Promise.reject(new Error('This locker has been released.'));
    this.#latest = { ...snapshot, outputs: new Map(snapshot.outputs) };
    const saved = this.#save();
    this.#saved = Promise.allSettled([this.#saved, saved]).then(() => undefined);
    return saved;
  }

  release(): void {
    if (!this.#isReleased) this.onRelease(this.#saved);
    this.#isReleased = true;
  }

  async #save(): Promise<void> {
    if (this.#stored !== undefined) checkRecord(this.#stored);
    const commitTree = (): Promise<void> =>
      this.#commits.take(() => (this.#committed === this.#latest ? undefined : this.#commit()));
    // If this fails it is tried again below, when a file that did not fit has been given back.
    await commitTree().catch(() => undefined);
    await this.#keeping.take(() => this.#keepOutputs());
    await commitTree().catch((error) => {
      throw notSaved(this.#latest.name, error);
    });

    const failed = [...this.#latest.outputs.values()].flatMap(
      (output) => this.#failures.of(output) ?? [],
    );
    if (failed.length === 0) return;
    // A private window of Firefox takes the tree but no data, so there is nothing to count.
    if (isDenial(failed[0])) throw notSaved(this.#latest.name, failed[0]);
    const which = failed.length === 1 ? 'One output' : `${failed.length} outputs`;
    throw new InputError(
      `${which} of ${this.#latest.name} could not be saved, and will be lost when this tab closes. ` +
        `The rest is saved. ${failed[0].message}`,
    );
  }

  async #keepOutputs(): Promise<void> {
    const tried = new Set<Output>();
    for (;;) {
      // Smallest first, so that one that fills the disk does not shut the others out.
      const [output] = [...this.#latest.outputs.values()]
        .filter((one) => !tried.has(one) && !this.#entryOf(one) && this.#failures.isDue(one))
        .sort((a, b) => a.bytes - b.bytes);
      if (!output) return;
      tried.add(output);
      await this.#failures.attempt(output, () =>
        this.stores.files.keep(output.group, (index) =>
          this.#commits.take(() => this.#commitOutput(output, index)),
        ),
      );
    }
  }

  async #commitOutput(output: Output, index: TileIndex): Promise<void> {
    if (![...this.#latest.outputs.values()].includes(output)) return;
    const entry: Entry = {
      key: descriptionKey(this.id, randomName()),
      group: output.group,
      fileBytes: index.bytes,
      descriptionBytes: [...buffersIn(output)].reduce((sum, { byteLength }) => sum + byteLength, 0),
    };
    await this.#commit({ entry, description: { output, index } });
    this.#entries.set(output, entry);
  }

  /** Writes the latest snapshot with those of its outputs that are stored, and one more if given. */
  async #commit(added?: { entry: Entry; description: Description }): Promise<void> {
    const { records, files } = this.stores;
    const snapshot = this.#latest;
    const before = this.#storedEntries();
    const outputs = new Map<string, Entry>();
    for (const [node, output] of snapshot.outputs) {
      const own = output === added?.description.output ? added.entry : this.#entryOf(output);
      // Until a node's new output is safe, its earlier one stands.
      const entry = own ?? before.get(node);
      if (entry) outputs.set(node, entry);
    }
    const screen = JSON.stringify(snapshot.screen ?? null);
    const record = makeRecord({ version: 1, ...snapshot, screen, outputs, savedAt: Date.now() });
    const put: [string, unknown][] = [[projectKey(this.id), record]];
    if (added) put.push([added.entry.key, added.description]);

    const wanted = new Set([...outputs.values()].map(({ key }) => key));
    const dropped = [...before.values()].filter(({ key }) => !wanted.has(key));
    const keys = dropped.map(({ key }) => key);
    const groups = dropped.map(({ group }) => group);
    try {
      const isLarge = added && added.entry.descriptionBytes > MOST_BYTES_ON_PAGE;
      if (!(isLarge && (await changeInWorker(put, keys)))) await records.change(put, keys);
    } catch (error) {
      if (added || keys.length === 0 || !isNamed(error, 'QuotaExceededError')) throw error;
      // On a full disk, even the record that deletes outputs needs the room that they take.
      await records.change([], keys);
      for (const [node, { key }] of before) if (!wanted.has(key)) before.delete(node);
      const unshared = groups.filter((group) => !record.files?.[group]);
      await files.tidy(unshared, this.id);
      await records.change(put, []);
    }
    this.#stored = record;
    this.#committed = snapshot;
    await files.tidy(groups);
    if (dropped.length > 0) files.freed++;
  }

  #storedEntries(): Map<string, Entry> {
    return (this.#stored as ProjectRecord | undefined)?.outputs ?? new Map();
  }

  /** An output that was dropped, and has come back by undo, has to be stored again. */
  #entryOf(output: Output): Entry | undefined {
    const entry = this.#entries.get(output);
    return entry && [...this.#storedEntries().values()].includes(entry) ? entry : undefined;
  }
}

export function notSaved(name: string, error: unknown): InputError {
  return new InputError(
    `Changes to ${name} could not be saved, and will be lost when this tab closes. ` +
      refusal(error).message,
  );
}
