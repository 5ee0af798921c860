import { sumOf } from '../../model/numbers';
import { cellSize } from '../structured-grid';
import { extentSize, volumeOf } from '../vtk/grid';
import type { Hdf5 } from './hdf5';
import type { Values } from './values';

export type Location = 'cell' | 'node';
export type BlockType = 'UnstructuredGrid' | 'PolyData' | 'ImageData';

/** In the order of polydata's cells, and of the columns of its offsets. */
const POLY_GROUPS = ['Vertices', 'Lines', 'Polygons', 'Strips'];

/**
 * One dataset of a file. Its arrays hold partition after partition and step after step, and the
 * tables under Steps say where each step begins.
 */
export class Block {
  /** Undefined unless it is transient. */
  readonly times?: number[];
  /** The groups that hold its lists of cells, each with a slash. */
  readonly cellGroups: string[];
  private readonly tables = new Map<string, Values | undefined>();

  constructor(
    readonly hdf5: Hdf5,
    readonly path: string,
    readonly type: BlockType,
    readonly name: string,
  ) {
    this.cellGroups = type === 'PolyData' ? POLY_GROUPS.map((group) => `${group}/`) : [''];
    if (hdf5.kind(`${path}/Steps`) !== 'group') return;
    const values = hdf5.read(`${path}/Steps/Values`);
    const [steps = values.length] = hdf5.numbersAttribute(`${path}/Steps`, 'NSteps') ?? [];
    this.times = [...values.subarray(0, Math.max(0, steps))];
    if (this.times.length === 0) throw this.error('Steps', 'There are no steps.');
    if (!this.times.every(Number.isFinite))
      throw this.error('Steps/Values', 'A time is not a number.');
  }

  error(name: string, cause: string): Error {
    return this.hdf5.error(`${this.path}/${name}`, cause);
  }

  has(name: string): boolean {
    return this.hdf5.kind(`${this.path}/${name}`) === 'dataset';
  }

  read(name: string, first: number, rows: number): Values {
    return this.hdf5.read(`${this.path}/${name}`, first, rows);
  }

  /** A small array that is read whole, once. */
  table(name: string): Values | undefined {
    if (!this.tables.has(name)) {
      this.tables.set(name, this.has(name) ? this.hdf5.read(`${this.path}/${name}`) : undefined);
    }
    return this.tables.get(name);
  }

  /** Where a step begins in some array, by a table under Steps; 0 if there is no such table. */
  offset(name: string, step: number, column = 0): number {
    const table = this.table(`Steps/${name}`);
    if (!table) return 0;
    const isPerGroup = name === 'CellOffsets' || name === 'ConnectivityIdOffsets';
    const offset = table[step * (isPerGroup ? this.cellGroups.length : 1) + column];
    if (!(offset >= 0)) throw this.error(`Steps/${name}`, `It has no offset for step ${step}.`);
    return offset;
  }

  /** A table such as NumberOfCells, for each partition of a step. An absent one is all zeros. */
  sizes(name: string, step: number): number[] {
    const { first, count } = this.partitions(step);
    const table = this.table(name);
    if (!table) return Array<number>(count).fill(0);
    const sizes = [...table.subarray(first, first + count)];
    if (sizes.length < count || !sizes.every((size) => Number.isInteger(size) && size >= 0)) {
      throw this.error(name, `It lacks a count for a partition of step ${step}.`);
    }
    return sizes;
  }

  count(location: Location, step: number): number {
    if (this.type === 'ImageData') return volumeOf(this.gridSize(location));
    if (location === 'node') return sumOf(this.sizes('NumberOfPoints', step));
    return sumOf(this.cellGroups.map((group) => sumOf(this.sizes(`${group}NumberOfCells`, step))));
  }

  /** An image's nodes or cells along x, y and z. */
  gridSize(location: Location): number[] {
    const nodes = extentSize(this.attribute('WholeExtent', 6));
    return location === 'node' ? nodes : cellSize(nodes);
  }

  attribute(name: string, length: number, absent?: number[]): number[] {
    const numbers = this.hdf5.numbersAttribute(this.path, name) ?? absent;
    if (numbers?.length !== length) throw this.error(name, `It should be ${length} numbers.`);
    return numbers;
  }

  partitions(step: number): { first: number; count: number } {
    const all = this.table('NumberOfPoints')?.length;
    if (all === undefined) throw this.error('NumberOfPoints', 'The array is missing.');
    if (!this.times) return { first: 0, count: all };
    const offsets = this.table('Steps/PartOffsets');
    const meshes = (): number => (offsets ? new Set(offsets).size : (this.times?.length ?? 1));
    const stated = this.table('Steps/NumberOfParts')?.[step];
    const count = stated ?? (all % meshes() === 0 ? all / meshes() : all);
    const first = offsets ? this.offset('PartOffsets', step) : (step * count) % all;
    if (!Number.isInteger(count) || count < 0 || !(first + count <= all)) {
      throw this.error('NumberOfPoints', `It lacks the partitions of step ${step}.`);
    }
    return { first, count };
  }
}
