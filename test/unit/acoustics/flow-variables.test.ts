import { expect, test } from 'vitest';
import { enclosureMesh } from '../../../src/core/acoustics/exact/enclosure';
import { calculate } from '../../../src/core/analysis/calculate';
import type { Settings } from '../../../src/core/analysis/parameter';
import { measurePoints } from '../../../src/core/geometry/measure';
import type { Dataset } from '../../../src/core/model/dataset';
import type { Matrix } from '../../../src/core/store/matrix';
import { writeRun } from '../../../src/core/store/write-matrix';
import { analyse, expectClose, openMesh, tabulate } from '../../support/calculate';
import type { Analysed } from '../../support/calculate';

const TIME = { frames: 32, step: 1e-3 };
const BOX = enclosureMesh({ dimensions: 3, closed: [0, 1, 2], gap: 1, width: 1, panels: 1 });
/** A square of lines in the plane z = 0. */
const RING = enclosureMesh({ dimensions: 2, closed: [0, 1], gap: 1, width: 1, panels: 2 });

type Field = (point: number, frame: number) => number;
const wave =
  (amplitude: number, mean: number, seed: number): Field =>
  (point, frame) =>
    mean + amplitude * Math.cos((Math.PI * frame) / 8 + seed * (point + 1));
const [p, u, v, w] = [wave(300, 0, 1), wave(1, 0, 2), wave(1, 0, 3), wave(1, 0, 4)];
const rho = wave(0.01, 2, 5);
const flux =
  (field: Field): Field =>
  (point, frame) =>
    rho(point, frame) * field(point, frame);

async function store(on: Analysed, name: string, points: number, field: Field): Promise<Matrix> {
  const [model] = on.dataset.variables[0].components;
  const matrix = { ...model, name, points };
  const rows = tabulate(points * TIME.frames, (at) => field(at % points, Math.floor(at / points)));
  await writeRun(on.storage, matrix, matrix.runs[0].name, [Float64Array.from(rows)]);
  return matrix;
}

async function surface(fields: Record<string, Field | Field[]>, mesh = BOX, pressure = p) {
  const wall = await openMesh(mesh, TIME, (point, _, frame) => pressure(point, frame));
  const variables = [...wall.dataset.variables];
  for (const [name, parts] of Object.entries(fields)) {
    const components = await Promise.all(
      [parts].flat().map((part, at) => store(wall, `${name}${at}`, mesh.shapes.length, part)),
    );
    variables.push({ name, unit: '', unitAssumed: false, components });
  }
  return changed(wall, { variables });
}

const changed = (source: Analysed, change: Partial<Dataset>) =>
  analyse({ ...source, dataset: { ...source.dataset, ...change } });
const hear = async (source: Analysed | Promise<Analysed>, settings: Settings = {}) =>
  (await source).calc('far-field', { observers: '3,2,1', ...settings });

test.each(['frequency', 'time'])(
  'any spelling of the flow gives the same in %s',
  async (method) => {
    const expected = await (await hear(surface({ rho, U: [u, v, w] }), { method })).at();
    const spellings: Record<string, Field | Field[]>[] = [
      { r: () => 0.7, rho, u1: u, u2: v, u3: w },
      { rho, 'U:0': u, 'U:1': v, 'U:2': w },
      { rho, U_0: [w, u, v], U: [u, v, w] },
      { Grid_Velocity: [w, u, v], Density: rho, Momentum: [u, v, w].map(flux) },
      { rho, rhou: flux(u), rhov: flux(v), rhow: flux(w) },
    ];
    for (const fields of spellings)
      expectClose(await (await hear(surface(fields), { method })).at(), expected, 1e-3);
  },
);

test('two components serve only across the span', async () => {
  const nodes = RING.nodes.map((_, at) => RING.nodes[at - (at % 3) + [0, 2, 1][at % 3]]);
  const upright = { ...RING, nodes };
  const expected = await (await hear(surface({ u, v }, RING))).at();
  const turned = await hear(surface({ u, w: v }, upright), { observers: '3,1,2' });
  expectClose(await turned.at(), expected, 1e-3);
  for (const mesh of [upright, BOX])
    await expect(hear(surface({ u, v }, mesh))).rejects.toThrow('u and v has no z component');
  await expect(hear(surface({ Momentum: [u, v, w] }))).rejects.toThrow('only with a density');
});

test('a low absolute pressure is not taken for a compression', async () => {
  const settings = { mach: '0.3', ambientDensity: '0.4' };
  const high = surface({ u, v, w }, BOX, (point, frame) => 26000 + p(point, frame));
  const expected = await (await hear(surface({ u, v, w }), settings)).at();
  expectClose(await (await hear(high, settings)).at(), expected, 0.02);
});

test('one surface may be gauge where another is absolute', async () => {
  const gauge = await surface({ u, v, w });
  const [pressure, ...velocity] = gauge.dataset.variables;
  const raised = await store(gauge, 'raised', 6, (point, frame) => 101325 + p(point, frame));
  const absolute = [{ ...pressure, components: [raised] }, ...velocity];
  const beside = async (variables: Dataset['variables']) => {
    const mesh = { ...BOX, nodes: BOX.nodes.map((value) => value - 2) };
    const points = { mesh, location: 'cell' as const };
    const geometry = measurePoints(points);
    const other = { ...gauge.dataset, name: 'other', points, geometry, variables };
    const settings = { observers: '3,2,1', with: 'other' };
    const dataset = await gauge.run((job) =>
      calculate(job, gauge.dataset, { function: 'far-field', settings }, [other]),
    );
    return analyse({ ...gauge, dataset }).at();
  };
  expectClose(await beside(absolute), await beside(gauge.dataset.variables), 0.05);
});

test('a fluctuating density is not taken for the total', async () => {
  await expect(hear(surface({ u, v, w, rho: wave(1e-5, 2e-5, 1) }))).rejects.toThrow('near zero');
});

test('a wall and air are said to be assumed, where they could be wrong', async () => {
  const notes = async (...given: Parameters<typeof hear>) => (await hear(...given)).notes;
  expect(await notes(surface({ Geschwindigkeit: [u, v, w] }))).toContain('taken as a solid wall');
  expect(await notes(surface({ u, v, w }))).toContain('taken as air');
  expect(await notes(surface({}), { translation: '1,0,0' })).toContain('taken as air');
  for (const source of [surface({}), surface({ rho, u, v, w })])
    expect(await notes(source)).not.toMatch(/taken as (air|a solid)/);
});

test('a motion near the rounding of the coordinates gets a warning', async () => {
  const wall = await surface({});
  const notes = async (amplitude: number) => {
    const nodes: Field = (at, frame) => BOX.nodes[at] * wave(amplitude, 1, 0)(at, frame);
    const motion = await store(wall, `motion${amplitude}`, BOX.nodes.length, nodes);
    return (await hear(changed(wall, { motion }))).notes;
  };
  expect(await notes(2e-5)).toContain('moves by only about');
  expect(await notes(2e-3)).not.toContain('moves by only about');
});
