import { describe, expect, it } from 'vitest';
import { extractSurface } from '../../../src/core/geometry/surface';
import { distance, vectorAt } from '../../../src/core/geometry/vector';
import { Shape } from '../../../src/core/model/mesh';
import { arrowSeeds } from '../../../src/core/volume/arrow-seeds';
import { surfacePositions } from '../../../src/core/volume/moving';
import { buildMesh, cell, CUBE, unevenSurface } from '../../support/meshes';
import { areaOf, cloudOf, greatest, runTask, volumeOf } from './volumes';

/** Two cubes, one on the other, and a microphone. */
const mesh = buildMesh(
  [...CUBE, ...CUBE.slice(4).map(([x, y]) => [x, y, 2]), [3, 0, 0]],
  [
    ...[0, 4].map((start) => cell(Shape.hexahedron, ...CUBE.map((_, at) => start + at))),
    cell(Shape.vertex, 12),
  ],
);
mesh.parts = ['low', 'high', 'microphone'].map((name, firstCell) => ({
  name,
  firstCell,
  cells: 1,
}));

describe('hiding parts', () => {
  it('exposes the faces next to them, and keeps the numbering', async () => {
    const surface = await runTask('extractSurface', {
      points: { mesh, location: 'cell' },
      hiddenParts: ['low', 'microphone'],
    });
    expect(areaOf(surface)).toBe(6);
    expect(new Set(surface.triangleCells)).toEqual(new Set([1]));
  });

  it.each(['cell', 'node'] as const)('leaves no markers for their %ss', (location) => {
    expect(
      extractSurface({ mesh, location }, ['low', 'high', 'microphone']).triangles,
    ).toHaveLength(0);
    const cloud = { ...cloudOf(CUBE.slice(0, 3)), parts: mesh.parts };
    expect(new Set(extractSurface({ mesh: cloud, location }, ['high']).vertexNodes)).toEqual(
      new Set([0, 2]),
    );
  });
});

describe('moving geometry', () => {
  it.each(['cell', 'node'] as const)(
    'carries faces and markers along, for %s values',
    (location) => {
      const pointOf = new Uint32Array(location === 'cell' ? 3 : 13);
      const surface = extractSurface({ mesh, location, merged: { count: 1, pointOf } });
      const shift = [0.5, -2, 4];
      const moved = surfacePositions(
        surface,
        Float32Array.from(mesh.nodes, (value, at) => value + shift[at % 3]),
      );
      expect(moved).toHaveLength(3 * (12 + 6));
      expect(
        greatest([...moved].map((value, at) => value - surface.positions[at] - shift[at % 3])),
      ).toBeLessThan(1e-6);
    },
  );
});

describe('arrow seeds', () => {
  // Cells are 40 times wider at one side than at the other.
  const graded = unevenSurface(20, 20, 1);
  graded.nodes = graded.nodes.map((value, at) =>
    at % 3 === 0 ? value ** 2 : at % 3 === 1 ? value : 5,
  );

  it.each(['cell', 'node'] as const)(
    'are even in space, and belong to the %s there',
    (location) => {
      const { source } = volumeOf({ mesh: graded, location });
      const { points, tails, spacing } = arrowSeeds(extractSurface(source.points), location, 400);
      const places = [...points].map((_, at) => vectorAt(tails, at));
      expect(spacing).toBeCloseTo(0.05, 6);
      expect(Math.abs(places.length / 400 - 1)).toBeLessThan(0.15);
      expect(places.filter(([x]) => x < 0.5).length / places.length).toBeCloseTo(0.5, 1);
      expect(places.every((a) => places.every((b) => a === b || distance(a, b) > 0.035))).toBe(
        true,
      );
      const gaps = places.map((place, at) =>
        distance(place, vectorAt(source.geometry.positions!, points[at])),
      );
      expect(greatest(gaps)).toBeLessThan(0.1);
    },
  );

  it('are none on an empty surface', () => {
    const empty = extractSurface({ mesh: graded, location: 'cell' }, ['all']);
    expect(arrowSeeds(empty, 'cell', 100).points).toHaveLength(0);
  });
});
