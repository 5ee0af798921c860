import { quoted } from '../../text/lines';
import { type Arrays, type Block, type DataFile, gridBlock, unstructuredBlock } from '../block';
import type { DataArray, Source } from '../block';
import { type Cells, type Numbers, polyDataCells } from '../cells';
import { extentSize, imagePoints, rectilinearPoints, volumeOf } from '../grid';
import { isCount } from '../numbers';
import { XmlArrays } from './arrays';
import { CellLists } from './cell-lists';
import { childNamed, childrenNamed, type Element, faultAt, type XmlDocument } from './document';

const KINDS = ['PolyData', 'UnstructuredGrid', 'ImageData', 'RectilinearGrid', 'StructuredGrid'];
const POLY_LISTS = ['Verts', 'Lines', 'Polys', 'Strips'];
const ID_ROLES = ['GlobalIds', 'PedigreeIds', 'ProcessIds', 'TCoords', 'HigherOrderDegrees'];

/** Finds the pieces of a .vtp, .vtu, .vti, .vtr or .vts file, decoding nothing but its time. */
export function openXml(xml: XmlDocument): DataFile {
  const kind = xml.root.attributes.get('type') ?? '';
  const dataset = childNamed(xml.root, kind);
  if (!dataset || !KINDS.includes(kind)) {
    const remedy = 'In ParaView, apply Merge Blocks and save it as .vtu; or save a table as CSV.';
    throw faultAt(xml, xml.root)(`VTK data of the kind ${quoted(kind)} is not read.`, remedy);
  }
  const arrays = new XmlArrays(xml);
  const pieces = childrenNamed(dataset, 'Piece');
  const blocks = pieces.map((piece) => new PieceReader(xml, arrays, dataset, piece).toBlock());
  // VTK itself does without the closing tag, so only the data can say whether all of it is there.
  if (arrays.isUnclosed) blocks.forEach(decodeAll);
  const time = arrays.timeIn(dataset) ?? arrays.timeIn(xml.root) ?? arrays.timeIn(pieces[0]);
  return { blocks, time, endsInNumber: false };
}

function decodeAll(block: Block): void {
  for (const array of block.arrays.node) array.decode(block.counts.node);
  for (const array of block.arrays.cell) array.decode(block.counts.cell);
  block.decode();
}

class PieceReader {
  private readonly fault: (cause: string, remedy?: string) => Error;

  constructor(
    xml: XmlDocument,
    private readonly arrays: XmlArrays,
    private readonly dataset: Element,
    private readonly piece: Element,
  ) {
    this.fault = faultAt(xml, piece);
  }

  toBlock(): Block {
    const kind = this.dataset.name;
    const arrays: Arrays = { node: this.values('PointData'), cell: this.values('CellData') };
    if (kind === 'PolyData' || kind === 'UnstructuredGrid') {
      const node = this.count('Points');
      const cells = kind === 'PolyData' ? this.polyCells() : this.gridCells();
      const counts = { node, cell: cells.count };
      return unstructuredBlock(counts, arrays, this.listedPoints(node), cells, this.fault);
    }
    const extent =
      this.numbers(this.piece, 'Extent', 6) ?? this.numbers(this.dataset, 'WholeExtent', 6);
    if (!extent) throw this.fault('The piece has no Extent.');
    const isRegular = kind !== 'StructuredGrid';
    const points = isRegular
      ? this.regularPoints(extent)
      : this.listedPoints(volumeOf(extentSize(extent)));
    return gridBlock(extent, arrays, { ...points, isRegular }, this.fault);
  }

  private within(name: string): DataArray[] {
    return this.arrays.within(childNamed(this.piece, name));
  }

  private values(section: string): DataArray[] {
    return childrenNamed(this.piece, section).flatMap((element) => {
      const ids = ID_ROLES.map((role) => element.attributes.get(role));
      return this.arrays.within(element).filter(({ name }) => !ids.includes(name));
    });
  }

  private listedPoints(count: number): Source<Numbers> {
    const points = this.within('Points').slice(0, 1);
    return {
      evidence: points.map(({ stored }) => stored),
      decode: () => {
        if (points[0]?.components !== 3) throw this.fault('The piece has no x, y, z of points.');
        return points[0].decode(count);
      },
    };
  }

  private regularPoints(extent: number[]): Source<Numbers> {
    if (this.dataset.name === 'RectilinearGrid') {
      const axes = this.within('Coordinates');
      const size = extentSize(extent);
      return {
        evidence: axes.map(({ stored }) => stored),
        decode: () => {
          if (axes.length !== 3 || axes.some(({ components }) => components > 1)) {
            throw this.fault('The piece does not have three lists of coordinates.');
          }
          // A plane grid may leave its third list empty.
          const isEmpty = (axis: number): boolean =>
            size[axis] === 1 && axes[axis].stored.length === 0;
          return rectilinearPoints(
            axes.map((ticks, axis) => (isEmpty(axis) ? [0] : ticks.decode(size[axis]))),
          );
        },
      };
    }
    const axes = {
      origin: this.numbers(this.dataset, 'Origin', 3) ?? [0, 0, 0],
      spacing: this.numbers(this.dataset, 'Spacing', 3) ?? [1, 1, 1],
      direction: this.numbers(this.dataset, 'Direction', 9),
    };
    return { evidence: [JSON.stringify(axes)], decode: () => imagePoints(extent, axes) };
  }

  private polyCells(): Source<Cells> & { count: number } {
    const counts = POLY_LISTS.map((name) => this.count(name));
    const lists = POLY_LISTS.map((name) => new CellLists(this.within(name), this.fault));
    return {
      count: counts.reduce((sum, count) => sum + count),
      evidence: [counts.join(), ...lists.flatMap(({ arrays }) => arrays.map((a) => a.stored))],
      decode: () => {
        const [verts, lines, polys, strips] = lists.map((list, at) => list.list(counts[at]));
        return polyDataCells({ verts, lines, polys, strips }, this.fault);
      },
    };
  }

  private gridCells(): Source<Cells> & { count: number } {
    const count = this.count('Cells');
    const lists = new CellLists(this.within('Cells'), this.fault);
    const evidence = lists.arrays.map(({ stored }) => stored);
    return { count, evidence, decode: () => lists.cells(count) };
  }

  private count(of: string): number {
    const count = Number(this.piece.attributes.get(`NumberOf${of}`) ?? 0);
    if (!isCount(count)) throw this.fault(`NumberOf${of} is not a count.`);
    return count;
  }

  private numbers(element: Element, name: string, length: number): number[] | undefined {
    const numbers = element.attributes.get(name)?.trim().split(/\s+/).map(Number);
    if (!numbers || (numbers.length === length && numbers.every(Number.isFinite))) return numbers;
    throw this.fault(`${name} should be ${length} numbers.`);
  }
}
