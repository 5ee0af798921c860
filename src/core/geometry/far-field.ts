import { widthAlong } from './extent';
import type { Facets } from './facets';
import type { Vector } from './vector';

/** A flat stretch of a surface, whose outskirts may be left out of the frame. */
interface Sheet {
  triangles: Uint32Array;
  /** Two directions in its plane. */
  axes: Vector[];
  /** The share of all triangles, by count, that may lie beyond each side of the frame. */
  outlyingShare: number;
}

/** A triangle is coarse when it has this many times the median area. */
const COARSE_RATIO = 3;

/** A crop that keeps more than this share of both widths gains little, and looks like a mistake. */
const WORTHWHILE_CROP = 0.75;

/** Quantiles are estimated from about this many triangles. */
const SAMPLE_SIZE = 50_000;

/**
 * The positions worth framing: all but the far field of a flat sheet. A mesh spends its cells where
 * its author expects something to happen, so the far field is what is both coarse and outlying.
 */
export function withoutFarField(facets: Facets, sheet: Sheet): Float32Array {
  const { positions, triangles, areas } = facets;
  const centreAlong = (triangle: number, [x, y, z]: Vector): number => {
    let sum = 0;
    for (let i = 3 * triangle; i < 3 * triangle + 3; i++) {
      const at = 3 * triangles[i];
      sum += x * positions[at] + y * positions[at + 1] + z * positions[at + 2];
    }
    return sum / 3;
  };

  const sample = sampleIndices(areas.length);
  const [median] = quantiles(sample, (triangle) => areas[triangle], [0.5]);
  const farField = new Uint8Array(areas.length);
  for (const axis of sheet.axes) {
    const shares = [sheet.outlyingShare, 1 - sheet.outlyingShare];
    const [low, high] = quantiles(sample, (triangle) => centreAlong(triangle, axis), shares);
    for (const triangle of sheet.triangles) {
      // A sliver has no area to judge it by, and must not hold the frame open on its own.
      if (areas[triangle] > 0 && areas[triangle] <= COARSE_RATIO * median) continue;
      const along = centreAlong(triangle, axis);
      if (along < low || along > high) farField[triangle] = 1;
    }
  }

  if (!farField.includes(1)) return positions;
  const kept = positionsOutside(facets, farField);
  const worthwhile = sheet.axes.some(
    (axis) => widthAlong(kept, axis) < WORTHWHILE_CROP * widthAlong(positions, axis),
  );
  return worthwhile ? kept : positions;
}

/** Steps by the golden ratio, since a fixed stride would beat with a structured mesh's rows. */
function sampleIndices(count: number): Uint32Array {
  if (count <= SAMPLE_SIZE) return new Uint32Array(count).map((_, i) => i);
  const step = (Math.sqrt(5) - 1) / 2;
  return new Uint32Array(SAMPLE_SIZE).map((_, i) => Math.floor(((i * step) % 1) * count));
}

function quantiles(
  triangles: Uint32Array,
  measure: (triangle: number) => number,
  shares: number[],
): number[] {
  const sorted = Float64Array.from(triangles, measure).sort();
  return shares.map((share) => sorted[Math.round(share * (sorted.length - 1))]);
}

function positionsOutside({ positions, triangles }: Facets, farField: Uint8Array): Float32Array {
  const taken = new Uint8Array(positions.length / 3);
  const kept = new Float32Array(positions.length);
  let length = 0;
  for (let corner = 0; corner < triangles.length; corner++) {
    const vertex = triangles[corner];
    if (taken[vertex] || farField[Math.floor(corner / 3)]) continue;
    taken[vertex] = 1;
    for (let axis = 0; axis < 3; axis++) kept[length++] = positions[3 * vertex + axis];
  }
  return kept.slice(0, length);
}
