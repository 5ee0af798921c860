import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { movedPanels, resolution } from '../../../src/core/acoustics/surface';
import { addScaled, cross, dot, scale, unit } from '../../../src/core/geometry/vector';
import type { Vector } from '../../../src/core/geometry/vector';
import { Shape } from '../../../src/core/model/mesh';
import { expectClose } from '../../support/calculate';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { CUBE, singleCell } from '../../support/meshes';
import { load } from '../../support/pool';
import { seededRandom } from '../../support/random';
import {
  areaFacing,
  cube,
  cubeMesh,
  integrate,
  meshOf,
  middle,
  moved,
  reversed,
  ring,
  survey,
  volumeOf,
} from '../../support/surfaces';
import type { Facet } from '../../support/surfaces';

const ORIGIN: Vector = [0, 0, 0];
const sphere = (panels: number) => moved(cube(panels), unit);
const where = (facets: Facet[], test: (centre: Vector) => boolean) =>
  facets.filter((facet) => test(middle(facet)));
const resized = (facets: Facet[], factor: number) =>
  facets.map((facet) =>
    facet.map((corner) => addScaled(scale(corner, factor), middle(facet), 1 - factor)),
  );

/** Turned about a random axis, renumbered, and with about half of the facets reversed. */
function scrambled(facets: Facet[], seed: number): Facet[] {
  const random = seededRandom(seed);
  const axis = unit([random() - 0.5, random() - 0.5, random() - 0.5]);
  const angle = 6 * random();
  const turn = (corner: Vector) =>
    addScaled(
      addScaled(scale(corner, Math.cos(angle)), cross(axis, corner), Math.sin(angle)),
      axis,
      dot(axis, corner) * (1 - Math.cos(angle)),
    ).map(Math.fround) as Vector;
  return moved(facets, turn)
    .map((facet) => ({ key: random(), facet: random() < 0.5 ? facet.reverse() : facet }))
    .sort((a, b) => a.key - b.key)
    .map(({ facet }) => facet);
}

describe('panels', () => {
  it('join the sides of a cube from several datasets, and count those turned', () => {
    const sides = cube(4);
    const surface = survey([meshOf(reversed(sides.slice(0, 16))), meshOf(sides.slice(16))]);
    expect(surface.said).toEqual({
      Surface: '96 panels, 24 m²',
      Closure: 'Closed',
      Normals: '16 of 96 turned outward',
    });
    expect(volumeOf(surface)).toBeCloseTo(8, 12);
    expect(surface.warnings).toEqual([]);
  });

  it('keep the volume when lumped to nodes or merged', () => {
    const mesh = cubeMesh(4);
    expect(volumeOf(survey({ mesh, location: 'node' }))).toBeCloseTo(8, 12);
    const pointOf = new Uint32Array(96).map((_, face) => face >> 4);
    const merged = survey({ mesh, location: 'cell', merged: { count: 6, pointOf } });
    expectClose(merged.panels[0].centres, [...merged.panels[0].normals]);
    expect(volumeOf(merged)).toBeCloseTo(8, 12);
    expect(merged.panelWidth).toBe(2);
  });

  it('follow moving nodes with the same senses', () => {
    const mesh = meshOf(reversed(cube(2)));
    const panels = movedPanels(
      survey(mesh).layouts[0],
      mesh.nodes.map((x) => 2 * x + 5),
    );
    expect(volumeOf({ panels: [panels], dimensions: 3 })).toBeCloseTo(64, 10);
  });

  it('are refused without faces', () => {
    expect(() => survey({ count: 3 })).toThrow('points but no faces');
    expect(() => survey(singleCell(Shape.hexahedron, CUBE))).toThrow('only volume cells');
  });

  it('resolve what most of their area does, upstream', () => {
    const surface = survey(
      meshOf([...cube(10), ...moved(cube(1).slice(0, 1), (at) => addScaled([5, 0, 0], at, 0.4))]),
    );
    const medium = { soundSpeed: 340, density: 1, mach: [0.3, 0.4, 0] as Vector };
    expect(resolution(surface, medium, 80)).toMatchObject({
      limit: expect.closeTo(85),
      warnings: [],
    });
    expect(resolution(surface, medium, 85.01).warnings).toEqual([]);
    expect(resolution(surface, medium, 90).warnings).toHaveLength(1);
  });
});

