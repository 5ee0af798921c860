import { sizeUnit, USUAL_DROP, USUAL_SPOTS } from '../../explore/hot-spots';
import type { Region } from '../../explore/hot-spots';
import { openingWidth } from '../../explore/long-record';
import { computeSpectra } from '../../explore/spectra';
import { vectorAt } from '../../geometry/vector';
import { measurePoints } from '../../geometry/measure';
import type { Job } from '../../jobs/pool';
import type { BandTable } from '../../model/band-table';
import type { Dataset } from '../../model/dataset';
import { levelUnit } from '../../model/derived-units';
import { formatLevel, formatNumber } from '../../model/format-number';
import { InputError } from '../../model/input-error';
import type { Note } from '../../model/note';
import {
  applyDensity,
  calibrationNote,
  defaultScalar,
  densityNote,
  scalarsOf,
} from '../../model/scalar';
import { decibels, levelReference } from '../../signal/level';
import { join } from '../../store/join';
import { blockIndices } from '../../store/matrix';
import type { Matrix } from '../../store/matrix';
import { storeRows } from '../../store/store-rows';
import { planBands } from '../banding';
import { rangeOfBins } from '../block-power';
import type { Fact } from '../calculation';
import { FRAME_RANGE, withinRange } from '../frame-range';
import { SettingError } from '../parameter';
import type { ValuesOf } from '../parameter';
import { bandParameters } from '../parameters/bands';
import { VARIABLES } from '../parameters/input';
import { choice, number } from '../parameters/kinds';
import { objectToRecord, requireHistory } from '../requirements';
import { planSegments, segmentParameters } from '../segmentation';
import { defineWholeCalculation } from '../whole-calculation';

const BAND = { ...bandParameters('single'), ...segmentParameters('smoothing', 'hann') };

const RANKING = {
  rank: choice(
    {
      label: 'Rank',
      help: 'Distinct regions by their peak level, or the named parts by their mean level.',
      applies: (_, { points }) => Boolean(points.mesh?.parts.length),
    },
    { regions: 'Regions', parts: 'Parts' },
    'regions',
  ),
  spots: number(
    { label: 'Hot spots', help: 'The most to list.', applies: ({ rank }) => rank !== 'parts' },
    USUAL_SPOTS,
    { whole: true, least: 1 },
  ),
  drop: number(
    {
      label: 'Down to',
      unit: 'dB',
      help: 'A region reaches this far below its peak. A peak with no dip this deep between it and a louder one is not listed.',
      applies: ({ rank }, { points }) => rank !== 'parts' && Boolean(points.mesh),
    },
    USUAL_DROP,
    { above: 0 },
  ),
};

const MOST_NAMED_PARTS = 20;
const ONE_POINT =
  "There is only one point to rank. A table's columns are variables: compare their rms or spectra.";

