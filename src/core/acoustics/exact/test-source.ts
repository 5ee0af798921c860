import { SettingError } from '../../analysis/parameter';
import type { Settings, ValuesOf } from '../../analysis/parameter';
import { choice, number, vector } from '../../analysis/parameters/kinds';
import { defineWholeCalculation, NO_SOURCE } from '../../analysis/whole-calculation';
import { norm } from '../../geometry/vector';
import type { Job } from '../../jobs/pool';
import type { Dataset } from '../../model/dataset';
import { formatCount, formatNumber } from '../../model/format-number';
import { PASCAL } from '../../model/pressure';
import { blockIndices, blockPoints, chooseBlockWidth, evenRuns } from '../../store/matrix';
import type { Matrix } from '../../store/matrix';
import { MEDIUM } from '../medium';
import { panelCount } from './enclosure';
import type { Enclosure } from './enclosure';
import type { PointSource } from './point-source';
import type { SampleRequest } from './source-tasks';

const NAME = 'test-source';

const SOURCE = {
  pole: choice(
    {
      label: 'Source',
      help: 'The dipole points along y, and the quadrupole is a lateral one in x and y.',
    },
    { monopole: 'Monopole', dipole: 'Dipole', quadrupole: 'Quadrupole' },
    'monopole',
  ),
  tone: number({ label: 'Frequency', unit: 'Hz', help: 'Of its one tone.' }, 170, {
    least: 1e-6,
    most: 1e9,
  }),
  strength: number(
    {
      label: 'Strength',
      help: "A monopole's volume flow in m³/s, times a metre for each further order. Keep it small: the FW-H terms are not linear.",
    },
    0.01,
    { above: 0, most: 1e6 },
  ),
  sourcePosition: vector(
    { label: 'Position', unit: 'm', help: 'From the middle of the surface: x,y,z.' },
    '0.1,-0.05,0.15',
  ),
  dimensions: choice(
    { label: 'Dimensions', help: 'In 2D the source is a line along z.' },
    { 3: '3D', 2: '2D' } as Record<'2' | '3', string>,
    '3',
  ),
};

const SURFACE = {
  enclosure: choice(
    {
      label: 'Sampled on',
      help: 'A box is closed, and so exact but for its panels. Planes either side in y are open, and show the error of that.',
    },
    { box: 'A box', planes: 'Two planes' },
    'box',
  ),
  gap: number({ label: 'Size', unit: 'm', help: 'The distance between opposite sides.' }, 2, {
    least: 1e-9,
    most: 1e9,
  }),
  planeWidth: number(
    {
      label: 'Width',
      unit: 'm',
      help: 'Across each plane.',
      applies: ({ enclosure }) => enclosure === 'planes',
    },
    16,
    { least: 1e-9, most: 1e9 },
  ),
  panels: number(
    {
      label: 'Panels',
      help: 'How many panels span the size. Twice as many give a quarter of the error.',
    },
    20,
    { whole: true, least: 1, most: 1000 },
  ),
  periods: number({ label: 'Periods', help: 'The length of the record.' }, 8, {
    whole: true,
    least: 1,
    most: 1000,
  }),
  periodFrames: number({ label: 'Frames a period', help: 'The time domain needs about 32.' }, 32, {
    whole: true,
    least: 3,
    most: 1000,
  }),
};

const MOST_PANELS = 1e6;

const DESCRIPTION = { ...SOURCE, ...MEDIUM };

function pointSource(values: ValuesOf<typeof DESCRIPTION>): PointSource {
  const { pole, tone, strength, mach, soundSpeed } = values;
  const dimensions = values.dimensions === '2' ? 2 : 3;
  if (dimensions === 2 && mach[2] !== 0)
    throw new SettingError('mach', 'In 2D the stream must lie across z.');
  const medium = { mach, soundSpeed, density: values.ambientDensity };
  return { pole, tone, strength, position: values.sourcePosition, dimensions, medium };
}

/** The source whose field a dataset holds, if it was made here. */
export function pointSourceOf({ origin }: Dataset): PointSource | undefined {
  if (origin?.function !== NAME) return undefined;
  const values = Object.entries(DESCRIPTION).map(([key, { parse, fallback }]) => [
    key,
    parse(origin.settings[key] ?? fallback, NO_SOURCE),
  ]);
  return pointSource(Object.fromEntries(values));
}

