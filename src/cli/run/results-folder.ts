import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { EXPORTERS } from '../../core/export';
import { COMPANION_NAME } from '../../core/export/folder';
import { folderOf } from '../../core/formats/source';
import { fileError } from '../../core/model/input-error';
import {
  entriesByNode,
  readListing,
  UNSETTLED,
  writeListing,
} from '../../core/project/bundle/listing';
import type { Listed } from '../../core/project/bundle/listing';
import { folded, LISTING_NAME, outputPaths } from '../../core/project/bundle/names';
import type { SavedOutput } from '../../core/project/bundle/opening';
import { isProjectFile } from '../../core/project/file';
import type { Project } from '../../core/project/nodes';
import type { Stamp } from '../../core/project/output';
import { measurementsOf } from '../../core/project/tree';
import { attempt, folderBeside, replaceFile } from '../replace';
import { systemError } from '../terminal';

/** Writes the file at `path` by way of a draft, and calls `claim` just before that takes its place. */
type Writer = (path: string, claim: () => Promise<void>) => Promise<void>;

/** Whether a file or folder is any project's, and so not data for one that lies beside it. */
export function isProjectsOwn(path: string): boolean {
  return (
    isProjectFile(path, '') || (path.endsWith('.results') && existsSync(join(path, LISTING_NAME)))
  );
}

/**
 * A results folder on disk. It changes only the files that its listing names, and lists each before
 * it appears, so that a run may be killed at any moment and the next will know its own files.
 */
export class ResultsFolder {
  #listing: Listed[];
  readonly #entries: Map<string, Listed>;
  readonly #wanted: Map<string, string>;
  readonly #measurements: Set<string>;

  constructor(
    private readonly root: string,
    project: Project,
  ) {
    this.#listing = this.#readListing();
    this.#entries = entriesByNode(project, this.#listing);
    this.#wanted = outputPaths(project);
    this.#measurements = new Set(measurementsOf(project).map(({ id }) => id));
  }

  /** The folder and what it lists, as absolute paths. */
  ownPaths(): string[] {
    const files = this.#listing.map(({ file }) => resolve(this.root, file));
    return [
      resolve(this.root),
      resolve(this.root, LISTING_NAME),
      ...files,
      ...files.filter(isIndex).map(folderBeside),
    ];
  }