export const hotSpots = defineWholeCalculation({
  name: 'hot-spots',
  title: 'Hot spots',
  help: 'The loudest distinct regions in one band, or overall: for each its peak, its mean level, its size and its share of the power.',
  family: 'Structure',
  resembles: 'band',
  groups: [
    { title: 'Input', parameters: { variable: VARIABLES.variable, density: VARIABLES.density } },
    { title: 'Hot spots', parameters: RANKING },
    { title: 'Band', parameters: BAND },
    { title: 'Frames', parameters: FRAME_RANGE, rare: true },
  ],
  objectTo: objectToRecord,
  async prepare(_, values, sources) {
    const source = withinRange(sources.source, values);
    requireHistory(source.time, 'A level');
    if (values.variable.length > 1)
      throw new SettingError('variable', 'Hot spots are those of one variable. Choose only one.');
    const scalars = scalarsOf(source);
    const scalar =
      scalars.find(({ name }) => name === values.variable[0]) ?? defaultScalar(scalars);
    const { scale, unit } = applyDensity(scalar.variable, values.density);
    const { measure, ...band } = planBand(values, source, scalar.matrices, scale);
    const levelOf = (power: number): number => decibels(power, levelReference(unit));
    const levels = levelUnit(unit, levelReference(unit));
    const columns = [
      { name: 'level', unit: levels, of: ({ peak }: Region) => levelOf(peak) },
      { name: 'mean level', unit: levels, of: ({ mean }: Region) => levelOf(mean) },
      { name: 'size', unit: sizeUnit(source), of: ({ size }: Region) => size },
      { name: 'share', unit: '%', of: ({ share }: Region) => 100 * share },
    ].filter(({ name }) => source.points.mesh ?? (name === 'level' || name === 'share'));
    const most = values.rank === 'parts' ? source.points.mesh?.parts.length : values.spots;
    const count = Math.min(most ?? 0, source.geometry.sizes.length);

    return {
      ...band,
      warnings: [...band.warnings, ...(source.geometry.sizes.length === 1 ? [ONE_POINT] : [])],
      notes: [...calibrationNote(source), ...densityNote(scalar.variable, values.density)],
      outputs: columns.map(({ name, unit }) => ({ name, unit })),
      points: count,
      bytes: 8 * columns.length * count,
      async run(job, group) {
        const { points, geometry, numbers, time } = source;
        const request = {
          points,
          geometry,
          group: source.group,
          count: values.spots,
          drop: values.drop,
        };
        const found = await job.run('findHotSpots', { ...request, power: await measure(job) });
        const regions = values.rank === 'parts' ? found.parts : found.spots;
        if (regions.length === 0) {
          throw new InputError(
            `${source.name}: ${scalar.name} has no level in this band, being constant or missing everywhere. Choose another variable.`,
          );
        }
        const { positions } = geometry;
        const listed = {
          count: regions.length,
          positions: positions
            ? Float64Array.from(regions.flatMap(({ point }) => vectorAt(positions, point)))
            : undefined,
          names: regions.map(({ point, part }, at) => {
            const isTelling = values.rank === 'parts' || found.parts.length > 1;
            const name = points.mesh ? (isTelling ? part : undefined) : points.names?.[point];
            return `${at + 1}. ${name ?? `Point ${numbers?.[point] ?? point}`}`;
          }),
        };
        const variables = columns.map(async ({ name, unit, of }) => {
          const row = Float64Array.from(regions, of);
          const matrix = await storeRows(job.storage, { group, name }, row.length, row);
          return { name, unit, unitAssumed: false, components: [matrix] };
        });
        return {
          points: listed,
          geometry: measurePoints(listed),
          numbers: Uint32Array.from(regions, ({ point }) => numbers?.[point] ?? point),
          variables: await Promise.all(variables),
          bands: band.bands,
          time: { frames: 1, start: time.start, step: null },
          timeless: true,
          notes: partsNote(found.parts, levelOf),
        };
      },
    };
  },
});

interface BandPlan {
  bands?: BandTable;
  facts: Fact[];
  warnings: string[];
  /** The power at every point. */
  measure(job: Job): Promise<Float64Array>;
}

function planBand(
  values: ValuesOf<typeof BAND>,
  { time, geometry, windowed }: Dataset,
  matrices: Matrix[],
  scale: number,
): BandPlan {
  if (values.bands === 'single' && values.lowest === null && values.highest === null) {
    return {
      facts: [{ label: 'Level', text: 'overall, from the variance' }],
      warnings: [],
      // As on screen, so that both rank the points alike.
      async measure(job) {
        const segmentation = { width: openingWidth(time.frames), window: 'hann' } as const;
        const { power, variances } = await computeSpectra(
          job,
          matrices,
          geometry.sizes,
          segmentation,
        );
        await job.storage.remove(power.group);
        return variances.map((variance) => scale ** 2 * variance);
      },
    };
  }
  const asked = windowed ? ({ ...values, width: 'max', window: 'none' } as const) : values;
  const { grid, overlap, facts } = planSegments(asked, time);
  const { table, count, binsOf, warnings } = planBands(values, grid);
  if (count > 1) {
    throw new SettingError(
      'bands',
      `Hot spots are ranked in one band, and these are ${count}. Give one range in Hz, such as 60-140.`,
    );
  }
  const { low, high } = rangeOfBins(binsOf(0), grid);
  const edges = { lows: Float64Array.of(low), highs: Float64Array.of(high) };
  const plan = { ...grid, ...edges, matrices, scale, overlap, window: asked.window };
  const requests = blockIndices(matrices[0]).map((block) => ({ plan, block }));
  return {
    bands: table,
    facts,
    warnings,
    measure: async (job) => join(await job.all('bandPowerOfBlock', requests)),
  };
}

function partsNote(parts: Region[], levelOf: (power: number) => number): Note[] {
  if (parts.length < 2) return [];
  const listed = parts.slice(0, MOST_NAMED_PARTS).map(({ part, mean, share }) => {
    return `${part}, ${formatLevel(levelOf(mean))} dB and ${formatNumber(100 * share, 3)}%`;
  });
  return [
    { kind: 'method', text: `Parts by mean level, with their shares: ${listed.join('; ')}.` },
  ];
}
