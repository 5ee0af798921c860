import type { PassedOver } from '../../formats/source';
import { isSystemFile } from '../../formats/system-files';
import { explainPackage, screen } from '../../formats/unrecognised';
import type { TaskContext } from '../../jobs/context';
import { fileError, isInputError } from '../../model/input-error';
import { openFile } from '../file-handle';
import type { FileHandle } from '../file-handle';
import { inBatches } from './batches';
import { gunzip } from './gzip';
import { Allowance, MOST_DEPTH, UNPACK } from './limits';
import { PieceWriter } from './piece-writer';
import { readZipDirectory } from './zip-directory';
import { openEntry } from './zip-entry';
import type { Content } from './zip-entry';
import { innerPath, Paths } from './zip-names';

const CONCURRENT_FILES = 8;

interface Report {
  failures: string[];
  passedOver: PassedOver[];
}

/** Opens the archives of one drop into a group of the storage. One bad file costs only itself. */
export class Unpacker {
  private readonly paths: Paths;
  private readonly allowance: Allowance;
  private storedFiles = 0;

  constructor(
    dropped: FileHandle[],
    private readonly group: string,
    private readonly context: TaskContext,
    private readonly report: Report,
  ) {
    this.paths = new Paths(dropped.map(({ path }) => path));
    this.allowance = new Allowance(dropped.reduce((sum, { size }) => sum + size, 0));
  }

  /** The files inside archives that lie `depth` archives deep themselves. */
  async unpack(zips: FileHandle[], gzips: FileHandle[], depth: number): Promise<FileHandle[]> {
    const fromGzips = await this.each(gzips, CONCURRENT_FILES, (file) => {
      if (depth > MOST_DEPTH) throw tooDeep(file);
      return outOf(file, this.gunzip(file));
    });
    const fromZips = await this.each(zips, 1, (file) => {
      if (depth >= MOST_DEPTH) throw tooDeep(file);
      return outOf(file, this.unzip(file, zips.length === 1));
    });
    return [...fromGzips, ...fromZips];
  }

  private async unzip(archive: FileHandle, isAlone: boolean): Promise<FileHandle[]> {
    const listed = await readZipDirectory(openFile(archive, this.context));
    const entries = listed.filter(({ name }) => !isSystemFile(innerPath(name)));
    const inner = entries.map(({ name }) => innerPath(name));
    const other = explainPackage(inner, archive.path);
    if (other) return this.passOver(other);
    const bytes = entries.reduce((sum, { size }) => sum + size, 0);
    this.allowance.spend(archive.path, bytes, entries.length);

    const prefix = this.paths.prefixFor(archive.path, inner, isAlone);
    return this.each([...entries.entries()], CONCURRENT_FILES, async ([index, entry]) => {
      const path = this.paths.claim(prefix + inner[index]);
      if (entry.isLink)
        return this.passOver({ path, reason: 'A link to another file.', known: false });
      return this.keep(path, await openEntry(archive, entry, this.context));
    });
  }

  private async gunzip(file: FileHandle): Promise<FileHandle[]> {
    const path = file.path.replace(/(?<=[^/])\.gz(ip)?$/i, '');
    if (path !== file.path) {
      if (this.paths.has(path)) {
        const reason = `It stands for ${path}, which is there too and is taken instead.`;
        return this.passOver({ path: file.path, reason, known: true });
      }
      this.paths.claim(path);
    }
    return this.keep(path, { chunks: gunzip(openFile(file, this.context), this.allowance) });
  }

  private async keep(path: string, { chunks, inPlace }: Content): Promise<FileHandle[]> {
    const stored = { group: this.group, name: String(this.storedFiles++) };
    const writer = inPlace ? undefined : new PieceWriter(this.context.storage, stored);
    let size = 0;
    for await (const chunk of chunks) {
      this.context.signal.throwIfAborted();
      // Most of a zipped case is its mesh and volume fields, whose first bytes are enough.
      const unread = size === 0 && screen(chunk, path);
      if (unread) return this.passOver(unread);
      size += chunk.length;
      await writer?.write(chunk);
    }
    await writer?.flush();
    return [{ ...(inPlace ?? { stored }), path, size }];
  }

  private async each<Item>(
    items: Item[],
    width: number,
    open: (item: Item) => Promise<FileHandle[]>,
  ): Promise<FileHandle[]> {
    const opened = await inBatches(items, width, this.context.signal, async (item) => {
      try {
        return await open(item);
      } catch (error) {
        if (!isInputError(error)) throw error;
        this.report.failures.push(error.message);
        return [];
      }
    });
    return opened.flat();
  }

  private passOver(file: PassedOver): FileHandle[] {
    this.report.passedOver.push(file);
    return [];
  }
}

async function outOf(archive: FileHandle, files: Promise<FileHandle[]>): Promise<FileHandle[]> {
  return (await files).map((file) => ({ ...file, within: archive.within ?? archive.path }));
}

function tooDeep({ path }: FileHandle): Error {
  return fileError(path, `Archives are nested more than the limit of ${MOST_DEPTH} deep.`, UNPACK);
}
