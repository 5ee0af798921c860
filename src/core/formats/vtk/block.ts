import { formatCount } from '../../model/format-number';
import type { Mesh } from '../../model/mesh';
import type { MeshPoints } from '../../model/points';
import { cellSize } from '../structured-grid';
import { CellType } from './cell-types';
import { type Cells, type Numbers, unstructuredMesh } from './cells';
import { extentSize, gridMesh, volumeOf } from './grid';
import { MAX_BARE_GRID_NODES, MAX_POINTS, SMALLER_REMEDY } from './limits';
import type { Reals } from './numbers';

export type Location = MeshPoints['location'];
export type BlockFault = (cause: string, remedy?: string) => Error;

/** An array that has been found in a file, but is decoded only on demand. */
export interface DataArray {
  name: string;
  unit: string;
  components: number;
  isInteger: boolean;
  /** Its bytes as they lie in the file. */
  stored: Uint8Array;
  /** Tuple after tuple. Throws unless there are exactly `tuples`. */
  decode(tuples: number): Reals;
}

export type Arrays = Record<Location, DataArray[]>;

/** What defines one side of a geometry, undecoded, so that frames can be compared cheaply. */
export type Evidence = (Uint8Array | string)[];

/** One mesh with its arrays: a legacy file, or a piece of an XML file. */
export interface Block {
  counts: Record<Location, number>;
  arrays: Arrays;
  /** For a structured grid, its first and last index along each axis. */
  extent?: number[];
  coordinates: Evidence;
  topology: Evidence;
  decode(): Mesh;
}

export interface DataFile {
  blocks: Block[];
  time?: number;
  /** The last byte belongs to a number, which may therefore have lost digits. */
  endsInNumber: boolean;
}

export interface Source<Content> {
  evidence: Evidence;
  decode(): Content;
}

const TIME_NAMES = ['timevalue', 'time', 'time_value'];

/** The array, among a file's field data, that holds its time. */
export function findTimeArray<Named extends { name: string }>(fields: Named[]): Named | undefined {
  return TIME_NAMES.flatMap((time) => fields.filter(({ name }) => name.toLowerCase() === time))[0];
}

export function unstructuredBlock(
  counts: Block['counts'],
  arrays: Arrays,
  points: Source<Numbers>,
  cells: Source<Cells>,
  fault: BlockFault,
): Block {
  checkLimit(counts, fault);
  // Particles are often written with no cells. As vertices, they can be drawn and picked.
  const isCloud = counts.cell === 0;
  return {
    counts: isCloud ? { node: counts.node, cell: counts.node } : counts,
    arrays: isCloud ? { node: arrays.node, cell: [] } : arrays,
    coordinates: points.evidence,
    topology: [`${counts.node} ${counts.cell}`, ...cells.evidence],
    decode() {
      const coordinates = counts.node > 0 ? points.decode() : [];
      const list = isCloud ? vertices(counts.node) : cells.decode();
      return unstructuredMesh(coordinates, list, fault);
    },
  };
}

/** A regular grid lists its axes at most, rather than every point. */
export function gridBlock(
  extent: number[],
  arrays: Arrays,
  points: Source<Numbers> & { isRegular: boolean },
  fault: BlockFault,
): Block {
  if (!extent.every(Number.isSafeInteger)) throw fault('The extent is not in whole numbers.');
  const size = extentSize(extent);
  const counts = { node: volumeOf(size), cell: volumeOf(cellSize(size)) };
  checkLimit(counts, fault);

  function checkSize(): void {
    const location = arrays.node.length > 0 ? 'node' : 'cell';
    if (arrays[location].length > 0) arrays[location][0].decode(counts[location]);
    else if (counts.node > MAX_BARE_GRID_NODES) {
      const cause = `A grid with no values may have ${formatCount(MAX_BARE_GRID_NODES, 'point')} at most.`;
      throw fault(cause, 'Export it with its variables.');
    }
  }

  return {
    counts,
    arrays,
    extent,
    coordinates: points.evidence,
    topology: [extent.join()],
    decode() {
      if (points.isRegular) checkSize();
      return gridMesh(counts.node > 0 ? points.decode() : [], size, fault);
    },
  };
}

export function checkLimit({ node, cell }: Block['counts'], fault: BlockFault): void {
  if (Math.max(node, cell) <= MAX_POINTS) return;
  const cause = `It declares ${formatCount(node, 'point')} and ${formatCount(cell, 'cell')}; the limit is ${formatCount(MAX_POINTS)} of each.`;
  throw fault(cause, SMALLER_REMEDY);
}

function vertices(count: number): Cells {
  const offsets = new Uint32Array(count + 1).map((_, index) => index);
  return { types: new Uint8Array(count).fill(CellType.polyVertex), offsets, connectivity: offsets };
}
