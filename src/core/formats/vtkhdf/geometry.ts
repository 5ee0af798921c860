import type { Mesh } from '../../model/mesh';
import { join } from '../../store/join';
import { sumOf } from '../../model/numbers';
import { polyDataCells, unstructuredMesh } from '../vtk/cells';
import type { CellArray, Cells, Fault } from '../vtk/cells';
import { gridMesh, imagePoints } from '../vtk/grid';
import { joinMeshes } from '../vtk/join';
import type { Block } from './block';
import type { Values } from './values';

/** Checksums that tell whether two frames have the same geometry. */
export interface Fingerprint {
  nodes: string;
  cells: string;
}

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const NODE_BYTES = 24;

/** The first step's geometry, with a part for each block. */
export function readMesh(blocks: Block[]): Mesh {
  return joinMeshes(
    blocks.flatMap((block) => readPartitions(block).map((mesh) => ({ name: block.name, mesh }))),
  );
}

function readPartitions(block: Block): Mesh[] {
  const fault: Fault = (cause) => block.hdf5.error(block.path, cause);
  if (block.type === 'ImageData') {
    return [gridMesh(readPoints(block, 0), block.gridSize('node'), fault)];
  }
  const points = split(
    block,
    'Points',
    block.offset('PointOffsets', 0),
    block.sizes('NumberOfPoints', 0),
    3,
  );
  const cells = block.type === 'PolyData' ? readPolyCells(block, fault) : readCells(block);
  return points.map((nodes, partition) => unstructuredMesh(nodes, cells[partition], fault));
}

function readCells(block: Block): Cells[] {
  const first = block.offset('CellOffsets', 0);
  const counts = block.sizes('NumberOfCells', 0);
  const cells = readCellLists(block, 0);
  const types = split(block, 'Types', first, counts);
  if (!block.has('PolyhedronOffsets'))
    return cells.map((lists, at) => ({ ...lists, types: types[at] }));

  const faces = readLists(
    block,
    ['FaceOffsets', block.offset('FaceOffsetsOffsets', 0), block.sizes('NumberOfFaces', 0)],
    [
      'FaceConnectivity',
      block.offset('FaceConnectivityOffsets', 0),
      block.sizes('NumberOfFaceConnectivityIds', 0),
    ],
  );
  const uses = block.has('NumberOfPolyhedronToFaceIds')
    ? 'NumberOfPolyhedronToFaceIds'
    : 'NumberOfFaces';
  const cellFaces = readLists(
    block,
    ['PolyhedronOffsets', first, counts],
    ['PolyhedronToFaces', block.offset('PolyhedronToFaceIdOffsets', 0), block.sizes(uses, 0)],
  );
  return cells.map((lists, at) => {
    return {
      ...lists,
      types: types[at],
      polyhedra: { faces: faces[at], cellFaces: cellFaces[at] },
    };
  });
}

function readPolyCells(block: Block, fault: Fault): Cells[] {
  const [verts, lines, polys, strips] = block.cellGroups.map((_, column) =>
    readCellLists(block, column),
  );
  return verts.map((_, at) =>
    polyDataCells(
      { verts: verts[at], lines: lines[at], polys: polys[at], strips: strips[at] },
      fault,
    ),
  );
}

function readCellLists(block: Block, column: number): CellArray[] {
  const group = block.cellGroups[column];
  return readLists(
    block,
    [
      `${group}Offsets`,
      block.offset('CellOffsets', 0, column),
      block.sizes(`${group}NumberOfCells`, 0),
    ],
    [
      `${group}Connectivity`,
      block.offset('ConnectivityIdOffsets', 0, column),
      block.sizes(`${group}NumberOfConnectivityIds`, 0),
    ],
  );
}

/** An array, the first row of the step in it, and the number of rows of each partition. */
type Rows = [name: string, first: number, sizes: number[]];

function readLists(block: Block, [name, first, counts]: Rows, members: Rows): CellArray[] {
  if (sumOf(counts) === 0) return counts.map(() => ({ offsets: [0], connectivity: [] }));
  // Every partition, also of earlier steps, has one offset more than it has lists.
  const offsets = split(
    block,
    name,
    first + block.partitions(0).first,
    counts.map((count) => count + 1),
  );
  return split(block, ...members).map((connectivity, at) => ({
    offsets: offsets[at],
    connectivity,
  }));
}

function split(block: Block, name: string, first: number, sizes: number[], width = 1): Values[] {
  const values = block.read(name, first, sumOf(sizes));
  if (values.length !== width * sumOf(sizes))
    throw block.error(name, `Its rows should be ${width} wide.`);
  let end = 0;
  return sizes.map((size) => values.subarray(end, (end += width * size)));
}

function readPoints(block: Block, step: number): Values {
  const count = block.count('node', step);
  if (block.type !== 'ImageData')
    return block.read('Points', block.offset('PointOffsets', step), count);
  const extent = block.attribute('WholeExtent', 6);
  if (!extent.every(Number.isInteger) || count === 0)
    throw block.error('WholeExtent', 'It holds no points.');
  block.hdf5.checkSize(`${block.path}/WholeExtent`, NODE_BYTES * count);
  return imagePoints(extent, {
    origin: block.attribute('Origin', 3, [0, 0, 0]),
    spacing: block.attribute('Spacing', 3, [1, 1, 1]),
    direction: block.attribute('Direction', 9, IDENTITY),
  });
}

/** The nodes of `readMesh`, where they are at a step. */
export function readNodes(blocks: Block[], step: number): Float64Array {
  return join(blocks.map((block) => new Float64Array(readPoints(block, step))));
}

export function fingerprint(blocks: Block[], step: number): Fingerprint {
  const corners = (block: Block, group: string, column: number): Values =>
    block.read(
      `${group}Connectivity`,
      block.offset('ConnectivityIdOffsets', step, column),
      sumOf(block.sizes(`${group}NumberOfConnectivityIds`, step)),
    );
  const listed = blocks.filter(({ type }) => type !== 'ImageData');
  return {
    nodes: blocks.map((block) => checksum(readPoints(block, step))).join(),
    cells: listed
      .flatMap((block) =>
        block.cellGroups.map((group, column) => checksum(corners(block, group, column))),
      )
      .join(),
  };
}

function checksum({ buffer }: Values): number {
  let hash = 0;
  for (const word of new Int32Array(buffer)) {
    hash = Math.imul(hash ^ word, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
