import { fileError } from '../../model/input-error';
import { CutShortError, DAMAGE_REMEDY } from '../binary-cursor';
import type { FileSet, SourceFile } from '../source';
import { HEAD_BYTES } from '../text/lines';
import { type BlockList, type Link, parseBlockList } from './index-files';
import { MAX_FILES_PER_FRAME, MAX_INDEX_DEPTH } from './limits';
import { readWhole } from './open';
import { type FileKind, GLANCE_BYTES, kindOf } from './recognise';

/** A file that holds data, rather than the names of other files. */
export interface Leaf extends Link {
  /** Leaves with the same number are pieces of one mesh. */
  mesh: number;
}

/** The files of one frame. */
export interface FrameFiles {
  leaves: Leaf[];
  /** Every file that was reached, indexes included. */
  paths: string[];
  /** Files that are named but absent, and indexes that are cut short. */
  missing: string[];
  /** The time within the outermost index that has one. */
  stamp?: number;
}

const CONCURRENT_READS = 32;

/** Follows index files to the data that they name, looking at each file once. */
export class Catalogue {
  private readonly kinds = new Map<string, Promise<FileKind | undefined>>();
  private readonly lists = new Map<string, Promise<BlockList>>();

  constructor(private readonly files: FileSet) {}

  kind(file: SourceFile): Promise<FileKind | undefined> {
    return remembered(this.kinds, file.path, async () => {
      return kindOf(await file.read(0, GLANCE_BYTES)) ?? kindOf(await file.read(0, HEAD_BYTES));
    });
  }

  async expand(links: Link[]): Promise<FrameFiles> {
    const frame: FrameFiles = { leaves: [], paths: [], missing: [] };
    let visits = 0;

    const visit = async (link: Link, above: string[], pieceOf?: number): Promise<void> => {
      const { path, name } = link;
      const mesh = pieceOf ?? visits;
      if (++visits > MAX_FILES_PER_FRAME || above.length > MAX_INDEX_DEPTH) {
        const cause = `It names itself, or indexes over ${MAX_INDEX_DEPTH} deep, or over ${MAX_FILES_PER_FRAME} files for one frame.`;
        throw fileError(above[0] ?? path, cause, DAMAGE_REMEDY);
      }
      const file = this.files.get(path);
      if (!file) return void frame.missing.push(path);
      frame.paths.push(path);
      if ((await this.kind(file)) !== 'blocks') return void frame.leaves.push({ path, name, mesh });

      const list = await this.blockList(file);
      if (!list) return void frame.missing.push(path);
      frame.stamp ??= list.time;
      for (const inner of list.links) {
        const named = { path: inner.path, name: [name, inner.name].filter(Boolean).join('/') };
        await visit(named, [...above, path], list.arePieces ? mesh : undefined);
      }
    };

    for (const link of links) await visit(link, []);
    return frame;
  }

  /** Undefined if the file is cut short. */
  private blockList(file: SourceFile): Promise<BlockList | undefined> {
    const parse = async (): Promise<BlockList> => parseBlockList(await readWhole(file), file.path);
    return remembered(this.lists, file.path, parse).catch((error: unknown) => {
      if (error instanceof CutShortError) return undefined;
      throw error;
    });
  }
}

function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** Works on a few items at once, because a browser is slow to answer each read. */
export async function mapInBatches<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let first = 0; first < items.length; first += CONCURRENT_READS) {
    results.push(...(await Promise.all(items.slice(first, first + CONCURRENT_READS).map(work))));
  }
  return results;
}
