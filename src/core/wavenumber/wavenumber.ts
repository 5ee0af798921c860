import { planBands } from '../analysis/banding';
import { planValue, VALUE_PARAMETERS } from '../analysis/functions/band-value';
import { bandParameters } from '../analysis/parameters/bands';
import { choice } from '../analysis/parameters/kinds';
import { defineWholeCalculation } from '../analysis/whole-calculation';
import { measurePoints } from '../geometry/measure';
import type { Note } from '../model/note';
import { binSpacing } from '../signal/bands';
import { binCount } from '../signal/segments';
import { blockIndices, matrixLike } from '../store/matrix';
import { aliasingFrequency, hertz, ridgeText } from './describe';
import { wavenumbersOf } from './grid';
import type { Grid, WaveArray } from './grid';
import type { Ridge } from './ridge';
import { FIRST_GROUPS, notesOf, objectToWaves, RARE_GROUPS, setUp } from './set-up';

const SPECTRUM = {
  ...bandParameters('fft'),
  value: choice(
    {
      label: 'Value',
      help: "For each wavenumber's share of a band. The shares add up to the mean spectrum of the points.",
    },
    { db: 'Level, dB', 'db-per-hz': 'Level per Hz', power: 'Power', density: 'Power density' },
    'density',
  ),
  dbReference: VALUE_PARAMETERS.dbReference,
};

export const wavenumber = defineWholeCalculation({
  name: 'wavenumber',
  title: 'Wavenumbers',
  help: 'Power by wavenumber and frequency along a line or over a plane patch, which tells sound from convected turbulence and gives the convection speed. The x and y of its points are kx and ky in rad/m.',
  family: 'Structure',
  groups: [...FIRST_GROUPS, { title: 'Spectrum', parameters: SPECTRUM }, ...RARE_GROUPS],
  objectTo: objectToWaves,
  async prepare(job, values, { source }) {
    const set = await setUp(job, values, source);
    const { input, array, zone, grid } = set;
    const banding = planBands(values, grid);
    const value = { value: values.value, sum: 'total', dbReference: values.dbReference } as const;
    const output = { name: input.name, unit: planValue(value, set.time).unit(input.unit) };
    const count = array.counts[0] * array.counts[1];

    return {
      facts: set.facts,
      warnings: [...set.warnings, ...banding.warnings],
      notes: set.notes,
      marks: set.marks,
      outputs: [output],
      bands: banding.table,
      points: count,
      bytes: set.bytes + 8 * count * (binCount(grid.width) + banding.count),
      run: (job, group) =>
        set.transform(job, 'power', async ({ power, ridge, cautions }) => {
          const result = matrixLike(power, { group, name: '0' }, 'float64', banding.count);
          const { bins } = banding.table;
          const starts = bins.map((_, band) => banding.binsOf(band).start);
          const shared = {
            power,
            result,
            starts,
            bins,
            value,
            unit: input.unit,
            binWidth: binSpacing(grid),
          };
          await job.all(
            'storeWaveBands',
            blockIndices(result).map((block) => ({ ...shared, block })),
          );
          const points = { count, positions: wavenumberPositions(array) };
          const { counts, spacings, soundSpeed, mach } = zone;
          return {
            points,
            geometry: measurePoints(points),
            variables: [{ ...output, unitAssumed: false, components: [result] }],
            bands: banding.table,
            time: set.time,
            timeless: true,
            waves: {
              counts,
              spacings,
              soundSpeed,
              mach,
              unit: input.unit,
              slowness: ridge?.slowness,
            },
            notes: [
              ...notesOf('caution', cautions),
              ...ridgeNotes(ridge, array, banding.limits.high),
              { kind: 'method', text: 'The x and y of each point are its kx and ky, in rad/m.' },
            ],
          };
        }),
    };
  },
});

function wavenumberPositions(grid: Grid): Float64Array {
  const [along, across] = wavenumbersOf(grid);
  return Float64Array.from([...across].flatMap((ky) => [...along].flatMap((kx) => [kx, ky, 0])));
}

function ridgeNotes(ridge: Ridge | null, array: WaveArray, highest: number): Note[] {
  if (!ridge)
    return notesOf('method', ['There is no convective ridge, and so no convection speed.']);
  const limit = aliasingFrequency(ridge.slowness, array);
  const aliased = `Above ${hertz(limit)} the convected waves are shorter than two spacings, and appear at false wavenumbers.`;
  return [
    ...notesOf('method', [ridgeText(ridge, array)]),
    ...notesOf('caution', limit < highest ? [aliased] : []),
  ];
}
