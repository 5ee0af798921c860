import type { Surface } from '../../core/geometry/surface';
import type { Weights } from '../../core/sampling/spec';
import { ValueTexture } from './value-texture';
import { averageToVertices, cellsAtVertices, type VertexNeighbours } from './vertex-neighbours';

/** The cells that show, numbered from zero. */
export interface CellSlots {
  triangleSlots: Uint32Array;
  slotCells: Uint32Array;
  vertexSlots: VertexNeighbours;
}

export function assignSlots({ triangleCells }: Surface, neighbours: VertexNeighbours): CellSlots {
  const lastCell = triangleCells.reduce((last, cell) => Math.max(last, cell), 0);
  const cellSlots = new Int32Array(lastCell + 1).fill(-1);
  const slotCells: number[] = [];
  const triangleSlots = triangleCells.map((cell) => {
    if (cellSlots[cell] < 0) cellSlots[cell] = slotCells.push(cell) - 1;
    return cellSlots[cell];
  });
  const vertexSlots = cellsAtVertices(neighbours, triangleSlots, slotCells.length);
  return { triangleSlots, slotCells: Uint32Array.from(slotCells), vertexSlots };
}

/**
 * A dataset's values as the shader reads them: one for each vertex, and one for each cell that
 * shows. The inside of a volume is never uploaded.
 */
export class SurfaceValues {
  readonly atCells: ValueTexture;
  readonly atVertices: ValueTexture;

  constructor(
    private readonly surface: Surface,
    private readonly location: 'cell' | 'node',
    private readonly slots: CellSlots,
  ) {
    this.atCells = new ValueTexture(location === 'cell' ? slots.slotCells.length : 0);
    this.atVertices = new ValueTexture(surface.positions.length / 3);
  }

  set(values: Float32Array | null): void {
    const { atCells, atVertices, slots } = this;
    const { vertexWeights, vertexNodes } = this.surface;
    if (this.location === 'cell') atCells.gather(values, slots.slotCells);

    if (!values) atVertices.values.fill(NaN);
    else if (vertexWeights) weighToVertices(vertexWeights, values, atVertices.values);
    else if (this.location === 'node') atVertices.gather(values, vertexNodes);
    else averageToVertices(slots.vertexSlots, atCells.values, atVertices.values);
    atVertices.needsUpdate = true;
  }

  dispose(): void {
    this.atCells.dispose();
    this.atVertices.dispose();
  }
}

/** Points that are not finite are left out, and the others share their weight. */
function weighToVertices(
  { rowStarts, columns, values: weights }: Weights,
  pointValues: Float32Array,
  vertexValues: Float32Array,
): void {
  for (let vertex = 0; vertex < vertexValues.length; vertex++) {
    let sum = 0;
    let weight = 0;
    let silent = false;
    for (let i = rowStarts[vertex]; i < rowStarts[vertex + 1]; i++) {
      const value = pointValues[columns[i]];
      silent ||= value === -Infinity;
      if (!Number.isFinite(value)) continue;
      sum += weights[i] * value;
      weight += weights[i];
    }
    // Silence is minus infinity in decibels, and is not the same as having no value.
    vertexValues[vertex] = weight === 0 && silent ? -Infinity : sum / weight;
  }
}