describe('normals', () => {
  const bodies: Record<string, Facet[]> = {
    sphere: sphere(4),
    'facets with gaps': resized(sphere(4), 0.97),
    'facets that overlap': resized(sphere(4), 1.03),
    'hanging nodes': [...cube(3).slice(0, 27), ...cube(4).slice(48)],
    'planes that overlap': cube(5, 2.6),
    'planes that do not meet': cube(3, 1.8),
    tube: ring(12, [-1, 0, 1]),
    'one-cell ring': ring(12, [-1, 1]),
    lines: moved(ring(12), ([x, y]) => [x, y, 0]),
  };
  it.each(Object.keys(bodies))('point outward however they are given: %s', async (name) => {
    const outward = (seed: number) =>
      areaFacing(survey(meshOf(scrambled(bodies[name], seed))), ORIGIN) === 0;
    await fc.assert(fc.property(fc.nat(), outward), { numRuns: 4 });
  });

  it('are found for each body, joined or not', () => {
    const other = reversed(moved(cube(3), ([x, y, z]) => [x + 4, y, z]));
    expect(volumeOf(survey(meshOf([...cube(3), ...other])))).toBeCloseTo(16, 10);
    const loose = survey(meshOf(resized([...cube(3), ...other], 0.99)));
    expect(volumeOf(loose)).toBeCloseTo(16 * 0.99 ** 2, 10);
    expect(loose.said.Closure).toBe('Closed, in unjoined pieces');
    expect(loose.warnings).toEqual([]);
  });

  it('can be kept or flipped, with a warning where that is inward', () => {
    const flipped = survey(cubeMesh(2), { normals: 'flip' });
    expect(volumeOf(flipped)).toBeCloseTo(-8, 12);
    expect(flipped.warned).toMatch('24 faces seem to point inward');
    const plate = survey(cubeMesh(2), { parts: 'z-min', normals: 'keep' });
    expect(integrate(plate.panels, (_, normal) => normal[2])).toBe(-4);
  });
});

describe('closure', () => {
  it('finds a tube open, though its normals sum to zero', () => {
    const tube = survey(meshOf(ring(12, [0, 1, 2])));
    expect(tube.said.Closure).toBe('24 open edges, net area 0%');
    expect(tube.warned).toMatch('is open');
  });

  it('warns of what is counted twice or encloses nothing', () => {
    expect(survey([cubeMesh(3), meshOf(moved(sphere(2), (at) => scale(at, 0.05)))]).warned).toMatch(
      'inside another',
    );
    expect(survey([cubeMesh(2), cubeMesh(2)]).warned).toMatch('repeated panels');
    expect(survey(cubeMesh(6, 3.1)).warned).toMatch('enclose nothing');
  });
});

describe('two dimensions', () => {
  it.each([
    ['lines', ring(12), 'auto'],
    ['one cell', reversed(ring(12, [2, 2.01])), 'auto'],
    ['uneven cells', ring(12, [0, 0.1, 0.5, 3]), '2'],
  ])('give the area of a dodecagon from %s', (_, facets, dimensions) => {
    for (const location of ['cell', 'node'] as const) {
      const surface = survey({ mesh: meshOf(facets), location }, { dimensions });
      expect(volumeOf(surface)).toBeCloseTo(3, 10);
      expect(surface.said.Closure).toBe('Closed');
      expect(integrate(surface.panels, ([, , z]) => Math.abs(z))).toBeCloseTo(0, 12);
      expect(surface.stations([[1.1, 0, 7]])[0].position).toEqual([1.1, 0, 0]);
      expect(() => surface.stations([[0.9, 0, 7]])).toThrow('inside');
    }
  });

  it('drop the faces across the span', () => {
    const lids = [0, 1].map((z) => ring(12).map(([[x, y]]): Vector => [x, y, z]));
    const surface = survey(meshOf([...ring(12, [0, 1]), ...lids]));
    expect(volumeOf(surface)).toBeCloseTo(3, 10);
    expect(surface.warned).toMatch('2 faces across the span');
  });

  it('object to what does not fit', () => {
    const thin = meshOf(ring(12, [0, 1]));
    expect(survey(thin, { dimensions: '3' }).warned).toMatch('one cell wide');
    expect(survey(meshOf(ring(12, [0, 1, 2]))).warned).toMatch('use 2 dimensions');
    expect(() => survey(thin).stations([[5, 0, 0]], [0, 0, 0.2])).toThrow('across the span');
    expect(() => survey(meshOf(sphere(3)), { dimensions: '2' })).toThrow('is a contour');
    expect(() => survey(cubeMesh(2), { dimensions: '2', parts: 'z-min' })).toThrow('is a contour');
  });
});

describe('end caps', () => {
  const sides = where(cube(4), ([x]) => x < 0.99);
  const capAt = (x: number) => moved(cube(4).slice(16, 32), ([, y, z]) => [x, y, z]);
  const mesh = meshOf({
    sides: reversed(sides),
    a: reversed(capAt(0.25)),
    b: capAt(0.5),
    c: capAt(1),
  });

  it.each<Record<string, string>>([{ caps: 'a,b,c' }, { capDirection: '2,0,0' }])(
    'are averaged or left out: %o',
    (settings) => {
      const averaged = survey(mesh, { ...settings, endCaps: 'average' });
      expect(volumeOf(averaged)).toBeCloseTo((4 * (1.25 + 1.5 + 2)) / 3, 10);
      expect(averaged.said).toMatchObject({ 'End caps': '3 averaged', Closure: 'Closed' });
      expect(averaged.warnings).toEqual([]);
      const off = survey(mesh, settings);
      expect(integrate(off.panels, () => 1)).toBe(20);
      expect(areaFacing(off, ORIGIN)).toBe(0);
    },
  );

  it('are averaged at both ends', () => {
    const tube = where(sides, ([x]) => x > -0.99);
    const both = meshOf({ tube, caps: [-1, -0.5, 0.5, 1].flatMap(capAt) });
    expect(volumeOf(survey(both, { caps: 'caps', endCaps: 'average' }))).toBeCloseTo(6, 10);
  });

  it('are noticed when not named, and must exist when they are', () => {
    expect(survey(mesh).warned).toMatch('name them as end caps');
    expect(() => survey(mesh, { caps: 'd' })).toThrow('There is no "d"');
    expect(() => survey(mesh, { capDirection: '1,1,1' })).toThrow('No panels face');
  });
});

