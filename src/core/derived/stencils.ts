import type { Vector } from '../geometry/vector';
import type { TaskContext } from '../jobs/context';
import type { MeshSource } from '../sampling/elements';
import { spanLength } from '../store/matrix';
import type { Span } from '../store/matrix';
import type { TileKey, TileStorage } from '../store/storage';
import { armsTo, invertSpread } from './least-squares';
import { neighbourhoodsOf } from './neighbours';
import type { Neighbourhoods } from './neighbours';

/** The gradient weights of some consecutive points. */
export interface Stencils {
  /** M⁻¹ of each point; NaN where its neighbours give no gradient. */
  inverses: Float64Array;
  /** Point `i` has the entries from `starts[i]` up to, but not including, `starts[i + 1]`. */
  starts: Uint32Array;
  neighbours: Uint32Array;
  /** x, y, z for each entry, in 1/m. */
  arms: Float32Array;
}

/** They are many times the size of a frame, so they stay in storage and are read in pieces. */
export interface StoredStencils extends TileKey {
  points: Span;
  entries: number;
}

const POINTS_PER_PIECE = 2 ** 14;

/** Below this cover, more neighbours are sought. */
const GOOD_COVER = 1e-3;
/** Below this, a direction is covered only by the rounding of the coordinates. */
const LEAST_COVER = 1e-10;

export async function fitStencils(
  request: MeshSource & { normal: Vector | null; share: Span; group: string },
  { storage, signal }: TaskContext,
): Promise<StoredStencils[]> {
  const { geometry, normal, share, group } = request;
  const around = neighbourhoodsOf(request);
  const pieces: StoredStencils[] = [];
  for (let start = share.start; start < share.end; start += POINTS_PER_PIECE) {
    signal.throwIfAborted();
    const points = { start, end: Math.min(share.end, start + POINTS_PER_PIECE) };
    const fits = Array.from({ length: spanLength(points) }, (_, at) =>
      fitPoint(geometry.positions, start + at, around, normal),
    );
    const entries = fits.reduce((sum, { neighbours }) => sum + neighbours.length, 0);
    const piece = { group, name: String(start), points, entries };
    const bytes = new ArrayBuffer(byteLength(piece));
    const { inverses, starts, neighbours, arms } = viewOf(bytes, piece);
    fits.forEach((fit, at) => {
      inverses.set(fit.inverse, 9 * at);
      neighbours.set(fit.neighbours, starts[at]);
      arms.set(fit.arms, 3 * starts[at]);
      starts[at + 1] = starts[at] + fit.neighbours.length;
    });
    await storage.write([{ group, name: piece.name, bytes }]);
    pieces.push(piece);
  }
  return pieces;
}

export async function readStencils(storage: TileStorage, piece: StoredStencils): Promise<Stencils> {
  const { group, name } = piece;
  return viewOf(await storage.read([{ group, name, start: 0, length: byteLength(piece) }]), piece);
}

function fitPoint(
  positions: Float64Array,
  point: number,
  around: Neighbourhoods,
  normal: Vector | null,
): { neighbours: number[]; arms: number[]; inverse: number[] } {
  let widest = armsTo(positions, point, [], normal);
  for (const others of around(point)) {
    widest = armsTo(positions, point, others, normal);
    const inverse = invertSpread(widest.arms, normal, GOOD_COVER);
    if (inverse) return { ...widest, inverse };
  }
  const inverse = invertSpread(widest.arms, normal, LEAST_COVER) ?? Array<number>(9).fill(NaN);
  return { ...widest, inverse };
}

function byteLength({ points, entries }: StoredStencils): number {
  return (9 * 8 + 4) * spanLength(points) + 4 + (4 + 3 * 4) * entries;
}

function viewOf(bytes: ArrayBuffer, { points, entries }: StoredStencils): Stencils {
  const inverses = new Float64Array(bytes, 0, 9 * spanLength(points));
  const starts = new Uint32Array(bytes, inverses.byteLength, spanLength(points) + 1);
  const neighbours = new Uint32Array(bytes, starts.byteOffset + starts.byteLength, entries);
  const arms = new Float32Array(bytes, neighbours.byteOffset + neighbours.byteLength, 3 * entries);
  return { inverses, starts, neighbours, arms };
}
