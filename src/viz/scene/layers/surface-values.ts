import type { Drawable } from '../../../core/geometry/drawable';
import { averageToVertices } from '../../../core/geometry/vertex-neighbours';
import { phaseOf } from '../../../core/model/against';
import type { Weights } from '../../../core/model/weights';
import { ValueTexture } from './value-texture';

/**
 * A dataset's values as the shader reads them: one for each vertex, and one for each cell that
 * shows. The inside of a volume is never uploaded.
 */
export class SurfaceValues {
  readonly atCells: ValueTexture;
  readonly atVertices: ValueTexture;

  constructor(
    private readonly surface: Drawable,
    private readonly location: 'cell' | 'node',
  ) {
    this.atCells = new ValueTexture(location === 'cell' ? surface.slots.slotCells.length : 0);
    this.atVertices = new ValueTexture(surface.positions.length / 3);
  }

  /** Angles, in degrees, are averaged as directions: -179 and 179 give 180. */
  set(values: Float32Array | null, areAngles = false): void {
    if (!values || !areAngles) return this.setPlain(values);
    const { atCells, atVertices } = this;
    const [cosines, sines] = [Math.cos, Math.sin].map((part) => {
      this.setPlain(values.map((angle) => part((angle * Math.PI) / 180)));
      return atVertices.values.slice();
    });
    atVertices.values.set(cosines.map((cosine, at) => phaseOf(cosine, sines[at])));
    if (this.location === 'cell') atCells.gather(values, this.surface.slots.slotCells);
  }

  private setPlain(values: Float32Array | null): void {
    const { atCells, atVertices } = this;
    const { vertexWeights, vertexNodes, slots } = this.surface;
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
