import { IndexList } from '../../geometry/index-list';
import { cellSize } from '../structured-grid';
import type { Location } from './block';
import type { FrameBlock } from './frame';
import { extentSize, volumeOf } from './grid';

/** How the pieces of a structured grid make one. All indices are into the frame as written. */
export interface Stitching {
  /** One for each node and cell of the whole grid, in its order. */
  node: Uint32Array;
  cell: Uint32Array;
  /** For each node of the pieces, the copy that is kept. */
  keptCopy: Uint32Array;
}

/** Pieces that fill less of their common extent than this are not one grid. */
const LEAST_FILL = 1 / 8;
/** Copies of a node may differ by rounding: this share of the largest coordinate. */
const ROUNDING = 1e-4;

/**
 * Pieces of a grid repeat the nodes along their borders, and may overlap by layers of cells with no
 * array to say so. Undefined if the blocks are not such pieces.
 */
export function stitchGrid(
  blocks: FrameBlock[],
  first: Record<Location, number>,
  nodes: Float64Array,
  ghosts: Partial<Record<Location, Uint8Array>>,
): Stitching | undefined {
  const extents = blocks.map(({ extent }) => extent);
  if (blocks.length < 2 || !extents.every((extent) => extent !== undefined)) return undefined;
  const whole = extents.reduce((a, b) =>
    a.map((end, at) => (at % 2 ? Math.max : Math.min)(end, b[at])),
  );
  const size = extentSize(whole);
  const count = blocks.reduce((sum, { counts }) => sum + counts.node, 0);
  const isThinner = (extent: number[]): boolean =>
    extentSize(extent).some((length, axis) => length === 1 && size[axis] > 1);
  if (count < LEAST_FILL * volumeOf(size) || extents.some(isThinner)) return undefined;

  const place = (location: Location): { kept: Uint32Array; keptCopy: Uint32Array } => {
    const shape = (extent: number[]): number[] =>
      location === 'cell' ? cellSize(extentSize(extent)) : extentSize(extent);
    const [ni, nj] = shape(whole);
    const holders = new Int32Array(volumeOf(shape(whole))).fill(-1);
    const slots = new IndexList();
    const isGhost = ghosts[location];
    for (const extent of extents) {
      const [i0, j0, k0] = [0, 2, 4].map((at) => extent[at] - whole[at]);
      const [di, dj, dk] = shape(extent);
      for (let k = k0; k < k0 + dk; k++) {
        for (let j = j0; j < j0 + dj; j++) {
          for (let slot = i0 + ni * (j + nj * k), end = slot + di; slot < end; slot++) {
            if (holders[slot] < 0 || isGhost?.[holders[slot]]) {
              holders[slot] = first[location] + slots.length;
            }
            slots.push(slot);
          }
        }
      }
    }
    return {
      kept: new Uint32Array(holders.filter((holder) => holder >= 0)),
      keptCopy: slots.toArray().map((slot) => holders[slot]),
    };
  };

  const { kept, keptCopy } = place('node');
  if (!coincide(nodes, first.node, keptCopy)) return undefined;
  return { node: kept, cell: place('cell').kept, keptCopy };
}

/** Some writers number every piece from zero, so that equal indices are not the same place. */
function coincide(nodes: Float64Array, first: number, keptCopy: Uint32Array): boolean {
  let largest = 0;
  let gap = 0;
  for (let at = 0; at < 3 * keptCopy.length; at++) {
    const own = nodes[3 * first + at];
    largest = Math.max(largest, Math.abs(own));
    gap = Math.max(gap, Math.abs(own - nodes[3 * keptCopy[Math.floor(at / 3)] + (at % 3)]));
  }
  return gap <= ROUNDING * largest;
}
