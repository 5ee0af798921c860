import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extractSurface, type Surface } from '../../../src/core/geometry/surface';
import { Shape, type Mesh } from '../../../src/core/model/mesh';
import {
  buildMesh,
  cell,
  CUBE,
  singleCell,
  U_SHAPE,
  unevenVolume,
  uPrism,
} from '../../support/meshes';

const surfaceOf = (mesh: Mesh) => extractSurface({ mesh, location: 'cell' });

/** The triangles' total and least area, and the volume they enclose if they all face outwards. */
function integrate({ positions, triangles }: Surface) {
  const totals = { area: 0, least: Infinity, volume: 0 };
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => positions.subarray(3 * triangles[at + k]));
    const normal = [1, 2, 3].map((k) => {
      const [i, j] = [k % 3, (k + 1) % 3];
      return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
    });
    totals.area += Math.hypot(...normal) / 2;
    totals.least = Math.min(totals.least, Math.hypot(...normal) / 2);
    totals.volume += (normal[0] * a[0] + normal[1] * a[1] + normal[2] * a[2]) / 6;
  }
  return totals;
}

function edgeNames({ edges, vertexNodes }: Surface): string[] {
  const ends = (edge: number) => [0, 1].map((end) => vertexNodes[edges[2 * edge + end]]);
  return Array.from({ length: edges.length / 2 }, (_, edge) => ends(edge).sort().join('')).sort();
}

