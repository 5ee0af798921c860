import { describe, expect, it } from 'vitest';
import { tecplot } from '../../../src/core/formats/tecplot';
import { Shape } from '../../../src/core/model/mesh';
import { expectSurvivesDamage } from '../../support/damage';
import { cellSizes, open, plate, refusal, XYP } from './tecplot-support';
import { encode, ENCODING_NAMES } from './text-support';

const ROWS = '0 0 1.5\n2 0 2.5\n0 1 -3.5\n2 1 -3.5\n';
const BLOCKS = '0 2 0 2\n0 0 1 1\n1.5 2.5 -3.5 -3.5\n';
const POINT = `${XYP}ZONE I=2, J=2, F=POINT\n${ROWS}`;
const CUBE = 'VARIABLES=X,Y,Z\n';
const CUBE_NODES = '0 1 1 0 0 1 1 0\n0 0 1 1 0 0 1 1\n4*0 4*1\n';
const POLYGONS = `${XYP}ZONE ZONETYPE=FEPOLYGON NODES=5 ELEMENTS=2 FACES=6 VARLOCATION=([3]=CELLCENTERED)
0 2 2 0 1\n0 0 1 1 4\n7 8\n# edges\n1 2 4 1 3 2 3 4 3 5 5 4\n1 1 0 1 2 2\n0 0 1 2 0 0\n`;
const POLYHEDRON = `${CUBE}ZONE ZONETYPE=FEPOLYHEDRON N=8 E=1 FACES=6 TOTALNUMFACENODES=24\n${CUBE_NODES}6*4
1 2 3 4 5 6 7 8 1 2 6 5 2 3 7 6 3 4 8 7 4 1 5 8\n0 5*1\n1 5*0\n`;
const QUAD = `${XYP}ZONE N=4, E=1, F=FEPOINT, ET=QUADRILATERAL\n${ROWS}1 2 4 3\n`;

