import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readBlade } from '../../../src/core/acoustics/rotor/tables/blade-table';
import { readLoads } from '../../../src/core/acoustics/rotor/tables/load-table';
import { readPolar } from '../../../src/core/acoustics/rotor/tables/polar-table';
import { isInputError } from '../../../src/core/model/input-error';
import { akima, slopeAt, valueAt } from '../../../src/core/signal/akima';
import { expectClose } from '../../support/calculate';
import { make } from '../../support/rotor';

const DEGREE = Math.PI / 180;

const XFOIL = `
       XFOIL         Version 6.99

 Calculated polar for: NACA 2412

 1 1 Reynolds number fixed          Mach number fixed

 xtrf =   1.000 (top)        1.000 (bottom)
 Mach =   0.000     Re =     1.000 e 6     Ncrit =   9.000  9.000

   alpha    CL        CD       CDp       CM     Top_Xtr  Bot_Xtr
  ------ -------- --------- --------- -------- -------- --------
   0.000   0.2400   0.00560   0.00050  -0.0520   0.6500   0.6800
   2.000   0.4500   0.00580   0.00080  -0.0480   0.5300   0.9700
   0.000   0.2401   0.00560   0.00050  -0.0520   0.6500   0.6800
  -2.000   0.0200   0.00660   0.00070  -0.0540   0.7800   0.3000
`;