/** A variable with every digit, since the pressure is a part in a million of the density's mean. */
export function exactMatrix(group: string, name: string, points: number, frames: number): Matrix {
  const blockWidth = chooseBlockWidth(points, frames);
  return {
    group,
    name,
    points,
    blockWidth,
    encoding: 'float64',
    runs: evenRuns(frames, blockWidth),
  };
}

/** Stores the pressure, and in further outputs the density and the velocity. */
export async function storeExact(
  job: Job,
  source: PointSource,
  { positions, time, delays }: Pick<SampleRequest, 'positions' | 'time' | 'delays'>,
  outputs: Matrix[],
): Promise<void> {
  const requests = blockIndices(outputs[0]).map((block) => {
    const { start, end } = blockPoints(outputs[0], block);
    const own = {
      positions: positions.slice(3 * start, 3 * end),
      delays: delays?.slice(start, end),
    };
    return { ...own, source, time, outputs, block };
  });
  await job.all('sampleExact', requests);
}

function enclosureOf(values: ValuesOf<typeof SURFACE>, source: PointSource): Enclosure {
  const { dimensions, position } = source;
  const { gap } = values;
  const isBox = values.enclosure === 'box';
  const closed = isBox ? [0, 1, 2].slice(0, dimensions) : [1];
  if (closed.some((axis) => Math.abs(position[axis]) >= gap / 2))
    throw new SettingError(
      'sourcePosition',
      `The source must be within ${gap / 2} m of the middle.`,
    );
  const width = isBox ? gap : values.planeWidth;
  const enclosure = {
    dimensions,
    closed,
    gap,
    width,
    panels: Math.ceil((values.panels * width) / gap),
  };
  if (panelCount(enclosure) <= MOST_PANELS) return enclosure;
  const count = formatCount(panelCount(enclosure), 'panel');
  throw new SettingError(
    'panels',
    `That makes ${count}, and the limit is ${formatCount(MOST_PANELS)}.`,
  );
}

const OUTPUTS = [
  { name: 'p', unit: PASCAL, components: 1 },
  { name: 'rho', unit: 'kg/m³', components: 1 },
  { name: 'U', unit: 'm/s', components: 3 },
];

export const testSource = defineWholeCalculation({
  name: NAME,
  title: 'Test source',
  help: 'The exact field of a monopole, dipole or quadrupole on a surface. A far field calculated from it comes with the exact answer.',
  family: 'Sources',
  sourceless: true,
  namedBy: 'pole',
  groups: [
    { title: 'Source', parameters: SOURCE },
    { title: 'Surface and record', parameters: SURFACE },
    { title: 'Fluid', parameters: MEDIUM },
  ],
  async prepare(_, values) {
    const source = pointSource(values);
    const enclosure = enclosureOf(values, source);
    const { tone, medium } = source;
    const count = panelCount(enclosure);
    const frames = values.periods * values.periodFrames;
    const time = { frames, start: 0, step: 1 / (tone * values.periodFrames) };
    const wavelength = medium.soundSpeed / tone;
    const shortest = wavelength * (1 - norm(medium.mach));
    const settings: Settings = {
      mach: medium.mach.join(),
      soundSpeed: String(medium.soundSpeed),
      ambientDensity: String(medium.density),
    };

    return {
      facts: [
        { label: 'Wavelength', text: `${formatNumber(wavelength)} m` },
        {
          label: 'Panels a wavelength',
          text: formatNumber((shortest * enclosure.panels) / enclosure.width, 3),
        },
        { label: 'Frames', text: formatCount(frames) },
      ],
      warnings: [],
      outputs: OUTPUTS,
      points: count,
      bytes: 5 * 8 * count * frames,
      async run(job, group) {
        const { points, geometry } = await job.run('buildEnclosure', enclosure);
        const variables = OUTPUTS.map(({ name, unit, components: length }) => ({
          name,
          unit,
          unitAssumed: false,
          components: Array.from({ length }, (_, at) =>
            exactMatrix(group, `${name}${at}`, count, frames),
          ),
        }));
        const positions = geometry.positions as Float64Array;
        await storeExact(
          job,
          source,
          { positions, time },
          variables.flatMap(({ components }) => components),
        );
        const suggested = ['far-field', 'far-field-map'].map((name) => ({
          name,
          function: name,
          settings,
        }));
        return { points, geometry, variables, time, suggested, notes: [] };
      },
    };
  },
});
