import type { Surface } from '../../core/geometry/surface';
import { ValueTexture } from './value-texture';
import { averageToVertices, cellsAtVertices, type VertexNeighbours } from './vertex-neighbours';

/**
 * A dataset's values as the shader reads them: one for each vertex, and one for each cell that
 * shows. The inside of a volume is never uploaded.
 */
export class SurfaceValues {
  readonly atCells: ValueTexture;
  readonly atVertices: ValueTexture;
  /** Where in `atCells` each triangle's value is. */
  readonly triangleSlots: Uint32Array;
  private readonly slotCells: Uint32Array;
  private readonly vertexSlots: VertexNeighbours | null;
  private smooth = false;

  constructor(
    private readonly surface: Surface,
    location: 'cell' | 'node',
    vertexTriangles: VertexNeighbours,
  ) {
    [this.triangleSlots, this.slotCells] = assignSlots(surface.triangleCells);
    const slots = location === 'cell' ? this.slotCells.length : 0;
    this.atCells = new ValueTexture(slots);
    this.atVertices = new ValueTexture(surface.vertexNodes.length);
    this.vertexSlots =
      location === 'cell' ? cellsAtVertices(vertexTriangles, this.triangleSlots, slots) : null;
  }

  /** Copies what it needs, so the caller may reuse `values`. */
  set(values: Float32Array | null): void {
    if (this.vertexSlots) this.atCells.gather(values, this.slotCells);
    else this.atVertices.gather(values, this.surface.vertexNodes);
    this.average();
  }

  setSmooth(smooth: boolean): void {
    if (smooth === this.smooth) return;
    this.smooth = smooth;
    this.average();
  }

  dispose(): void {
    this.atCells.dispose();
    this.atVertices.dispose();
  }

  private average(): void {
    if (!this.smooth || !this.vertexSlots) return;
    averageToVertices(this.vertexSlots, this.atCells.values, this.atVertices.values);
    this.atVertices.needsUpdate = true;
  }
}

/** Numbers the cells that show from zero. Returns each triangle's slot, and each slot's cell. */
function assignSlots(triangleCells: Uint32Array): [Uint32Array, Uint32Array] {
  const lastCell = triangleCells.reduce((last, cell) => Math.max(last, cell), 0);
  const cellSlots = new Int32Array(lastCell + 1).fill(-1);
  const slotCells: number[] = [];
  const triangleSlots = triangleCells.map((cell) => {
    if (cellSlots[cell] < 0) cellSlots[cell] = slotCells.push(cell) - 1;
    return cellSlots[cell];
  });
  return [triangleSlots, Uint32Array.from(slotCells)];
}
