import { type Arrays, type Block, gridBlock, type Source, unstructuredBlock } from '../block';
import { type Cells, type Numbers, polyDataCells } from '../cells';
import { extentSize, imagePoints, rectilinearPoints, volumeOf } from '../grid';
import { type LegacyArray, readNumbers } from './arrays';
import { type CellList, readCellList } from './cell-list';
import type { LegacyCursor } from './cursor';

const AXES = ['X_COORDINATES', 'Y_COORDINATES', 'Z_COORDINATES'];
const POLY_LISTS = ['VERTICES', 'LINES', 'POLYGONS', 'TRIANGLE_STRIPS'];
const SETTING_LENGTHS = new Map([
  ['DIMENSIONS', 3],
  ['EXTENT', 6],
  ['ORIGIN', 3],
  ['SPACING', 3],
  ['ASPECT_RATIO', 3],
  ['DIRECTION', 9],
]);

export const DATASET_KINDS = [
  'POLYDATA',
  'UNSTRUCTURED_GRID',
  'STRUCTURED_POINTS',
  'STRUCTURED_GRID',
  'RECTILINEAR_GRID',
];

/** Gathers the sections that describe the mesh, which may come in any order. */
export class LegacyGeometry {
  private readonly settings = new Map<string, number[]>();
  private readonly arrays = new Map<string, LegacyArray>();
  private readonly lists = new Map<string, CellList>();
  private readonly fault: (cause: string, remedy?: string) => Error;

  constructor(
    private readonly cursor: LegacyCursor,
    private readonly kind: string,
  ) {
    this.fault = cursor.faultHere();
  }

  /** Reads the section that `keyword` begins. False if it is not one of the geometry's. */
  read(keyword: string): boolean {
    const { cursor } = this;
    const length = SETTING_LENGTHS.get(keyword);
    if (length) {
      this.settings.set(keyword, cursor.numbers(length));
    } else if (keyword === 'CELLS' || POLY_LISTS.includes(keyword)) {
      if (this.lists.has(keyword)) throw cursor.error(`${keyword} comes twice.`);
      this.lists.set(keyword, readCellList(cursor, keyword));
    } else if (['POINTS', 'CELL_TYPES', ...AXES].includes(keyword)) {
      if (this.arrays.has(keyword)) throw cursor.error(`${keyword} comes twice.`);
      const count = cursor.count();
      const type = keyword === 'CELL_TYPES' ? 'int' : cursor.word();
      const components = keyword === 'POINTS' ? 3 : 1;
      this.arrays.set(keyword, readNumbers(cursor, keyword, type, count, components));
    } else {
      return false;
    }
    return true;
  }

  toBlock(arrays: Arrays): Block {
    const { kind, fault } = this;
    if (kind === 'POLYDATA' || kind === 'UNSTRUCTURED_GRID') {
      const node = this.array('POINTS').tuples;
      const cells = kind === 'POLYDATA' ? this.polyCells() : this.gridCells();
      const counts = { node, cell: cells.count };
      return unstructuredBlock(counts, arrays, this.listedPoints(node), cells, fault);
    }
    const extent =
      this.settings.get('EXTENT') ??
      this.settings.get('DIMENSIONS')?.flatMap((nodes) => [0, nodes - 1]);
    if (!extent) throw this.lacks('DIMENSIONS');
    const isRegular = kind !== 'STRUCTURED_GRID';
    const points = isRegular
      ? this.regularPoints(extent)
      : this.listedPoints(volumeOf(extentSize(extent)));
    return gridBlock(extent, arrays, { ...points, isRegular }, fault);
  }

  private listedPoints(count: number): Source<Numbers> {
    const points = this.array('POINTS');
    return { evidence: [points.stored], decode: () => points.decode(count) };
  }

  private regularPoints(extent: number[]): Source<Numbers> {
    if (this.kind === 'RECTILINEAR_GRID') {
      const axes = AXES.map((axis) => this.array(axis));
      const size = extentSize(extent);
      return {
        evidence: axes.map(({ stored }) => stored),
        decode: () => rectilinearPoints(axes.map((ticks, axis) => ticks.decode(size[axis]))),
      };
    }
    const axes = {
      origin: this.settings.get('ORIGIN') ?? [0, 0, 0],
      spacing: this.settings.get('SPACING') ?? this.settings.get('ASPECT_RATIO') ?? [1, 1, 1],
      direction: this.settings.get('DIRECTION'),
    };
    return { evidence: [JSON.stringify(axes)], decode: () => imagePoints(extent, axes) };
  }

  private polyCells(): Source<Cells> & { count: number } {
    const lists = POLY_LISTS.map((keyword) => this.lists.get(keyword));
    return {
      count: lists.reduce((sum, list) => sum + (list?.count ?? 0), 0),
      evidence: lists.flatMap((list) => list?.evidence ?? ''),
      decode: () => {
        const [verts, lines, polys, strips] = lists.map((list) => list?.decode());
        return polyDataCells({ verts, lines, polys, strips }, this.fault);
      },
    };
  }

  private gridCells(): Source<Cells> & { count: number } {
    const list = this.lists.get('CELLS');
    if (!list?.count) return this.polyCells();
    const types = this.array('CELL_TYPES');
    return {
      count: list.count,
      evidence: [...list.evidence, types.stored],
      decode() {
        // A polyhedron's faces stand where another cell has its points.
        const streams = list.decode();
        return { ...streams, types: types.decode(list.count), polyhedra: { streams } };
      },
    };
  }

  private array(keyword: string): LegacyArray {
    const array = this.arrays.get(keyword);
    if (!array) throw this.lacks(keyword);
    return array;
  }

  private lacks(keyword: string): Error {
    return this.cursor.cutShort(`it has no ${keyword}`);
  }
}