  /** Where a node's output belongs. */
  pathOf(id: string): string {
    return join(this.root, this.#wanted.get(id) ?? '');
  }

  /** By node id, the outputs that are whole and where they belong. A measurement's may be anywhere. */
  saved(): Map<string, SavedOutput> {
    const saved = new Map<string, SavedOutput>();
    for (const [id, entry] of this.#entries) {
      const path = join(this.root, entry.file);
      if (entry.file !== this.#wanted.get(id) && !this.#measurements.has(id)) continue;
      if (!this.#isThere(entry.file) || (isIndex(path) && !existsSync(folderBeside(path))))
        continue;
      saved.set(id, {
        ...entry,
        handle: { path, size: statSync(path).size, origin: resolve(path) },
      });
    }
    return saved;
  }

  /** Moves the files of renamed nodes, where the new name is free. The rest are made again. */
  async followRenames(): Promise<void> {
    for (const [id, entry] of this.#entries) {
      const file = this.#wanted.get(id) ?? entry.file;
      const moves =
        !this.#measurements.has(id) && !isIndex(file) && extname(file) === extname(entry.file);
      if (!moves || !this.#isThere(entry.file) || this.#obstacle(file) || this.#stat(file))
        continue;
      await this.write(id, entry, async (path, claim) => {
        await claim();
        attempt(path, () => renameSync(join(this.root, entry.file), path));
      });
    }
  }

  /** Throws `InputError` if something that is not ours is in the way of a node's output. */
  requireRoom(id: string): void {
    const file = this.#wanted.get(id) ?? '';
    const isForeign = (): boolean =>
      Boolean(this.#stat(file)) && !this.#listing.some((entry) => this.#isSame(entry.file, file));
    const obstacle = this.#obstacle(file) ?? (isForeign() ? file : undefined);
    if (obstacle === undefined) return;
    throw fileError(
      join(this.root, obstacle),
      'This is in the way, and was not made by a run.',
      'Move it, or rename the node.',
    );
  }

  /** Makes a node's output, and removes any that it had under another name. */
  async write(id: string, { signature, fingerprint }: Stamp, writer: Writer): Promise<void> {
    const file = this.#wanted.get(id) ?? '';
    const path = this.pathOf(id);
    this.requireRoom(id);
    attempt(path, () => mkdirSync(dirname(path), { recursive: true }));
    // Companions whose index was deleted would stand in the way of the new ones.
    if (!this.#stat(file) && this.#listing.some((entry) => entry.file === file))
      removeCompanions(path);

    const entry: Listed = { id, file, ...UNSETTLED };
    await writer(path, async () => {
      this.requireRoom(id);
      await this.#list([
        ...this.#listing.filter((other) => !this.#isSame(other.file, file)),
        entry,
      ]);
    });

    const isEarlier = (other: Listed): boolean =>
      other !== entry && (other.id === id || other === this.#entries.get(id));
    for (const earlier of this.#listing.filter(isEarlier)) this.#remove(earlier.file);
    Object.assign(entry, { signature, fingerprint });
    await this.#list(this.#listing.filter((other) => !isEarlier(other)));
    this.#entries.set(id, entry);
  }

  #readListing(): Listed[] {
    const path = join(this.root, LISTING_NAME);
    if (!existsSync(path)) return [];
    let text: string;
    try {
      text = readFileSync(path, 'utf8');
    } catch (error) {
      throw systemError(path, 'read', error);
    }
    return readListing(text, path);
  }

  async #list(listing: Listed[]): Promise<void> {
    const bytes = new TextEncoder().encode(writeListing(listing));
    await replaceFile(join(this.root, LISTING_NAME), (sink) => sink(bytes));
    this.#listing = listing;
    for (const [id, entry] of this.#entries) if (!listing.includes(entry)) this.#entries.delete(id);
  }

  #remove(file: string): void {
    if (this.#obstacle(file)) return;
    const path = join(this.root, file);
    attempt(path, () => {
      removeCompanions(path);
      rmSync(path, { force: true });
      for (let folder = folderOf(file); folder !== ''; folder = folderOf(folder)) {
        if (!this.#stat(folder) || readdirSync(join(this.root, folder)).length > 0) break;
        rmdirSync(join(this.root, folder));
      }
    });
  }

  #stat(file: string): ReturnType<typeof lstatSync> {
    const path = join(this.root, file);
    return attempt(path, () => lstatSync(path, { throwIfNoEntry: false }));
  }

  /** The first step to a file that is not a plain folder or file. A link might lead out of here. */
  #obstacle(file: string): string | undefined {
    const steps = file.split('/');
    return steps
      .map((_, at) => steps.slice(0, at + 1).join('/'))
      .find(
        (part) =>
          (part === file ? this.#stat(part)?.isFile() : this.#stat(part)?.isDirectory()) === false,
      );
  }

  #isThere(file: string): boolean {
    return !this.#obstacle(file) && Boolean(this.#stat(file));
  }

  /** Some file systems take no notice of case. */
  #isSame(a: string, b: string): boolean {
    if (a === b) return true;
    return folded(a) === folded(b) && this.#isThere(a) && this.#stat(a)?.ino === this.#stat(b)?.ino;
  }
}

/** Whether a file lists others, which lie in a folder beside it. */
function isIndex(path: string): boolean {
  return EXPORTERS.some(
    (exporter) => 'writeFolder' in exporter && extname(path) === `.${exporter.extension}`,
  );
}

/** Leaves a folder to which anything has been added. */
function removeCompanions(index: string): void {
  const folder = folderBeside(index);
  if (!isIndex(index) || !lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return;
  if (readdirSync(folder).every((name) => COMPANION_NAME.test(name)))
    rmSync(folder, { recursive: true });
}
