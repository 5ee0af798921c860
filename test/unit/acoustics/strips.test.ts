import { describe, expect, it } from 'vitest';
import type { Settings } from '../../../src/core/analysis/parameter';
import { cutIntoPanels } from '../../../src/core/acoustics/surface/cut-cells';
import { Shape } from '../../../src/core/model/mesh';
import { cosine, expectClose, openMesh, tabulate } from '../../support/calculate';
import type { Analysed } from '../../support/calculate';
import { buildMesh, cell } from '../../support/meshes';
import { sum } from '../../support/numbers';

const [RINGS, ROUND] = [6, 8];
const RECORD = { frames: 64, step: 1 / 1600 };
const NODES = tabulate((RINGS + 1) * ROUND, (node) => node).map((node) => {
  const polar = (Math.PI * (Math.floor(node / ROUND) + 0.5)) / (RINGS + 1);
  const turn = (2 * Math.PI * (node % ROUND)) / ROUND;
  return [Math.sin(polar) * Math.cos(turn), Math.sin(polar) * Math.sin(turn), Math.cos(polar)];
});
const pressureOn = (band: number, time: number) => (band + 1) * cosine(100, time, band);
const bands = tabulate(RINGS, (band) => band);

/** Each band round a sphere is a strip, as its outline. The last is given as triangles. */
function sphere(isCut: (band: number) => boolean) {
  const bandOf: number[] = [];
  const cells = bands.flatMap((band) => {
    const [upper, lower] = [band, band + 1].map((ring) =>
      tabulate(ROUND + 1, (at) => ring * ROUND + (at % ROUND)),
    );
    const own = isCut(band)
      ? tabulate(ROUND, (at) => at).flatMap((at) => [
          cell(Shape.triangle, upper[at], lower[at], upper[at + 1]),
          cell(Shape.triangle, upper[at + 1], lower[at], lower[at + 1]),
        ])
      : [cell(Shape.polygon, upper[0], ...lower, ...upper.slice(1).reverse())];
    bandOf.push(...own.map(() => band));
    return own;
  });
  return openMesh(buildMesh(NODES, cells), RECORD, (at, time) => pressureOn(bandOf[at], time));
}

const strips = await sphere((band) => band === RINGS - 1);
const triangles = await sphere(() => true);

describe('strips that wind round a body', () => {
  it.each<Settings>([
    { method: 'frequency', mach: '0.2,0,0' },
    { method: 'time' },
    { rotationRpm: '300', rotationAxis: '1,0,0' },
  ])('radiate as their triangles do, with %o', async (settings) => {
    const [found, expected] = await Promise.all(
      [strips, triangles].map(async (source) =>
        (await source.calc('far-field', { observers: '3,4,5', ...settings })).at(),
      ),
    );
    expect(Math.max(...expected)).toBeGreaterThan(0.01);
    expectClose(found, expected, 1e-6);
  });

  it('each get the share of their triangles, over their true area', async () => {
    async function shares(source: Analysed) {
      const map = await source.calc('far-field-map', { observers: '3,4,5', bands: '50-150' });
      const { sizes } = map.dataset.geometry;
      return (await map.row()).map((share, at) => share * sizes[at]);
    }
    const [found, each] = await Promise.all([strips, triangles].map(shares));
    const last = 2 * ROUND * (RINGS - 1);
    const summed = tabulate(RINGS - 1, (band) =>
      sum(each.slice(2 * ROUND * band, 2 * ROUND * (band + 1))),
    );
    expectClose(found, [...summed, ...each.slice(last)], 1e-4);
    expect(sum(found)).toBeCloseTo(100, 4);
  });
});

it.each([
  ['a long flat strip', '0,0 0,1 1,1 2,1 3,1 4,1 4,0 3,0 2,0 1,0', 8],
  ['a hexagon', '2,0 1,2 -1,2 -2,0 -1,-2 1,-2', undefined],
  ['a square with hanging nodes', '0,0 1,0 2,0 2,1 2,2 1,2 0,2 0,1', undefined],
  ['a polygon that is not convex', '0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3', undefined],
])('%s is cut only if it is no ordinary polygon', (_, corners, count) => {
  const nodes = corners.split(' ').map((corner) => [...corner.split(',').map(Number), 0]);
  const mesh = buildMesh(nodes, [cell(Shape.polygon, ...nodes.keys())]);
  expect(cutIntoPanels(mesh, 0)?.length).toBe(count);
});
