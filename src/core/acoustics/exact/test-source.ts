import { SettingError, valuesOf } from '../../analysis/parameter';
import type { Settings, ValuesOf } from '../../analysis/parameter';
import { defineWholeCalculation, NO_SOURCE } from '../../analysis/whole-calculation';
import { norm } from '../../geometry/vector';
import type { Dataset } from '../../model/dataset';
import { formatCount, formatNumber } from '../../model/format-number';
import { PASCAL } from '../../model/pressure';
import { MEDIUM } from '../medium';
import { panelCount } from './enclosure';
import type { Enclosure } from './enclosure';
import { SOURCE, SURFACE } from './parameters';
import type { PointSource } from './point-source';
import { exactMatrix, storeExact } from './store-exact';

const NAME = 'test-source';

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
  return pointSource(valuesOf(DESCRIPTION, origin.settings, NO_SOURCE));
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
