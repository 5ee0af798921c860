import { Vector3 } from 'three';
import { widthAlong } from './extent';
import type { Facets } from './facets';

/** The share of a sheet's triangles, by count, that may lie beyond each side of the frame. */
const OUTLYING_SHARE = 0.045;

/** A triangle is coarse when it has this many times the median area. */
const COARSE_RATIO = 3;

/** A crop that keeps more than this share of both widths gains little, and looks like a mistake. */
const WORTHWHILE_CROP = 0.75;

/** Quantiles are estimated from about this many triangles. */
const SAMPLE_SIZE = 50_000;

/**
 * The positions worth framing: all but the far field of a flat sheet. A mesh spends its cells where
 * its author expects something to happen, so the far field is what is both coarse and outlying.
 * `sheet` lists the triangles that may be left out, and `axes` span their plane.
 */
export function withoutFarField(facets: Facets, sheet: Uint32Array, axes: Vector3[]): Float32Array {
  const { positions, triangles, areas } = facets;
  const corner = new Vector3();
  const centreAlong = (triangle: number, axis: Vector3): number => {
    let sum = 0;
    for (let i = 3 * triangle; i < 3 * triangle + 3; i++) {
      sum += corner.fromArray(positions, 3 * triangles[i]).dot(axis);
    }
    return sum / 3;
  };

  const sample = sampleOf(sheet);
  const [median] = quantiles(sample, (triangle) => areas[triangle], [0.5]);
  const farField = new Uint8Array(areas.length);
  for (const axis of axes) {
    const shares = [OUTLYING_SHARE, 1 - OUTLYING_SHARE];
    const [low, high] = quantiles(sample, (triangle) => centreAlong(triangle, axis), shares);
    for (const triangle of sheet) {
      if (areas[triangle] <= COARSE_RATIO * median) continue;
      const along = centreAlong(triangle, axis);
      if (along < low || along > high) farField[triangle] = 1;
    }
  }

  const kept = positionsOutside(facets, farField);
  const worthwhile = axes.some(
    (axis) => widthAlong(kept, axis) < WORTHWHILE_CROP * widthAlong(positions, axis),
  );
  return worthwhile ? kept : positions;
}

/** Steps by the golden ratio, since a fixed stride would beat with a structured mesh's rows. */
function sampleOf(items: Uint32Array): Uint32Array {
  if (items.length <= SAMPLE_SIZE) return items;
  const step = (Math.sqrt(5) - 1) / 2;
  return new Uint32Array(SAMPLE_SIZE).map(
    (_, i) => items[Math.floor(((i * step) % 1) * items.length)],
  );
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
