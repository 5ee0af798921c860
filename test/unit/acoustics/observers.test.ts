import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OBSERVERS, placeObservers } from '../../../src/core/acoustics/observers';
import type { Around, ObserverValues } from '../../../src/core/acoustics/observers';
import { parseObservers, writeObservers } from '../../../src/core/acoustics/observers/list';
import { NO_SOURCE } from '../../../src/core/analysis/whole-calculation';
import { distance, vectorAt } from '../../../src/core/geometry/vector';
import { expectClose } from '../../support/calculate';
import { sum } from '../../support/numbers';

const AROUND: Around = { centre: [1, 2, 3], size: 1.5 };

function place(settings: Record<string, string>, around = AROUND) {
  const values = Object.entries(OBSERVERS).map(([key, { parse, fallback }]) => [
    key,
    parse(settings[key] ?? fallback, NO_SOURCE),
  ]);
  return placeObservers(Object.fromEntries(values) as ObserverValues, around);
}

describe('a list of observers', () => {
  test.each([
    ['0,0,50; 6.5,8,0'],
    ['0 0 50;6.5 8 0;'],
    ['\ufeffx,y,z\r\n0,0,50\r\n\r\n6.5,8,0\r\n'],
    ['# x y z\n  0   0  50 # above\n6.5d0 8 0'],
    ['Z [mm],X [mm],Y [mm]\n50000,0,0\n0,6500,8000'],
    ['x (cm) y (cm) z (cm)\n0 0 5000\n650 800 0'],
    ['x_mm,y_mm,z_mm\n0,0,50000\n6500,8000,0'],
    ['x,y,z\nmm,mm,mm\n0,0,50000\n6500,8000,0'],
    ['2\n(\n(0 0 50) // above\n(6.5 8 0)\n);'],
    ['(0 0 50) (6.5 8 0)'],
    ['[0, 0, 50]\n[6.5, 8, 0]'],
    ['x;y;z\n0;0;50\n6,5;8;0'],
    ['0,0;0,0;50,0\n6,5;8,0;0,0'],
    ['0,0\t0,0\t50,0\n6,5\t8\t0'],
    ['0 0 50\n6,5 8 0'],
    ['1 0 0 50\n2 6.5 8 0'],
    [',x,y,z\n0,0,0,50\n1,6.5,8,0'],
    ['"Points:0","Points:1","Points:2"\n0,0,50\n6.5,8,0'],
    ['Microphones\n0,0,50\n6.5,8,0'],
    ['Above: 0,0,50; Mic 2: 6.5, 8, 0', 'Above', 'Mic 2'],
    ['name,x,y,z\n"a, b",0,0,50\nMic 2,6.5,8,0', 'a, b', 'Mic 2'],
    ['A 0 0 50\nB 6.5 8 0', 'A', 'B'],
    ['0,0,50,A\n6.5,8,0,B', 'A', 'B'],
    ['Mic 1\t0\t0\t50\nMic 2\t6.5\t8\t0', 'Mic 1', 'Mic 2'],
    ['id;Label;x;y;z\n7;A;0;0;50\n9;B;6,5;8;0', 'A', 'B'],
  ])('reads %j', (text, first = '', second = '') => {
    const { positions, names } = parseObservers(text);
    expectClose(positions, [0, 0, 50, 6.5, 8, 0]);
    expect(names).toEqual([first, second]);
  });

  test.each([
    ['0,0,50\n6,8', /Line 2: it has 2 values/],
    ['0,0,50\n6,,0', /Line 2/],
    ['0\t\t50\t1\n6\t8\t0\t1', /Line 1/],
    ['5,0,0,50\n7,6,8,0', /Line 1: it has 4 numbers/],
    ['0,0,5O', /Line 1: "5O" is not a number/],
    ['1O,0,50', /Line 1: "1O" is not a number/],
    ['0 0 50 mm', /"mm" is not a number/],
    ['3\n0,0,50\n6,8,0', /Line 1: it announces 3/],
    ['r,theta,phi\n10,0,90', /Line 1: these headings/],
    ['x [mm],y,z\n1,2,3', /only some/],
    ['x/D,y/D,z/D\n1,2,3', /not a length/],
    ['x,y,height\n1,2,3', /"height" may be a coordinate/],
    ['# positions in mm\n1,2,3', /Line 1: it speaks of mm/],
    ['1,250;2;3', /decimals or thousands/],
    ['0,(1.5),50', /Line 1: "\(1.5\)" is not/],
    ['#DIV/0!,0,50\n6,8,0', /Line 1/],
    ['about 1,0,50\n6,8,0', /Line 1/],
    ['x,y,z\nlater\n6,8,0', /Line 2/],
    ['# nothing', /no positions/],
    ['name,x,y,z\nA,0,0,1\nB,0,2,0\nTotal,0,2,1', /Line 4: "Total" looks like a summary/],
    ['Nr;x;y;z\n1;0;0;1\n2;0;2;0\nSumme;0;2;1', /Line 4: "Summe"/],
    ['A: 0,0,1\nB: 0,2,0\nMean: 0,1,0.5', /Line 3: "Mean"/],
    ['x [mm];y [mm];z [mm]\n1.250;0;500', /Line 2: "1.250" may have decimals or thousands/],
    ['x [mm]\ty [mm]\tz [mm]\n1.250\t0\t500', /Line 2: "1.250" may have decimals or thousands/],
    ['x;y;z\n1;0;5\n#BEZUG!;0;5', /Line 3: "#BEZUG!" is not a number/],
  ])('refuses %j', (text, message) => {
    expect(() => parseObservers(text)).toThrow(message);
  });

  test('says how it read a number that a spreadsheet may have grouped', () => {
    const fact = (observers: string) => place({ observers }).facts[0].text;
    expect(fact('0\t0\t1.000')).toBe('1, as listed; "1.000" read as 1, not as thousands');
    expect(fact('0.5\t0\t1.000')).toBe('1, as listed');
    expect(fact('0,0,1.000')).toBe('1, as listed');
  });

  test('reads back what it writes, whatever the names', async () => {
    const coordinate = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
    const observer = fc.record({
      name: fc.string().map((name) => name.trim()),
      position: fc.tuple(coordinate, coordinate, coordinate),
    });
    await fc.assert(
      fc.property(fc.array(observer, { minLength: 1, maxLength: 4 }), (observers) => {
        const { positions, names } = parseObservers(writeObservers(observers));
        expect([...positions]).toEqual(observers.flatMap(({ position }) => position));
        expect(names).toEqual(observers.map(({ name }) => name));
      }),
      { numRuns: 300 },
    );
  });

  test('gives finite positions or a message for any text', async () => {
    const unit = fc.constantFrom(...'0123 ,;.\t\n()[]#:"xyz-e');
    await fc.assert(
      fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
        let positions: Float64Array = new Float64Array();
        try {
          ({ positions } = parseObservers(text));
        } catch (error) {
          expect((error as Error).name).toBe('InputError');
        }
        expect(positions.every(Number.isFinite)).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });

  test('puts two columns in the plane of the flow, and wins over a layout', () => {
    const flat: Around = { ...AROUND, axis: [0, -1, 0] };
    expect([...place({ observers: '5,6', layout: 'sphere' }).positions]).toEqual([5, 6, 3]);
    expect([...place({ observers: '5,6' }, flat).positions]).toEqual([5, 2, 6]);
    expect([...place({ observers: 'z,x\n5,6' }, flat).positions]).toEqual([6, 2, 5]);
  });
});

describe('layouts', () => {
  test('by default a circle lies well outside the source, named by angle', () => {
    const { points, positions } = place({});
    expect(points).toMatchObject({ count: 36, names: expect.arrayContaining(['0°', '350°']) });
    expect([0, 9].map((at) => vectorAt(positions, at))).toEqual([
      [21, 2, 3],
      [1, 22, 3],
    ]);
  });

  test('a circle turns right-handed about its axis from the first angle', () => {
    const settings = {
      layoutAxis: '2,0,0',
      layoutRadius: '2',
      observerCount: '2',
      firstAngle: '30',
    };
    expectClose(place(settings).positions, [1, 2 + Math.sqrt(3), 4, 1, 2 - Math.sqrt(3), 2]);
  });

  test('a sphere and a plane are meshes of the right area', () => {
    const { positions, geometry } = place({ layout: 'sphere', layoutRadius: '2' });
    expect(sum([...geometry.sizes]) / (16 * Math.PI)).toBeCloseTo(0.995, 2);
    for (let node = 0; node < positions.length / 3; node++)
      expect(distance(vectorAt(positions, node), AROUND.centre)).toBeCloseTo(2, 12);
    const flat = place({ layout: 'plane', layoutSize: '4,2', observerCounts: '3,2' });
    expect(sum([...flat.geometry.sizes])).toBeCloseTo(8, 12);
    expect(vectorAt(flat.positions, 5)).toEqual([3, 3, 23]);
  });

  test('counts are bounded', () => {
    expect(() => place({ layout: 'sphere', observerCount: '3600' })).toThrow(/The most is/);
    expect(() => place({ layout: 'plane', observerCounts: '1000' })).toThrow(/The most is/);
  });
});