describe('Tecplot zones', () => {
  it.each([
    ['POINT', POINT],
    ['BLOCK', `${XYP}ZONE I=2 J=2 K=1 ZONETYPE=Ordered DATAPACKING=BLOCK\n${BLOCKS}`],
    ['no stated packing', `${XYP}ZONE I=2 J=2\n${ROWS}`],
    ['no stated packing, in blocks', `${XYP}ZONE I=2 J=2\n${BLOCKS}`],
    ['old element keywords', QUAD],
    [
      'new ones',
      `${XYP}ZONE Nodes=4 Elements=1 ZoneType=FEQuadrilateral DataPacking=Block\n${BLOCKS}1 2 4 3`,
    ],
    [
      'a wrapped header',
      `variables=X,\n'Y'\n"P"\nzone t=Zone 1, i=\n 2 ,j\n=2\nDT=(SINGLE\nSINGLE SINGLE)\nf=point\n${ROWS}`,
    ],
    [
      'a header on one line',
      `TITLE="a zone, I=9" VARIABLES=X Y P ZONE T="#1" I=2 J=2 F=POINT\n${ROWS}`,
    ],
    ['comments', `# by hand\n${POINT.replace('2.5\n', '2.5 # 7\n\n  # 8 9\n')}`],
    ['repeats and commas', `${XYP}ZONE I=2 J=2 F=BLOCK\n0,2,0,2,\n2*0, 2*1\n1.5 2.5 2*-3.5\n`],
    [
      'Fortran numbers that touch',
      `${XYP}ZONE I=2 J=2 F=BLOCK\n0 2 0 2 0 0 1 1 .15D+01 0.25E+01-0.35E+01-0.35E+01\n`,
    ],
    ['decimal commas', POINT.replaceAll('.', ',')],
    ['CR line ends', POINT.replaceAll('\n', '\r')],
    [
      'other records',
      `${XYP}DATASETAUXDATA Re="1e5"\nGEOMETRY T=LINE\n1\n2\n0 0\n1 1\nZONE I=2 J=2 F=POINT\nAUXDATA I="7"\n${ROWS}TEXT X=1, Y=2, T="zone"\n`,
    ],
  ])('reads %s', async (_, text) => {
    const [{ points, variables, values }] = await open(text);
    expect([variables[0].name, values]).toEqual(['P', [[1.5, 2.5, -3.5, -3.5]]]);
    expect([...points.mesh!.nodes]).toEqual([0, 0, 0, 2, 0, 0, 0, 1, 0, 2, 1, 0]);
    expect(cellSizes(points)).toEqual([2]);
  });

  it.each(ENCODING_NAMES)('reads %s', async (encoding) => {
    const [{ variables, values }] = await open({
      'a.dat': encode(POINT.replace('"P"', '"T [°C]"'), encoding),
    });
    expect([variables[0].unit, values[0][1]]).toEqual(['°C', 2.5]);
  });

  it.each([
    ['BRICK', '1 2 3 4 5 6 7 8', Shape.hexahedron, 1],
    ['BRICK', '1 2 3 3 5 6 7 7', Shape.wedge, 1 / 2],
    ['BRICK', '1 2 3 4 5 5 8 8', Shape.wedge, 1 / 2],
    ['BRICK', '1 2 3 4 5 5 5 5', Shape.pyramid, 1 / 3],
    ['BRICK', '1 2 3 3 5 5 5 5', Shape.tetrahedron, 1 / 6],
    ['TETRAHEDRON', '1 2 4 5', Shape.tetrahedron, 1 / 6],
    ['QUADRILATERAL', '1 2 3 3', Shape.triangle, 1 / 2],
    ['TRIANGLE', '1 2 3', Shape.triangle, 1 / 2],
    ['LINESEG', '1 7', Shape.line, Math.sqrt(3)],
  ])('finds the shape of the %s %s', async (type, corners, shape, size) => {
    const [{ points }] = await open(
      `${CUBE}ZONE N=8 E=1 F=FEBLOCK ET=${type}\n${CUBE_NODES}${corners}\n`,
    );
    expect([...points.mesh!.shapes]).toEqual([shape]);
    expect(cellSizes(points)[0]).toBeCloseTo(size, 12);
  });

  it('builds the solid cells of an ordered zone, and face-based cells', async () => {
    const [block] = await open(
      `${CUBE}ZONE I=3 J=2 K=2 F=BLOCK\n${'0 1 3 '.repeat(4)}\n3*0 3*1 3*0 3*1\n6*0 6*2\n`,
    );
    expect(cellSizes(block.points)).toEqual([expect.closeTo(2), expect.closeTo(4)]);
    const [polygons] = await open(POLYGONS);
    expect([cellSizes(polygons.points), polygons.values]).toEqual([[2, 3], [[7, 8]]]);
    expect(cellSizes((await open(POLYHEDRON))[0].points)[0]).toBeCloseTo(1, 12);
  });

  it('parts cell-centred variables from nodal ones, and leaves passive ones missing', async () => {
    const zone = 'ZONE I=2 J=2 F=BLOCK VARLOCATION=([4]=CELLCENTERED)';
    expect(
      await open(
        `VARIABLES=X Y P Q\n${zone}\n${BLOCKS}9\n${zone} PASSIVEVARLIST=[3]\n2 4 2 4 0 0 1 1 8\n`,
      ),
    ).toMatchObject([
      { name: 'flow (nodes)', values: [[1.5, 2.5, -3.5, -3.5, NaN, NaN, NaN, NaN]] },
      { name: 'flow (cells)', values: [[9, 8]] },
    ]);
  });

  it('converts coordinates, and gathers components into vectors', async () => {
    const names = '"y+" "X [mm]" "Y (cm)" "u" "v" "Shear_x (kPa)" "Shear_y (kPa)" "Tx"';
    const [{ points, variables, values }] = await open(
      `VARIABLES=${names}\nZONE I=1\n9 500 50 1 2 3 4 5\n`,
    );
    expect([...points.mesh!.nodes]).toEqual([0.5, 0.5, 0]);
    expect(variables.map(({ name, unit, components }) => `${name} ${unit} ${components}`)).toEqual([
      'y+  1',
      'U  3',
      'Shear kPa 3',
      'Tx  1',
    ]);
    expect(values.flat()).toEqual([9, 1, 2, 0, 3, 4, 0, 5]);
  });

  it('takes the first variables as coordinates where names do not tell, and says so', async () => {
    const [{ points, notes }] = await open(`VARIABLES=a b P\n${plate(1)}`);
    expect([cellSizes(points), notes]).toEqual([[2], 'assumed: Taken as coordinates: a, b.']);
  });

  it.each([
    [POINT.replace('J=2', 'J=3'), /flow.dat, line 2: .*calls for 18 numbers, but 12 follow/],
    [`${POINT}7\n`, /calls for 12 numbers, but 13 follow/],
    [POINT.replace('2.5', '2.x'), /line 4: "2.x" is not a number/],
    [POINT.replace('2 0 2.5', 'oops'), /line 4: "oops" is neither/],
    [POINT.replace('I=2', 'I=2000000000'), /not within the limits/],
    [`${XYP}ZONE I=5000 J=5000 F=BLOCK\n75000000*0\n`, /more than its \d+ bytes can describe/],
    [`${XYP}ZONE I=2 J=2 F=BLOCK\n2000000000*0\n`, /calls for 12 numbers/],
    [QUAD.replace('1 2 4 3', '0 1 3 2'), /refers to node 0/],
    [POINT.replace('F=POINT', 'F=POINT VARLOCATION=([3]=CELLCENTERED)'), /need BLOCK/],
    [POLYGONS.replace('1 1 0 1 2 2', '1 1 0 1 2 0'), /element 2 do not enclose/],
    [plate(1), /no VARIABLES line/],
  ])('explains what it cannot read (%#)', async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });

  it.each(['zone,time,p\n1,0,2\n', 'title = "notes"\nvariables = ["p"]\n'])(
    'leaves %j alone',
    (text) => {
      expect(tecplot.recognises(encode(text, 'utf-8'), 'a.dat')).toBe(false);
    },
  );

  it('survives damage', () =>
    expectSurvivesDamage({ 'quad.dat': QUAD, 'flat.dat': POLYGONS, 'solid.dat': POLYHEDRON }));
});
