import { describe, expect, it } from 'vitest';
import { parseContour } from '../../../src/core/sampling/contour';
import { outlineOf } from '../../../src/core/sampling/outline';
import type { OutputPoints, Selection, Transducer, Vector } from '../../../src/core/sampling/spec';
import { near } from '../../support/numbers';
import {
  blocks,
  cubes,
  evenly,
  expectRefusal,
  LOCATIONS,
  positionsOf,
  select,
  sourceOf,
} from './support';

const SQUARE: Vector[] = [
  [2, 1, 2],
  [8, 1, 2],
  [8, 1, 8],
  [2, 1, 8],
];

const prism = (changes: Partial<Transducer> = {}): Transducer => ({
  contour: SQUARE,
  axis: [0, 3, 0],
  length: 8,
  factor: 1,
  shell: false,
  startDisc: true,
  endDisc: true,
  spacing: [0, 0, 0],
  ...changes,
});

describe('a transducer', () => {
  const source = sourceOf(cubes(10));
  const chosenBy = (changes: Partial<Transducer>) =>
    positionsOf(select(source, { transducer: prism(changes) }));

  it.each(LOCATIONS)('counts the %ss of a solid, and of a shell with each disc', (location) => {
    const [side, length] = location === 'cell' ? [6, 8] : [7, 9];
    const count = (changes: Partial<Transducer>) =>
      select(sourceOf(cubes(10), location), { transducer: prism(changes) }).selected;
    const core = (side - 2) ** 2;
    const wall = (side ** 2 - core) * length;
    expect(count({})).toBe(side ** 2 * length);
    expect(count({ contour: SQUARE.toReversed() })).toBe(side ** 2 * length);
    expect(count({ shell: true })).toBe(wall + 2 * core);
    expect(count({ shell: true, endDisc: false })).toBe(wall + core);
    expect(count({ shell: true, startDisc: false, endDisc: false })).toBe(wall);
  });

  it('scales about the centroid of the area, along a slanted axis', () => {
    // The extra corner would move the mean of the corners.
    const contour = SQUARE.toSpliced(1, 0, [3, 1, 2]);
    const expected = positionsOf(source).filter(([x, y, z]) => {
      const t = (y - 1) / 8;
      return t > 0 && t < 1 && Math.max(Math.abs(x - 5 - 2 * t), Math.abs(z - 5)) < 3 - 2.1 * t;
    });
    expect(chosenBy({ contour, axis: [1, 4, 0], length: Math.hypot(2, 8), factor: 0.3 })).toEqual(
      expected,
    );
  });

  it('has a shell one cell thick where the cells vary', () => {
    const lines = [-9, 2.5, 2.6, 2.7, 5, 7.7, 7.8, 19];
    const transducer = prism({ shell: true, startDisc: false, endDisc: false });
    const shell = positionsOf(
      select(sourceOf(blocks(lines, evenly(0, 10, 1), lines)), { transducer }),
    );
    expect(shell).toHaveLength(5 * 5 - 3 * 3);
    expect(shell.filter(([, , z]) => z > 3 && z < 5).map(([x]) => x)).toEqual(near([2.55, 7.75]));
  });

  it('thins each axis to its own spacing', () => {
    const lattice = (xs: number[], ys: number[], zs: number[]) =>
      zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => near([x, y, z]))));
    expect(chosenBy({ spacing: [2, 4, 2.5] })).toEqual(
      lattice([2.5, 4.5, 6.5], [1.5, 5.5], [2.5, 5.5]),
    );
    expect(chosenBy({ spacing: [3, 0, 0] })).toEqual(
      lattice([2.5, 5.5], evenly(1.5, 8.5, 7), evenly(2.5, 7.5, 5)),
    );
  });

  it.each<[Partial<Transducer>, RegExp]>([
    [{ contour: SQUARE.with(2, [8, 2, 8]) }, /not flat/],
    [{ contour: SQUARE.with(2, [4, 1, 4]) }, /not convex/],
    [
      { contour: [0, 2, 4, 1, 3].map((k) => [Math.cos(1.2566 * k), 0, Math.sin(1.2566 * k)]) },
      /not convex/,
    ],
    [{ contour: SQUARE.slice(0, 2) }, /no area/],
    [{ contour: [] }, /no area/],
    [{ axis: [1, 0, 0] }, /plane of the contour/],
    [{ axis: [0, 0, 0] }, /no direction/],
    [{ length: -1 }, /reverse the axis/],
    [{ factor: -1 }, /factor/],
    [{ spacing: [0, -1, 0] }, /spacing/],
    [{ length: 0.1 }, /No element .* x 0.5 to 9.5/],
  ])('refuses %j', (changes, message) => expectRefusal(() => chosenBy(changes), message));
});