describe('extractSurface', () => {
  it('gives a hexahedron twelve triangles and its twelve real edges', () => {
    const surface = surfaceOf(singleCell(Shape.hexahedron, CUBE));
    expect(surface.triangles).toHaveLength(36);
    expect(edgeNames(surface).join(' ')).toBe('01 03 04 12 15 23 26 37 45 47 56 67');
  });

  it('keeps exactly the outside of a mixed volume, facing outwards', async () => {
    const side = fc.integer({ min: 1, max: 9 });
    await fc.assert(
      fc.property(side, side, side, fc.integer(), (nx, ny, nz, seed) => {
        const surface = surfaceOf(unevenVolume(nx, ny, nz, seed));
        const quads = 2 * (nx * ny + ny * nz + nz * nx);
        expect(surface.triangleCells).toHaveLength(2 * quads);
        expect(surface.edges).toHaveLength(4 * quads);
        expect(surface.vertexNodes).toHaveLength(quads + 2);
        expect(integrate(surface).area).toBeCloseTo(6, 5);
        expect(integrate(surface).volume).toBeCloseTo(1, 5);
      }),
    );
  });

  it('hides the face between a wedge and a tetrahedron', () => {
    const cells = [cell(Shape.wedge, 0, 3, 1, 4, 7, 5), cell(Shape.tetrahedron, 4, 5, 7, 8)];
    const surface = surfaceOf(buildMesh([...CUBE, [0, 0, 2]], cells));
    expect([...surface.triangleCells]).toEqual([0, 0, 0, 0, 0, 0, 0, 1, 1, 1]);
    expect(integrate(surface).volume).toBeCloseTo(1 / 2 + 1 / 6, 6);
  });

  it('covers a non-convex polyhedron exactly', async () => {
    await fc.assert(
      fc.property(fc.integer(), (seed) => {
        const { area, volume } = integrate(surfaceOf(uPrism(seed)));
        expect([area, volume]).toEqual([expect.closeTo(2 * 7 + 2 * 16, 6), expect.closeTo(14, 6)]);
      }),
    );
  });

  it('covers star-shaped polygons exactly, in any plane and sense', async () => {
    const radii = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 4, maxLength: 24 });
    await fc.assert(
      fc.property(radii, fc.integer({ min: 0, max: 359 }), (radius, degrees) => {
        const sector = (2 * Math.PI) / radius.length;
        const tilt = (degrees * Math.PI) / 180;
        const nodes = radius.map((r, corner) => {
          const y = r * Math.sin(corner * sector);
          return [r * Math.cos(corner * sector), y * Math.cos(tilt), y * Math.sin(tilt)];
        });
        const products = radius.reduce((total, r, corner) => total + r * radius.at(corner - 1)!, 0);
        const { area } = integrate(surfaceOf(singleCell(Shape.polygon, nodes)));
        expect(area / ((products * Math.sin(sector)) / 2)).toBeCloseTo(1, 5);
      }),
      { numRuns: 1000 },
    );
  });

  it('makes no slivers at hanging nodes, whichever corner comes first', () => {
    const ring = U_SHAPE.toSpliced(1, 0, [1, 0, 0], [2, 0, 0]);
    for (const first of ring.keys()) {
      const nodes = [...ring.slice(first), ...ring.slice(0, first)];
      const { area, least } = integrate(surfaceOf(singleCell(Shape.polygon, nodes)));
      expect(area).toBe(7);
      expect(least).toBeGreaterThanOrEqual(0.5);
    }
  });

  it('finishes on a polygon that crosses itself', () => {
    const bowTie = buildMesh(CUBE, [cell(Shape.polygon, 0, 2, 1, 3)]);
    expect(edgeNames(surfaceOf(bowTie))).toEqual(['02', '03', '12', '13']);
  });

  it('puts 2D cells first, in place of the outer faces they cover', () => {
    const cells = [cell(Shape.hexahedron, ...CUBE.keys()), cell(Shape.quad, 6, 5, 4, 7)];
    const surface = surfaceOf(buildMesh(CUBE, cells));
    expect([...surface.triangleCells]).toEqual([1, 1, ...new Array(10).fill(0)]);
  });

  it('keeps a fine cell far from the origin, and only the nodes in use', () => {
    const nodes = CUBE.map((node) => node.map((coordinate) => 4096 + coordinate / 2 ** 20));
    const cells = [cell(Shape.line, 0, 6), cell(Shape.triangle, 1, 2, 3)];
    const { origin, positions, vertexNodes } = surfaceOf(buildMesh(nodes, cells));
    expect(origin).toEqual([4096 + 2 ** -21, 4096 + 2 ** -21, 4096]);
    expect([...vertexNodes]).toEqual([1, 2, 3]);
    expect([...positions].map((x) => x * 2 ** 21)).toEqual([1, -1, 0, 1, 1, 0, -1, 1, 0]);
  });

  it('is empty, with a finite origin, for a mesh without cells', () => {
    const { origin, triangles } = surfaceOf(buildMesh(CUBE, []));
    expect([origin, triangles.length]).toEqual([[0, 0, 0], 0]);
  });

  it('numbers merged cells and nodes by their points', () => {
    const mesh = buildMesh(CUBE, [cell(Shape.triangle, 0, 1, 2), cell(Shape.triangle, 4, 5, 6)]);
    const cells = { count: 2, pointOf: Uint32Array.of(1, 0) };
    const nodes = { count: 3, pointOf: Uint32Array.of(0, 0, 1, 1, 2, 2, 1, 1) };
    const byCell = extractSurface({ mesh, location: 'cell', merged: cells });
    const byNode = extractSurface({ mesh, location: 'node', merged: nodes });
    expect([...byCell.triangleCells]).toEqual([1, 0]);
    expect([...byNode.vertexNodes]).toEqual([0, 0, 1, 2, 2, 1]);
  });

  it.each(['cell', 'node'] as const)(
    'marks each %s of a line, sized by the spacing',
    (location) => {
      const nodes = Array.from({ length: 51 }, (_, node) => [2 * node, 0, 0]);
      const lines = nodes.slice(1).map((_, node) => cell(Shape.line, node, node + 1));
      const surface = extractSurface({ mesh: buildMesh(nodes, lines), location });
      const count = location === 'cell' ? 50 : 51;
      // Octahedra of radius 0.9, facing outwards.
      expect(integrate(surface).volume).toBeCloseTo((count * 4 * 0.9 ** 3) / 3, 3);
      surface.triangles.forEach((vertex, corner) => {
        const x = surface.positions[3 * vertex] + surface.origin[0];
        const point = Math.round((location === 'cell' ? x - 1 : x) / 2) + 0;
        expect(surface.vertexNodes[vertex]).toBe(point);
        expect(surface.triangleCells[Math.floor(corner / 3)]).toBe(point);
      });
    },
  );

  it('marks a lone point, and a vertex beside faces', () => {
    const lone = extractSurface({ mesh: buildMesh([[1, 2, 3]], []), location: 'node' });
    expect(integrate(lone).volume).toBeGreaterThan(0);
    const mesh = buildMesh(CUBE, [cell(Shape.triangle, 0, 1, 2), cell(Shape.vertex, 7)]);
    const { vertexNodes } = extractSurface({ mesh, location: 'node' });
    expect([...new Set(vertexNodes)]).toEqual([0, 1, 2, 7]);
  });
});
