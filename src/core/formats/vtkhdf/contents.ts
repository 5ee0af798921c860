import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import { listArrays } from './arrays';
import type { StoredArray } from './arrays';
import type { Block, Location } from './block';
import { findBlocks, ROOT } from './find-blocks';
import type { Hdf5 } from './hdf5';

/** The nodes or the cells of one block. */
interface BlockContents {
  count: number;
  arrays: StoredArray[];
}

/** What a file holds, without its geometry or values. */
export interface Contents extends Record<Location, BlockContents[]> {
  path: string;
  /** Undefined unless it is transient. */
  times?: number[];
  /** The time that a file of one frame states. */
  stamp?: number;
}

export const LOCATIONS: Location[] = ['cell', 'node'];
export const FIXED_MESH =
  'Spectra need the same points in every frame: resample onto a fixed mesh, for instance with Resample With Dataset in ParaView.';

export function listContents(hdf5: Hdf5): Contents {
  const { path } = hdf5.file;
  const blocks = findBlocks(hdf5, '');
  const times = commonTimes(blocks);
  const steps = times?.length ?? 1;
  const [cell, node] = LOCATIONS.map((location) =>
    blocks.map((block) => {
      const count = block.count(location, 0);
      for (let step = 1; step < steps && block.times && block.type !== 'ImageData'; step++) {
        const later = block.count(location, step);
        if (later !== count) throw changingCount(path, location, count, later, `step ${step}`);
      }
      return { count, arrays: count > 0 ? listArrays(block, location, steps) : [] };
    }),
  );
  return { path, times, stamp: times ? undefined : readStamp(hdf5), cell, node };
}

export function changingCount(
  path: string,
  location: Location,
  first: number,
  later: number,
  place?: string,
): Error {
  const cause = `The number of ${location === 'node' ? 'points' : 'cells'} changes over time, from ${formatCount(first)} to ${formatCount(later)}.`;
  return fileError(path, cause, FIXED_MESH, place);
}

function commonTimes(blocks: Block[]): number[] | undefined {
  const [first, ...others] = blocks.filter(({ times }) => times);
  const odd = others.find(({ times }) => String(times) !== String(first.times));
  if (odd) {
    throw odd.hdf5.error(
      odd.path,
      `Its times are not those of ${first.path}.`,
      'Save the blocks to separate files.',
    );
  }
  return first?.times;
}

function readStamp(hdf5: Hdf5): number | undefined {
  const group = `${ROOT}/FieldData`;
  const name = hdf5.children(group).find((child) => /^time(_?value)?$/i.test(child));
  const isOneNumber = name && hdf5.shape(`${group}/${name}`)?.every((length) => length === 1);
  return isOneNumber ? hdf5.read(`${group}/${name}`).find(Number.isFinite) : undefined;
}
