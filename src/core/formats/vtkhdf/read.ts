import { isInputError } from '../../model/input-error';
import type { FrameRun, Piece } from '../format';
import type { FileSet } from '../source';
import { reopen } from '../text/open';
import type { Slice } from './arrays';
import type { Block, Location } from './block';
import { findBlocks } from './find-blocks';
import { readNodes } from './geometry';
import { Hdf5 } from './hdf5';
import type { Values } from './values';

export interface VtkHdfLayout {
  location: Location;
  /** The points of each block. */
  counts: number[];
  /** As stored, for each variable. */
  components: number[];
  /** How many nodes the mesh has, if it moves; else 0. */
  movingNodes: number;
}

/** For each block; undefined where it lacks the array. */
export type Slices = (Slice | undefined)[];

export interface VtkHdfFrame {
  time: number;
  /** Among those of its file. */
  step: number;
  variables: Slices[];
  /** vtkGhostType and vtkValidPointMask. */
  ghosts: Slices;
  valid: Slices;
}

/** Hidden points; and cells that are another partition's, refined or hidden. */
const GHOST_BITS = { node: 2, cell: 1 | 8 | 32 };

/** A vector in a plane gets a third component of zero. */
export const widened = (components: number): number => (components === 2 ? 3 : components);

export async function* readFrames(
  layout: VtkHdfLayout,
  pieces: Piece<VtkHdfFrame>[],
  files: FileSet,
  _note: unknown,
  wanted?: boolean[],
): AsyncGenerator<FrameRun> {
  for (let at = 0; at < pieces.length;) {
    const [path] = pieces[at].paths;
    const hdf5 = await Hdf5.open(reopen(files, path));
    try {
      const blocks = layout.movingNodes > 0 ? findBlocks(hdf5, '') : undefined;
      for (; pieces[at]?.paths[0] === path; at++) {
        const { detail } = pieces[at];
        const nodes = blocks && followNodes(blocks, detail.step, layout.movingNodes);
        yield { ...readFrame(hdf5, layout, detail, wanted), nodes };
      }
    } finally {
      hdf5.close();
    }
  }
}

function followNodes(blocks: Block[], step: number, count: number): FrameRun['nodes'] {
  try {
    const nodes = readNodes(blocks, step);
    return nodes.length === 3 * count && nodes.every(Number.isFinite) ? nodes : 'remeshed';
  } catch (error) {
    // The values do not depend on them, so damage to later points need not cost the file.
    if (isInputError(error)) return 'remeshed';
    throw error;
  }
}

function readFrame(
  hdf5: Hdf5,
  { location, counts, components }: VtkHdfLayout,
  frame: VtkHdfFrame,
  wanted?: boolean[],
): FrameRun {
  const missing: number[] = [];
  const findMissing = (slices: Slices, isMissing: (flags: number) => boolean): void => {
    if (!slices.some(Boolean)) return;
    readColumns(hdf5, slices, counts, 1)[0].forEach((flags, point) => {
      if (isMissing(flags)) missing.push(point);
    });
  };
  findMissing(frame.ghosts, (flags) => (flags & GHOST_BITS[location]) !== 0);
  findMissing(frame.valid, (flags) => flags === 0);

  const values = frame.variables.flatMap((slices, variable) => {
    const width = components[variable];
    if (wanted?.[variable] === false)
      return Array.from({ length: widened(width) }, () => new Float32Array(0));
    const columns = readColumns(hdf5, slices, counts, width);
    if (widened(width) > width) columns.push(columns[0].map((value) => 0 * Math.abs(value)));
    for (const column of columns) for (const point of missing) column[point] = NaN;
    return columns;
  });
  return { times: Float64Array.of(frame.time), values };
}

/** An array for each component, over all blocks. */
function readColumns(hdf5: Hdf5, slices: Slices, counts: number[], width: number): Values[] {
  const blocks = slices.map((slice) => slice && hdf5.read(slice.path, slice.first, slice.rows));
  const Column = blocks.some((block) => block instanceof Float64Array)
    ? Float64Array
    : Float32Array;
  const total = counts.reduce((a, b) => a + b, 0);
  return Array.from({ length: width }, (_, component) => {
    const column = new Column(total).fill(NaN);
    let start = 0;
    for (const [index, block] of blocks.entries()) {
      const count = counts[index];
      for (let point = 0; block && point < count; point++)
        column[start + point] = block[point * width + component];
      start += count;
    }
    return column;
  });
}
