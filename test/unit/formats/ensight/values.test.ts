import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AsciiCursor } from '../../../../src/core/formats/ensight/ascii-cursor';
import {
  geometryHeader,
  gridCase,
  ints,
  type Item,
  partNodes,
  reals,
} from '../../../support/ensight';
import { ENCODINGS, open, steadyCase } from './open';

/** Nodes 0 and 1 with cells 0 to 2; then node 2 with cell 3. */
const TWO_PARTS = [
  ...geometryHeader(),
  ...partNodes(1, 'a', [[0], [1]]),
  ...['point', ints(1), ints(1), 'bar2', ints(1), ints(1, 2), 'point', ints(1), ints(2)],
  ...partNodes(2, 'b', [[2]]),
  ...['point', ints(1), ints(1)],
];
const [A, B] = [1, 2].map((number) => ['part', ints(number)]);

describe.each(ENCODINGS)('EnSight variables in %s', (encoding) => {
  const read = async (kind: string, values: Item[]) =>
    (await open(steadyCase(TWO_PARTS, kind, values, encoding)))[0].frames[0];

  it('reads a series of scalars and vectors', async () => {
    const variables = {
      p: (x: number, _: number, t: number) => x + 8 * t,
      U: (x: number, y: number, t: number) => [x, -y, t],
    };
    const [grid] = await open(
      gridCase({ variables, cells: [2, 1], frames: 40, timeStep: 0.25, encoding }),
    );
    expect(grid).toMatchObject({ name: 'grid', clock: 'seconds', notes: [] });
    expect(grid.variables).toEqual([
      { name: 'p', unit: '', components: 1 },
      { name: 'U', unit: '', components: 3 },
    ]);
    expect(grid.times).toEqual(Array.from({ length: 40 }, (_, i) => i / 4));
    expect(grid.frames).toEqual(
      grid.times.map((t) => [
        [0.5 + 8 * t, 1.5 + 8 * t],
        [0.5, 1.5],
        [-0.5, -0.5],
        [t, t],
      ]),
    );
  });

  it('places parts and element types given in another order', async () => {
    const values = [...B, 'point', reals(4), ...A, 'bar2', reals(2)];
    values.push('point', reals(1), 'point', reals(3));
    expect(await read('scalar per element', values)).toEqual([[1, 2, 3, 4]]);
  });

  it('leaves an omitted part missing', async () => {
    const found = await read('scalar per node', [...B, 'coordinates', reals(5)]);
    expect(found).toEqual([[NaN, NaN, 5]]);
  });

  it('leaves undefined and unlisted values missing', async () => {
    const found = await read('vector per node', [
      ...[...A, 'coordinates partial', ints(1), ints(2), reals(1, 2, 3)],
      ...[...B, 'coordinates undef', reals(-1e30), reals(4, -1e30, 6)],
    ]);
    expect(found).toEqual([
      [NaN, 1, 4],
      [NaN, 2, NaN],
      [NaN, 3, 6],
    ]);
  });

  it.each([
    ['symm', [11, 22, 33, 12, 13, 23], [11, 12, 13, 22, 23, 33]],
    ['asym', [11, 12, 13, 21, 22, 23, 31, 32, 33], [11, 12, 13, 21, 22, 23, 31, 32, 33]],
  ])('gives a tensor %s row by row', async (kind, written, expected) => {
    const found = await read(`tensor ${kind} per element`, [...B, 'point', reals(...written)]);
    expect(found.map((component) => component[3])).toEqual(expected);
  });
});

describe('EnSight ASCII numbers', () => {
  const parse = (text: string, count: number) => [
    ...new AsciiCursor(new TextEncoder().encode(text), 'p').reals(count),
  ];

  it.each([
    ['-1.00000e+00-2.00000e+00 3.00000e-01', [-1, -2, 0.3]],
    ['1.00000e+0012.00000e-001', [10, 0.2]],
    ['-1.5-100.5-2.5', [-1.5, -100.5, -2.5]],
    [' 0.12500D+03\r\n 0.50000-100\r\n', [125, 0.5e-100]],
    ['101325.0012 .5 +7. 12', [101325.0012, 0.5, 7, 12]],
    ['nan -nan(ind) Infinity 1', [NaN, NaN, NaN, 1]],
  ])('reads %j', (text, expected) => {
    expect(parse(text, expected.length)).toEqual(expected);
  });

  it("agrees to the last bit with JavaScript's parser", async () => {
    const finite = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer().map((n) => n / 977),
    );
    await fc.assert(
      fc.property(finite, fc.integer({ min: 0, max: 20 }), (value, digits) => {
        const text = value.toExponential(digits);
        expect(parse(text, 1)).toEqual([Number(text)]);
      }),
      { numRuns: 2000 },
    );
  });

  it('reads files with Windows line ends', async () => {
    const files = gridCase({ variables: { p: (x) => x }, cells: [2, 1], encoding: 'ascii' });
    for (const [path, content] of Object.entries(files)) {
      const text = typeof content === 'string' ? content : new TextDecoder().decode(content);
      files[path] = text.replaceAll('\n', '\r\n');
    }
    const [{ frames, mesh }] = await open(files);
    expect(mesh.parts[0].name).toBe('grid');
    expect(frames).toEqual(Array(8).fill([[0.5, 1.5]]));
  });
});
