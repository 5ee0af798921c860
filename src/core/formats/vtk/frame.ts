import type { FileSet } from '../source';
import { reopen } from '../text/open';
import { type Block, checkLimit, type Location } from './block';
import { type Leaf, mapInBatches } from './catalogue';
import { fileError } from '../../model/input-error';
import { SMALLER_REMEDY } from './limits';
import { openDataFile, readWhole } from './open';

export interface FrameBlock extends Block {
  leaf: Leaf;
}

/** All the blocks of one time, with their values laid end to end. Nothing is decoded yet. */
export interface Frame {
  /** Its first file, to name in messages. */
  path: string;
  blocks: FrameBlock[];
  /** As written, with ghosts and duplicates. */
  counts: Record<Location, number>;
  time?: number;
  endsInNumber: boolean;
}

export function fetchLeaves(leaves: Leaf[], files: FileSet): Promise<Uint8Array[]> {
  return mapInBatches(leaves, ({ path }) => readWhole(reopen(files, path)));
}

export function openFrame(leaves: Leaf[], contents: Uint8Array[]): Frame {
  const [{ path }] = leaves;
  const opened = leaves.map((leaf, at) => openDataFile(contents[at], leaf.path));
  const blocks = opened
    .flatMap((file, at) => file.blocks.map((block) => ({ ...block, leaf: leaves[at] })))
    .filter(({ counts }) => counts.node > 0 || counts.cell > 0);
  const total = (location: Location): number =>
    blocks.reduce((sum, { counts }) => sum + counts[location], 0);
  const counts = { node: total('node'), cell: total('cell') };
  checkLimit(counts, (cause) => fileError(path, cause, SMALLER_REMEDY));
  return {
    path,
    blocks,
    counts,
    time: opened.map(({ time }) => time).find(Number.isFinite),
    endsInNumber: opened.some(({ endsInNumber }) => endsInNumber),
  };
}

export async function loadFrame(leaves: Leaf[], files: FileSet): Promise<Frame> {
  return openFrame(leaves, await fetchLeaves(leaves, files));
}