describe('symmetry planes', () => {
  const quarter = reversed(where(cube(4), ([, y, z]) => y > 0 && z > 0));
  const floor = moved(
    where(quarter, ([, , z]) => z > 0.99),
    ([x, y]) => [x, y, 0],
  );

  it('close a quarter of a cube, and give the images', () => {
    const surface = survey(meshOf([...quarter, ...floor]), {
      symmetry: 'y=0, point 1,1,0 normal 0,0,2 soft',
    });
    expect(surface.said).toMatchObject({
      Closure: 'Closed by symmetry',
      Symmetry: expect.stringContaining('8 panels in a plane'),
    });
    expect(integrate(surface.panels, dot)).toBeCloseTo(6, 12);
    expect(
      surface.stations([[3, 4, 5]], [0.5, 0, 0]).map(({ position, sign }) => [...position, sign]),
    ).toEqual([
      [3, 4, 5, 1],
      [3, -4, 5, 1],
      [3, 4, -5, -1],
      [3, -4, -5, -1],
    ]);
    expect(() => surface.stations([[0.1, -0.1, -0.1]])).toThrow('inside');
    expect(() => surface.stations([[3, 4, 5]], [0, 0.1, 0])).toThrow('stream passes through y=0');
  });

  it.each([
    ['y=0.5', 'both sides'],
    ['y=0, y=3', 'perpendicular'],
    ['ground', 'not a plane'],
  ])('refuse %s', (symmetry, reason) => {
    expect(() => survey(meshOf(quarter), { symmetry })).toThrow(reason);
  });
});

describe('observers', () => {
  const observers: Vector[] = [
    [9, 0, 0],
    [0.2, 0, 0],
    [1, 0.3, 0.1],
    [1.2, 0.25, 0.25],
  ];

  it('inside or on the surface are refused by name, or left out', () => {
    const surface = survey(cubeMesh(4));
    expect(() => surface.stations(observers)).toThrow(
      expect.objectContaining({ key: 'observers', message: expect.stringContaining('(B, C)') }),
    );
    const warnings: string[] = [];
    const stations = surface.stations(observers, ORIGIN, {
      leaveOut: true,
      warn: (text) => warnings.push(text),
    });
    expect(stations.map(({ observer }) => observer)).toEqual([0, 3]);
    expect(warnings[1]).toMatch('(D) lies nearer');
  });

  it('are inside a box with no lid, but not beside a sphere', () => {
    expect(() => survey(meshOf(cube(2).slice(4))).stations([[0.3, 0, 0]])).toThrow('inside');
    expect(survey(meshOf(sphere(4))).stations([[0.8, 0.8, 0.8]])).toHaveLength(1);
  });
});

describe.skipIf(!hasCorpus)('solver output', { timeout: 60_000 }, () => {
  const open = async (path: string) => (await load(diskFiles(corpusPath(path)))).dataset.points;

  it.each([
    ['wall/0.040064', 0.01, 'All turned outward'],
    ['permeable', 0.029497, 'All outward'],
  ])('of a 2D cylinder is a circle: %s', async (folder, radius, Normals) => {
    const surface = survey(await open(`openfoam-cylinder/${folder}`));
    expect(surface.said).toMatchObject({
      Dimensions: '2D, one cell of 0.02 m along z',
      Closure: 'Closed',
      Normals,
    });
    expect(volumeOf(surface) / (Math.PI * radius ** 2)).toBeCloseTo(1, 2);
  });

  it('of CFOAM, a square for each panel, is closed', async () => {
    const surface = survey(await open('cfoam-monopole'));
    expect(surface.said).toMatchObject({ Normals: 'All outward' });
    expect(surface.warnings).toEqual([]);
  });

  it('of a mirror on a plate is open, and faces the flow', async () => {
    const points = await open('openfoam-mirror/walls');
    const surface = survey(points);
    // The flow is above the plate, which is 2.4 m² with the mirror's footprint.
    expect(integrate(surface.panels, (_, normal) => normal[2])).toBeCloseTo(2.4, 5);
    expect(surface.said.Normals).toBe('All turned, by a guess');
    expect(survey(points, { symmetry: 'z=0' }).said.Closure).toBe('Closed by symmetry');
  });
});
