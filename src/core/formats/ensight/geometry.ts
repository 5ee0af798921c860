import type { Mesh, Part } from '../../model/mesh';
import type { MeshPoints } from '../../model/points';
import { readBlock } from './block';
import { type Cursor, quoted, readCount, skipTitle } from './cursor';
import { readElements } from './elements';
import { MeshBuilder, readCoordinates } from './mesh-builder';

/** The values that follow one keyword of a variable file. */
export interface Section {
  keyword: string;
  count: number;
  /** The first point they belong to. Ghost elements have none. */
  first?: number;
}

/** How the sections of a variable file map to the mesh's nodes, or to its cells. */
export interface Placement {
  points: number;
  /** By part number. */
  sections: Record<number, Section[]>;
  /** Start and end of each run of points whose values mean nothing. */
  blanked: number[];
}

export interface Geometry extends Record<MeshPoints['location'], Placement> {
  mesh: Mesh;
}

/** `nodeLimit` bounds the blocks whose nodes are not listed one by one. */
export function readGeometry(cursor: Cursor, nodeLimit: number): Geometry {
  return new GeometryParser(cursor, nodeLimit).parse();
}

class GeometryParser {
  private readonly builder = new MeshBuilder();
  private readonly parts: Part[] = [];
  private readonly node: Placement = { points: 0, sections: {}, blanked: [] };
  private readonly cell: Placement = { points: 0, sections: {}, blanked: [] };
  private nodeIdsListed = false;
  private elementIdsListed = false;

  constructor(
    private readonly cursor: Cursor,
    private readonly nodeLimit: number,
  ) {}

  parse(): Geometry {
    const { cursor, builder, node, cell } = this;
    skipTitle(cursor);
    cursor.description();
    this.nodeIdsListed = this.readIdMode('node id');
    this.elementIdsListed = this.readIdMode('element id');

    let keyword = cursor.keyword();
    if (keyword === 'extents') {
      cursor.skip(6);
      keyword = cursor.keyword();
    }
    while (keyword) {
      if (keyword !== 'part') throw cursor.error(`Expected "part", but found ${quoted(keyword)}.`);
      keyword = this.readPart();
    }
    if (builder.nodeCount === 0) throw cursor.error('The geometry has no nodes.');
    node.points = builder.nodeCount;
    cell.points = builder.cellCount;
    return { mesh: builder.build(this.parts), node, cell };
  }

  /** Whether ids are in the file. They are only labels, so they are never kept. */
  private readIdMode(label: string): boolean {
    const line = this.cursor.keyword();
    if (!line.startsWith(label)) {
      throw this.cursor.error(`Expected "${label}", but found ${quoted(line)}.`);
    }
    return /given|ignore/.test(line);
  }

  /** Returns the keyword after the part. */
  private readPart(): string {
    const { cursor, builder } = this;
    const number = cursor.partNumber();
    if (number in this.node.sections) throw cursor.error(`Part ${number} appears twice.`);
    this.node.sections[number] = [];
    this.cell.sections[number] = [];
    const name = cursor.description() || `Part ${number}`;
    const firstCell = builder.cellCount;

    let keyword = cursor.keyword();
    const [kind, ...options] = keyword.split(' ');
    if (kind === 'coordinates') keyword = this.readUnstructured(number);
    else if (kind === 'block') keyword = this.readStructured(number, options);

    const cells = builder.cellCount - firstCell;
    if (cells > 0) this.parts.push({ name, firstCell, cells });
    return keyword;
  }

  private readUnstructured(part: number): string {
    const { cursor, builder } = this;
    const count = readCount(cursor);
    if (this.nodeIdsListed) cursor.skip(count);
    const nodes = builder.addNodes(readCoordinates(cursor, [count, count, count]));
    this.node.sections[part].push({ keyword: 'coordinates', ...nodes });

    let keyword = cursor.keyword();
    for (; keyword && keyword !== 'part'; keyword = cursor.keyword()) {
      const cells = readElements(cursor, keyword.replace(/^g_/, ''), nodes, this.elementIdsListed);
      // Ghosts repeat the cells of a neighbouring partition.
      const first = keyword.startsWith('g_') ? undefined : builder.addCells(cells);
      this.cell.sections[part].push({ keyword, count: cells.count, first });
    }
    return keyword;
  }

  private readStructured(part: number, options: string[]): string {
    const block = readBlock(this.cursor, options, this.builder.nodeCount, this.nodeLimit);
    const nodes = this.builder.addNodes(block.coordinates);
    const first = this.builder.addCells(block.cells);
    this.node.sections[part].push({ keyword: 'block', ...nodes });
    this.cell.sections[part].push({ keyword: 'block', count: block.cells.count, first });
    if (block.blankedNodes) appendRuns(this.node.blanked, block.blankedNodes, nodes.first);
    appendRuns(this.cell.blanked, block.blankedCells, first);
    return block.nextKeyword;
  }
}

function appendRuns(runs: number[], flags: Uint8Array, first: number): void {
  for (let i = 0; i < flags.length; i++) {
    if (!flags[i]) continue;
    if (runs.at(-1) === first + i) runs[runs.length - 1]++;
    else runs.push(first + i, first + i + 1);
  }
}