describe('parseContour', () => {
  it.each([
    '0,0,0.5; 1,0,0.5; 0,-2,0.5;',
    'x,y,z\r\n0 0 .5\r\n# a remark\r\n1\t0\t5e-1\r\n0, -2, 0.5\r\n0 0 0.5\r\n',
    'TITLE = "a; b"\nVARIABLES = "X", "Y"\n"Z"\nZONE T="i=9"\n I=4, J=1, F=POINT\n' +
      '0.0D+00 0.0D+00 5.0D-01\n1.0d0 0 0.5 0\n-0.2D+01 0.5\n0 0 0.5',
    'x;y;z\n0;0;0,5\n1,0;0;0,5\n0;-2;0,5\n;;',
    '0\t0\t0,5\n1\t0\t0,5\n0,0\t-2,0\t0,5',
    '"Points:0","Points:1","Points:2"\n"0","0","0.5"\n1,0,0.5\n0,-2,0.5',
    '0;0;0,5\n1,000;0;0,5\n0;-2,000;0,5',
    '0\t0\t0.500\n1.000\t0\t0.500\n0\t-2.000\t0.500',
    'ZONE\n0,0 0,0 0,5\n1,0 0,0 0,5\n0,0 -2,0 0,5',
    'variables = p z y x\nzone i=3 datapacking=block\n9 9 9\n.5 .5 .5\n0 0 -2\n0 1 0',
  ])('reads %j', (text) => {
    expect(parseContour(text)).toEqual([
      [0, 0, 0.5],
      [1, 0, 0.5],
      [0, -2, 0.5],
    ]);
  });

  it.each<[string, RegExp]>([
    ['', /at least 3 corners, not 0/],
    ['0,0,0; 1,0,0; 0,0,0', /at least 3 corners, not 2/],
    ['0,0,0; 1,0; 0,1,0', /Corner 2/],
    ['0,0,0; 1,0,O; 0,1,0', /"O"/],
    ['0,0,0\n1,0,0\n#REF!,1,0\n0,1,0', /"#REF!" in the contour is not a number/],
    ['0\t0\t0.5\n1,250\t0\t0.5\n0\t1\t0.5', /points and commas/],
    ['1.250;0;-1\n0;1;-1\n0;0;-1', /"1.250" .* decimals or thousands/],
    ['1,250\t0\t-1\n0\t1\t-1\n0\t0\t-1', /"1,250" .* decimals or thousands/],
    ['ZONE I=4\n0 0 0\n1 0 0\n0 1 0', /its 4 points/],
    ['VARIABLES = X Y\n0 0\n1 0\n0 1', /fewer than 3 variables/],
    ['ZONE\n0 0 0\n1 0 0\nZONE\n0 1 0', /several zones/],
  ])('refuses %j', (text, message) => expectRefusal(() => parseContour(text), message));
});

describe('outlineOf', () => {
  function lengths(selection: Partial<Selection>, output: OutputPoints = { kind: 'field' }) {
    const ends = outlineOf({ selection: { subsample: 0, ...selection }, output });
    return Array.from({ length: ends.length / 6 }, (_, at) =>
      Math.hypot(...[0, 1, 2].map((axis) => ends[6 * at + axis] - ends[6 * at + 3 + axis])),
    );
  }
  const fourEach = (...values: number[]) => near(values.flatMap((value) => Array(4).fill(value)));

  it('draws boxes, prisms, parallelograms and lines', () => {
    const corners: [Vector, Vector, Vector] = [
      [1, 1, 1],
      [4, 1, 1],
      [4, 5, 1],
    ];
    expect(lengths({ crop: { min: [0, 1, 2], max: [1, 3, 5] } })).toEqual(fourEach(1, 2, 3));
    expect(lengths({ transducer: prism({ factor: 2 }) })).toEqual(
      fourEach(6, 12, Math.hypot(3, 8, 3)),
    );
    expect(lengths({}, { kind: 'surface-profile', corners })).toEqual([3, 4, 3, 4]);
    expect(lengths({}, { kind: 'surface-line', corners, count: 2, radius: 0 })).toEqual([5]);
  });

  it('draws what it can of a form that is half filled in', () => {
    expect(lengths({ transducer: prism({ length: NaN }) })).toEqual(fourEach(6));
    expect(lengths({ transducer: prism({ contour: [] }) })).toEqual([]);
    expect(lengths({}, { kind: 'volume-profile', from: [0, 0, 0], to: [NaN, 0, 0] })).toEqual([]);
  });
});
