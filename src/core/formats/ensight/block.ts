import { gridCells } from '../structured-grid';
import { type Cursor, quoted } from './cursor';
import type { Cells } from './elements';
import { type Coordinates, readCoordinates } from './mesh-builder';

/** A structured part, spelled out as nodes and cells. */
interface Block {
  coordinates: Coordinates;
  cells: Cells;
  /** Nonzero for the nodes outside the flow, in a block that has an `iblank` array. */
  blankedNodes?: Uint8Array;
  /** Nonzero for ghost cells, and for cells that touch a blanked node. */
  blankedCells: Uint8Array;
  /** The keyword after the block, which had to be read to find its end. */
  nextKeyword: string;
}

const OPTIONS = ['curvilinear', 'rectilinear', 'uniform', 'iblanked', 'with_ghost', 'range'];

/** `options` are the words after `block`. Its nodes are numbered from `firstNode`. */
export function readBlock(
  cursor: Cursor,
  options: string[],
  firstNode: number,
  nodeLimit: number,
): Block {
  const unknown = options.find((option) => !OPTIONS.includes(option));
  if (unknown) throw cursor.error(`${quoted(unknown)} is not a kind of block.`);

  const size = readSize(cursor, options.includes('range'));
  const nodes = size[0] * size[1] * size[2];
  let coordinates: Coordinates;
  if (options.includes('uniform') || options.includes('rectilinear')) {
    // A few bytes can describe any number of nodes here, so the file's size is no bound.
    if (firstNode + Math.max(nodes, ...size) > nodeLimit) {
      const cause = `A block of ${size.join(' x ')} nodes exceeds this case's limit of ${nodeLimit}.`;
      throw cursor.error(cause, 'Include its variable files, or export a smaller region.');
    }
    const uniform = options.includes('uniform');
    coordinates = spreadAxes((uniform ? readUniformAxes : readCoordinates)(cursor, size), nodes);
  } else {
    coordinates = readCoordinates(cursor, [nodes, nodes, nodes]);
  }

  const cells = gridCells(size, firstNode);
  const blankedNodes = options.includes('iblanked')
    ? Uint8Array.from(cursor.integers(nodes), (flag) => Number(flag === 0))
    : undefined;
  const blankedCells = new Uint8Array(cells.count);
  if (blankedNodes) {
    const corners = cells.connectivity.length / cells.count;
    cells.connectivity.forEach((node, at) => {
      if (blankedNodes[node - firstNode]) blankedCells[Math.floor(at / corners)] = 1;
    });
  }

  let keyword = cursor.keyword();
  if (keyword === 'ghost_flags') {
    cursor
      .integers(cells.count)
      .forEach((flag, cell) => (blankedCells[cell] |= Number(flag !== 0)));
    keyword = cursor.keyword();
  }
  for (; keyword === 'node_ids' || keyword === 'element_ids'; keyword = cursor.keyword()) {
    cursor.skip(keyword === 'node_ids' ? nodes : cells.count);
  }
  return { coordinates, cells, blankedNodes, blankedCells, nextKeyword: keyword };
}

/** Nodes along i, j and k. With a range, the file holds only that portion of the block. */
function readSize(cursor: Cursor, hasRange: boolean): number[] {
  let size = [...cursor.integers(3)];
  if (hasRange) {
    const range = cursor.integers(6);
    size = size.map((_, axis) => range[2 * axis + 1] - range[2 * axis] + 1);
  }
  if (size.some((nodes) => nodes < 0)) throw cursor.error('A block has a negative size.');
  return size;
}

function readUniformAxes(cursor: Cursor, size: number[]): Coordinates {
  const [origin, spacing] = readCoordinates(cursor, [3, 3]);
  return size.map((length, axis) =>
    Float64Array.from({ length }, (_, i) => origin[axis] + i * spacing[axis]),
  );
}

/** The nodes at every crossing of three axes, with i varying fastest. */
function spreadAxes(axes: Coordinates, nodes: number): Coordinates {
  const strides = [1, axes[0].length, axes[0].length * axes[1].length];
  return axes.map((ticks, axis) =>
    new Float64Array(nodes).map((_, n) => ticks[Math.floor(n / strides[axis]) % ticks.length]),
  );
}
