import { describe, expect, it } from 'vitest';
import type { Surface } from '../../../../src/core/geometry/surface';
import { cornerNormals } from '../../../../src/core/geometry/corner-normals';
import { drawable } from '../../../../src/core/geometry/drawable';
import { edgeMasks } from '../../../../src/core/geometry/edge-masks';
import { measureFacets } from '../../../../src/core/geometry/facets';
import { SurfaceValues } from '../../../../src/viz/scene/layers/surface-values';
import { trianglesAtVertices } from '../../../../src/core/geometry/vertex-neighbours';
import { grid } from './surfaces';

const neighboursOf = ({ triangles, vertexNodes }: Surface) =>
  trianglesAtVertices(triangles, vertexNodes.length);

describe('edgeMasks', () => {
  it("marks a quadrilateral's sides but not its diagonal", () => {
    const quad = { ...grid([0, 1], [0, 1]), edges: Uint32Array.of(0, 1, 1, 3, 3, 2, 2, 0) };
    expect([...edgeMasks(quad, neighboursOf(quad))]).toEqual([0b101, 0b011]);
  });
});

describe('SurfaceValues', () => {
  const square = grid([0, 1, 2], [0, 1, 2]);

  function shown(surface: Surface, location: 'cell' | 'node', values: number[]): SurfaceValues {
    const result = new SurfaceValues(drawable(surface), location);
    result.set(Float32Array.from(values));
    return result;
  }

  it("takes a cut's values from its weights, sharing out those of missing points", () => {
    const vertexWeights = {
      rowStarts: Uint32Array.of(0, 2, 5, 6, 7),
      columns: Uint32Array.of(0, 1, 0, 1, 2, 2, 3),
      values: Float64Array.of(0.75, 0.25, 0.25, 0.25, 0.5, 1, 1),
    };
    const cut = { ...grid([0, 1], [0, 1]), vertexWeights };
    for (const location of ['cell', 'node'] as const) {
      const { atVertices } = shown(cut, location, [4, 8, NaN, -Infinity]);
      expect([...atVertices.values]).toEqual([5, 6, NaN, -Infinity]);
    }
  });

  it('averages cells to vertices, counting a cell once however many triangles it has', () => {
    const { atVertices } = shown(square, 'cell', [1, 2, 4, 9]);
    expect([...atVertices.values]).toEqual([1, 1.5, 2, 2.5, 4, 5.5, 4, 6.5, 9]);
  });

  it.each([NaN, -Infinity])('keeps %d in its own cell', (value) => {
    const { atCells, atVertices } = shown(square, 'cell', [value, 2, 4, 9]);
    expect(atCells.values[0]).toBe(value);
    expect([...atVertices.values]).toEqual([NaN, 2, 2, 4, 5, 5.5, 4, 6.5, 9]);
  });

  it('holds only the cells that show', () => {
    const skin = { ...square, triangleCells: Uint32Array.of(5, 5, 2, 2, 5, 5, 9, 9) };
    const { cornerSlots } = drawable(skin).slots;
    const { atCells } = shown(skin, 'cell', [0, 10, 20, 30, 40, 50]);
    expect([...atCells.values]).toEqual([50, 20, NaN]);
    expect([...cornerSlots]).toEqual([0, 1, 0, 2].flatMap((slot) => Array(6).fill(slot)));
  });

  it('takes node values as they are, and clears to NaN', () => {
    const surface = { ...grid([0, 1], [0, 1]), vertexNodes: Uint32Array.of(4, 0, 2, 1) };
    const values = shown(surface, 'node', [0, 10, 20, 30, 40]);
    expect([...values.atVertices.values]).toEqual([40, 0, 20, 10]);
    values.set(null);
    expect(values.atVertices.values.every(Number.isNaN)).toBe(true);
  });
});

describe('cornerNormals', () => {
  /** The tilt from z, in whole degrees, of each corner's normal. */
  function tilts(surface: Surface): number[] {
    const normals = cornerNormals(measureFacets(surface), neighboursOf(surface));
    return Array.from(surface.triangles, (_, corner) => {
      const [x, , z] = normals.subarray(3 * corner);
      return Math.round((Math.atan(Math.abs(x / z)) * 180) / Math.PI);
    });
  }

  const roof = (degrees: number) =>
    grid([-1, 0, 1], [0, 1], (x, y) => [x, y, -Math.abs(x) * Math.tan((degrees * Math.PI) / 180)]);

  it('keeps a sharp ridge', () => {
    expect(tilts(roof(30))).toEqual(Array(12).fill(30));
  });

  it('rounds a gentle ridge, whichever way its faces are wound', () => {
    // Two triangles of one side meet one of the other at each end of the ridge: a third of 9.
    const surface = roof(9);
    expect(tilts(surface).slice(0, 6)).toEqual([9, 3, 3, 9, 3, 9]);
    surface.triangles.subarray(6).reverse();
    expect(tilts(surface).slice(0, 6)).toEqual([9, 3, 3, 9, 3, 9]);
  });

  it('lends a sliver the normal of its neighbours', () => {
    expect(tilts(grid([0, 1, 1, 2], [0, 1], (x, y) => [x, y, x]))).toEqual(Array(18).fill(45));
  });
});