describe("a rotor's tables", () => {
  it('are read alike in any order, case, unit and punctuation', async () => {
    const thousandths = fc.integer({ min: 2000, max: 60_000 }).map((value) => value / 1000);
    const styles = [
      [',', '.'],
      [', ', '.'],
      [';', ','],
      ['; ', '.'],
      ['\t', ','],
      ['   ', ','],
      [' ', '.'],
    ];
    await fc.assert(
      fc.property(
        fc.record({
          rows: fc.array(fc.tuple(thousandths, thousandths), { minLength: 1, maxLength: 5 }),
          order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
          style: fc.constantFrom(...styles),
          length: fc.constantFrom<[string, number]>(
            ['', 1],
            ['_mm', 1e3],
            [' [cm]', 100],
            [' (m)', 1],
          ),
          angle: fc.constantFrom<[string, number]>(
            ['', 1],
            ['_deg', 1],
            ['/°', 1],
            [' [rad]', DEGREE],
          ),
          title: fc.constantFrom('', '# ', 'Blade 2 of 3\n\n', '\uFEFF'),
          ending: fc.constantFrom('\n', '\r\n'),
          shout: fc.boolean(),
        }),
        ({ rows, order, style: [separator, mark], length, angle, title, ending, shout }) => {
          const cells = rows.map(([chord, twist], at) =>
            [(at + 0.5) * length[1], chord * length[1], twist * angle[1]].map((value) =>
              String(value).replace('.', mark),
            ),
          );
          // Between semicolons, a lone "2.001" may be a spreadsheet's two thousand and one.
          const dotted = cells.flat().filter((cell) => cell.includes('.'));
          fc.pre(separator !== '; ' || !dotted.every((cell) => /^[1-9]\d{0,2}\.\d{3}$/.test(cell)));
          const lines = [[`r${length[0]}`, `chord${length[0]}`, `twist${angle[0]}`], ...cells];
          const text =
            title + lines.map((line) => order.map((at) => line[at]).join(separator)).join(ending);
          const { radius, chord, twist } = readBlade(shout ? text.toUpperCase() : text);
          expectClose(
            radius.values,
            rows.map((_, at) => at + 0.5),
          );
          expectClose(
            chord.values,
            rows.map(([value]) => value),
          );
          expectClose(
            twist!.values,
            rows.map(([, value]) => value * DEGREE),
          );
        },
      ),
    );
  });

  it('give finite numbers or a refusal, however they are damaged', async () => {
    const text = 'r,c,alpha,cl,cd,Np,Tp\n0.2,0.1,-5,-0.2,0.01,3,1\n0.4,0.1,9,1.1,0.02,5,2';
    const junk = fc.constantFrom('', ',', ';', ' ', '\n', '"', '-', 'e999', 'nan', '#', '[');
    await fc.assert(
      fc.property(fc.nat(text.length), fc.nat(4), junk, (at, cut, insert) => {
        for (const read of [readBlade, readLoads, readPolar]) {
          try {
            const found = read(text.slice(0, at) + insert + text.slice(at + cut));
            expect(JSON.stringify(found)).not.toContain('null');
          } catch (error) {
            if (!isInputError(error)) throw error;
          }
        }
      }),
    );
  });

  it("take XFOIL's polar, sorted, and a line of units", () => {
    const { alpha, cl, cd } = readPolar(XFOIL);
    expectClose(
      [...alpha, ...cl, ...cd],
      [-2 * DEGREE, 0, 2 * DEGREE, 0.02, 0.24, 0.45, 0.0066, 0.0056, 0.0058],
    );
    const blade = readBlade('r/R c/R c t/c\n(-) (-) (mm) (%)\n# 0.4 0.1 40 12\n0.5 0.1 40 12');
    expect(blade).toMatchObject({
      radius: { of: 'tip', values: [0.5] },
      chord: { values: [0.04] },
      thickness: { of: 'chord', values: [0.12] },
    });
  });

  it.each([
    [readBlade, '0.1 0.2 30', 'names their 3 columns'],
    [readBlade, 'r,radius,c\n1,1,1', 'Both "r" and "radius"'],
    [readBlade, 'r,c,twist\n1,1,0.4', 'degrees or radians'],
    [readBlade, 'r,c,thickness\n1,1,0.1', 'unit of "thickness"'],
    [readBlade, 'r,c,t/c\n1,1,12', 'more than the chord'],
    [readBlade, 'r,c\n1,1\n3,1\n2,1', 'line 4'],
    [readBlade, 'r c\n1,200 0.5', 'points and commas'],
    [readBlade, 'r [mm];c [mm]\n1.000;100\n1.250;80', '"1.000" may have decimals or thousands'],
    [readBlade, 'r;c\n1;1\n#BEZUG!;1\n3;1', "Line 3 starts with a spreadsheet's error"],
    [readBlade, 'r,c\n1,x\n2,1', 'Line 2'],
    [readLoads, 'r,Np [N],Tp [N]\n1,1,1', 'unit of "Np [N]"'],
    [readLoads, 'Np,fc\n1,1', 'Keep one pair'],
    [readPolar, 'alpha,cl,cd\n5,1,0\n5,0.8,0', 'one Reynolds number'],
  ])('refuse what is ambiguous: %#', (read, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe('a number like 1.250', () => {
  const tabbed = (text: string) => text.replaceAll(' ', '\t');

  it.each([
    ['r_mm c_mm\n500 80,5\n1.250 60', 0.5, 1.25],
    ['r_mm c_mm\n500 80.5\n1,250 60', 0.5, 1.25],
    ['r_mm;c_mm\n1.000,0;80\n1.250,5;60', 1, 1.2505],
    ['r_mm c_mm\n900 80\n1.125 60', 0.9, 1.125],
    ['r_mm;c_mm\n900;80\n1.250;60', 0.9, 1.25],
    ['r_mm,c_mm\n900,80\n"1,250",60', 0.9, 1.25],
    ['r_mm c_mm\n1.000 0.800\n1.250 0.600', 1e-3, 1.25e-3],
    ['r_mm c_mm twist\n50.000 20.000 30.000\n125.000 10.000 15.000', 0.05, 0.125],
    ['r c twist\n1.000 1 120\n1.250 1 2.500', 1, 1.25],
    ['r_mm,c_mm\n1.000,1\n1.250,1', 1e-3, 1.25e-3],
    ['r_mm;c_mm\n1,000;1\n1,250;1', 1e-3, 1.25e-3],
  ])('is settled by the rest of %j', (text, ...radii) => {
    const blade = readBlade(tabbed(text));
    expectClose(blade.radius.values, radii);
    if (radii[0] !== 0.9) expect(blade.text.doubt).toBeUndefined();
  });

  it.each(['r_mm c_mm\n1.000 100\n1.250 80', 'r_mm c_mm twist\n1,000 100 20\n1,250 80 15'])(
    'is refused where decimals would leave next to no blade: %j',
    (text) => expect(() => readBlade(tabbed(text))).toThrow(/Line 2: "1.000" may have decimals or/),
  );

  it('is read with a warning where either could be meant', async () => {
    expect(readLoads(tabbed('Np Tp\n1.250 40\n2.500 60')).normal).toEqual([1.25, 2.5]);
    expect(readLoads(tabbed('Np Tp\n850 40\n2.500 60\n700 9')).normal).toEqual([850, 2500, 700]);
    const { notes } = await make('rotor', {
      ...{ blades: 2, rpm: 1000, flightSpeed: 0 },
      blade: tabbed('r_mm c_mm\n50.000 20\n125.000 10'),
      loads: tabbed('Np Tp\n1.250 40\n2.500 60'),
    });
    expect(notes).toContain('Blade: "50.000" on line 2 was read as 50.');
    expect(notes).toContain('Loads: "1.250" on line 2 was read as 1.25.');
  });

  it('is no thousand in a polar', () => {
    const polar = readPolar(
      tabbed('alpha cl cd Re\n2,5 1,250 0,01 100.000\n10 1,375 0,02 100.000'),
    );
    expect(polar.cl).toEqual([1.25, 1.375]);
    expect(() => readPolar('alpha;cl;cd\n5;1.250;0,01\n9;1,3;0,02')).toThrow('points and commas');
  });
});

it("interpolates as SciPy's Akima1DInterpolator does", () => {
  const curve = akima([0, 0.7, 1.5, 2, 3.2, 4, 6], [1, 3, 2, 2, 2, 5, -1]);
  const places = [0.1, 1, 1.8, 2.5, 3.5, 5.9];
  const values = [1.4751457725947523, 2.6494140625, 2, 2, 2.855050223214285, -0.3747946428571449];
  const slopes = [4.569849368318756, -1.7350260416666667, 0, 0, 4.833984375, -6.126696428571431];
  expectClose(
    places.map((at) => valueAt(curve, at)),
    values,
    1e-13,
  );
  expectClose(
    places.map((at) => slopeAt(curve, at)),
    slopes,
    1e-13,
  );
});
