import { sumOf } from '../../model/numbers';
import type { Block, Location } from './block';

/** The rows of one dataset that hold one frame. */
export interface Slice {
  path: string;
  first: number;
  rows: number;
}

export interface StoredArray {
  name: string;
  components: number;
  /** For each step; undefined where the dataset ends too soon. */
  slices: (Slice | undefined)[];
}

const GROUPS = { node: 'PointData', cell: 'CellData' };

/** A block's arrays. One that holds no numbers, or does not fit the mesh, has no slices. */
export function listArrays(block: Block, location: Location, steps: number): StoredArray[] {
  const group = `${block.path}/${GROUPS[location]}`;
  return block.hdf5.children(group).map((name) => {
    const path = `${group}/${name}`;
    const shape = block.hdf5.shape(path);
    const offsets = block.table(`Steps/${GROUPS[location]}Offsets/${name}`);
    const layout =
      shape && (block.type === 'ImageData' ? imageLayout : listLayout)(block, location, shape);
    if (!layout) return { name, components: 0, slices: [] };
    const { components, rows, defaultFirst } = layout;
    const slices = Array.from({ length: steps }, (_, step) => {
      const first = offsets ? offsets[step] : defaultFirst(step);
      return first >= 0 && first + rows <= shape[0] ? { path, first, rows } : undefined;
    });
    return { name, components, slices };
  });
}

interface Layout {
  components: number;
  rows: number;
  /** Where a step begins if the array has no offsets of its own. */
  defaultFirst(step: number): number;
}

function listLayout(
  block: Block,
  location: Location,
  [length, ...row]: number[],
): Layout | undefined {
  const rows = block.count(location, 0);
  if (!block.times && length !== rows) return undefined;
  const defaultFirst = (step: number): number => {
    if (length === rows) return 0;
    if (length === rows * (block.times?.length ?? 1)) return step * rows;
    if (location === 'node') return block.offset('PointOffsets', step);
    return sumOf(block.cellGroups.map((_, column) => block.offset('CellOffsets', step, column)));
  };
  return { components: row.reduce((a, b) => a * b, 1), rows, defaultFirst };
}

/** The shape is time (if it varies), z, y, x and components; writers leave out lengths of 1. */
function imageLayout(block: Block, location: Location, shape: number[]): Layout | undefined {
  const grid = block
    .gridSize(location)
    .toReversed()
    .filter((length) => length !== 1);
  const componentsOf = (frame: number[]): number | undefined => {
    const lengths = frame.filter((length) => length !== 1);
    const fits =
      lengths.length <= grid.length + 1 && grid.every((length, at) => lengths[at] === length);
    return fits ? (lengths[grid.length] ?? 1) : undefined;
  };
  const varying = block.times && componentsOf(shape.slice(1));
  if (varying) return { components: varying, rows: 1, defaultFirst: (step) => step };
  const components = componentsOf(shape);
  return components ? { components, rows: shape[0], defaultFirst: () => 0 } : undefined;
}
