import { describe, expect, test } from 'vitest';
import { analyse, level, tabulate } from '../../support/calculate';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { dataArray, pvd, vtkXml } from '../../support/vtk';

const [RADIUS, HERTZ, FRAMES, PER_PERIOD] = [0.5, 50, 48, 16];
const [RINGS, ROUND] = [12, 24];
const [DENSITY, SOUND, DISTANCE] = [1.2, 340, 20];
const TIMES = tabulate(FRAMES, (frame) => frame / (PER_PERIOD * HERTZ));
const OMEGA = 2 * Math.PI * HERTZ;
const KA = (OMEGA * RADIUS) / SOUND;

const DIRECTIONS = tabulate((RINGS + 1) * ROUND, (node) => node).flatMap((node) => {
  const polar = (Math.PI * Math.floor(node / ROUND)) / RINGS;
  const turn = (2 * Math.PI * (node % ROUND)) / ROUND;
  return [Math.sin(polar) * Math.cos(turn), Math.sin(polar) * Math.sin(turn), Math.cos(polar)];
});
const NODES = DIRECTIONS.length / 3;
const QUADS = tabulate(RINGS * ROUND, (node) => node).map((node) => {
  const next = node - (node % ROUND) + ((node + 1) % ROUND);
  return [node, node + ROUND, next + ROUND, next];
});

type Print = (coordinate: number, frame: number) => number | string;
type Frame = { coordinates: (number | string)[]; pressure: number };

/** A sphere whose radius swings by `amplitude`, with the exact pressure on it. */
function pulsate(amplitude: number, print: Print): Frame[] {
  const peak = (DENSITY * OMEGA ** 2 * amplitude * RADIUS) / Math.hypot(1, KA);
  return TIMES.map((time, frame) => {
    const radius = RADIUS + amplitude * Math.sin(OMEGA * time);
    return {
      coordinates: DIRECTIONS.map((part) => print(part * radius, frame)),
      pressure: -peak * Math.sin(OMEGA * time - Math.atan(KA)),
    };
  });
}

const exactLevel = (amplitude: number) =>
  level((DENSITY * OMEGA ** 2 * amplitude * RADIUS ** 2) ** 2 / (1 + KA ** 2) / DISTANCE ** 2 / 2);

function vtk(frames: Frame[], kind = 'Polys', cells = QUADS) {
  const ends = cells.map((corners, at) => corners.length * (at + 1));
  const file = ({ coordinates, pressure }: Frame) =>
    vtkXml(
      'PolyData',
      `<Piece NumberOfPoints="${NODES}" NumberOf${kind}="${cells.length}">
      <Points>${dataArray('Points', coordinates, 'Float64', 3)}</Points>
      <${kind}>${dataArray('connectivity', cells.flat(), 'Int32')}${dataArray('offsets', ends, 'Int32')}</${kind}>
      <CellData>${dataArray('p', Array(cells.length).fill(pressure))}</CellData></Piece>`,
    );
  return {
    'a.pvd': pvd(TIMES.map((time, at) => [time, `a_${at}.vtp`])),
    ...Object.fromEntries(frames.map((frame, at) => [`a_${at}.vtp`, file(frame)])),
  };
}

function tecplot(frames: Frame[], unit = 'm') {
  const zone = ({ coordinates, pressure }: Frame, at: number) => [
    `ZONE N=${NODES} E=${QUADS.length} F=FEPOINT ET=QUADRILATERAL SOLUTIONTIME=${TIMES[at]}`,
    ...[...Array(NODES).keys()].map(
      (node) => `${coordinates.slice(3 * node, 3 * node + 3).join(' ')} ${pressure}`,
    ),
    ...QUADS.map((corners) => corners.map((node) => node + 1).join(' ')),
  ];
  const header = `VARIABLES = "x [${unit}]" "y [${unit}]" "z [${unit}]" "p"`;
  return { 'a.dat': [header, ...frames.flatMap(zone), ''].join('\n') };
}

const open = async (files: Record<string, string>) => analyse(await load(memoryFiles(files)));

async function farLevel(files: Record<string, string>, settings = {}) {
  const medium = { ambientDensity: `${DENSITY}`, soundSpeed: `${SOUND}`, ambientPressure: '0' };
  const source = await open(files);
  const heard = await source.calc('far-field', {
    observers: `0,0,${DISTANCE}`,
    ...medium,
    ...settings,
  });
  const period = (await heard.at()).slice(0, PER_PERIOD);
  return level(period.reduce((sum, value) => sum + value ** 2, 0) / PER_PERIOD);
}

describe.each([
  ['VTK', (frames: Frame[]) => vtk(frames)],
  ['Tecplot', (frames: Frame[]) => tecplot(frames)],
])('a sphere in %s', (_, write) => {
  test.each<[string, number, Print]>([
    ['double precision', 1e-6, (x) => x],
    ['single precision', 1e-6, Math.fround],
    // Some of its frames are within the rounding of the first.
    ['six digits', 4e-6, (x) => x.toPrecision(6)],
  ])('is heard to vibrate in %s, by %f m', async (_, amplitude, print) => {
    const found = await farLevel(write(pulsate(amplitude, print)));
    expect(Math.abs(found - exactLevel(amplitude))).toBeLessThan(0.5);
  });

  test.each<[string, Print, RegExp]>([
    ['six digits', (x) => x.toPrecision(6), /shift by up to [45][.\d]*e-7 m.*taken as still/],
    ['six decimals', (x) => x.toFixed(6), /shift by up to [45][.\d]*e-7 m.*taken as still/],
    ['single precision', Math.fround, /shift by up to 1[.\d]*e-8 m.*taken as still/],
    ['other last bits', (x) => x + 1e-15, /^(?!.*shift)/s],
  ])('is still if it is written again in %s', async (_, print, note) => {
    const { dataset, notes } = await open(
      write(pulsate(0, (x, at) => (at % 2 ? print(x, at) : x))),
    );
    expect(dataset.motion).toBeUndefined();
    expect(notes).toMatch(note);
  });
});

test('digits are counted in the unit of the file', async () => {
  const frames = pulsate(0, (x, frame) => (x / 0.0254).toPrecision(frame % 2 ? 6 : 9));
  expect((await open(tecplot(frames, 'in'))).dataset.motion).toBeUndefined();
});

describe('a sphere of triangle strips', () => {
  const strips = [...Array(RINGS).keys()].map((ring) =>
    tabulate(2 * ROUND + 2, (at) => (ring + (at % 2)) * ROUND + ((at >> 1) % ROUND)),
  );
  const files = vtk(
    pulsate(1e-4, (x) => x),
    'Strips',
    strips,
  );

  test('radiates as the sphere does', async () => {
    expect(Math.abs((await farLevel(files)) - exactLevel(1e-4))).toBeLessThan(0.5);
  });

  test('has the cells of its file, under their numbers', async () => {
    const numbered = Object.entries(files).map(([name, text]) => [
      name,
      text.replace(
        /<CellData>.*<\/CellData>/s,
        `<CellData>${dataArray('p', [...strips.keys()])}</CellData>`,
      ),
    ]);
    const source = await open(Object.fromEntries(numbered) as typeof files);
    expect(await source.row()).toEqual([...strips.keys()]);
  });
});
