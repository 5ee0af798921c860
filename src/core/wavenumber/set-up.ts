// What the spectrum and the split share: the checks, the array, and the two transforms.

import type { Fact, Quantity } from '../analysis/calculation';
import { FRAME_RANGE, withinRange } from '../analysis/frame-range';
import { SettingError } from '../analysis/parameter';
import type { ValuesOf } from '../analysis/parameter';
import { planSegments } from '../analysis/segmentation';
import { sliceWeights } from '../analysis/weigh';
import type { Prepared } from '../analysis/whole-calculation';
import { dot } from '../geometry/vector';
import type { Vector } from '../geometry/vector';
import type { Job } from '../jobs/pool';
import { bandCount } from '../model/band-table';
import type { Dataset } from '../model/dataset';
import { formatNumber } from '../model/format-number';
import { InputError, isInputError } from '../model/input-error';
import { WINDOWED_TWICE } from '../model/note';
import type { Note } from '../model/note';
import { pointCount } from '../model/points';
import {
  applyDensity,
  calibrationNote,
  defaultScalar,
  densityNote,
  scalarsOf,
} from '../model/scalar';
import type { TimeAxis } from '../model/time-axis';
import { binSpacing } from '../signal/bands';
import type { BinGrid } from '../signal/bands';
import { binCount } from '../signal/segments';
import { mainLobeHalfWidth } from '../signal/windows';
import {
  blockIndices,
  blockPoints,
  chooseBlockWidth,
  evenRuns,
  signalEncoding,
} from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { newGroup } from '../store/storage';
import { arrayFacts, arrayWarnings, marksOf, shapeOf } from './describe';
import { FEWEST_POINTS } from './grid';
import type { WaveArray } from './grid';
import { CHOSEN, FLUID, INPUT, PLACE, placementOf, RESOLUTION } from './parameters';
import { gapWarnings } from './placement';
import { findRidge } from './ridge';
import type { Ridge } from './ridge';
import { lobeBins } from './space-transform';
import type { BinSummary } from './spread-task';
import type { Zone } from './zone';

export const FIRST_GROUPS = [
  { title: 'Input', parameters: INPUT },
  { title: 'Line or patch', parameters: PLACE },
  { title: 'Fluid', parameters: FLUID },
] as const;

export const RARE_GROUPS = [
  { title: 'Resolution', parameters: RESOLUTION, rare: true },
  { title: 'Selection', parameters: CHOSEN, rare: true },
  { title: 'Frames', parameters: FRAME_RANGE, rare: true },
] as const;

type Values = ValuesOf<
  typeof INPUT &
    typeof PLACE &
    typeof FLUID &
    typeof RESOLUTION &
    typeof CHOSEN &
    typeof FRAME_RANGE
>;

interface Transformed {
  /** For every bin from 0 Hz. */
  bins: BinSummary[];
  ridge: Ridge | null;
  cautions: string[];
  /** The power at each wavenumber in each bin, if it was kept. */
  power: Matrix;
}

export interface SetUp extends Pick<Prepared, 'warnings' | 'notes' | 'marks' | 'bytes'> {
  input: Quantity;
  array: WaveArray;
  zone: Zone;
  grid: BinGrid;
  time: TimeAxis;
  facts: Fact[];
  /** Lends the transforms to `use`. `wanted` is what to work out beside each bin's summary. */
  transform<T>(
    job: Job,
    wanted: 'power' | 'floor',
    use: (found: Transformed) => Promise<T>,
  ): Promise<T>;
}

const VALUES_PER_TASK = 2 ** 20;
/** In dB, between the middle of the array and its mean. */
const MOST_UNEVENNESS = 3;

export function objectToWaves({ time, bands, points }: Dataset): string | undefined {
  if (time.frames < 2) return 'Wavenumber spectra need the frames of an unsteady run.';
  if (bandCount(bands) > 1)
    return 'It has several bands. Start from the signals that it was made from.';
  if (pointCount(points) < FEWEST_POINTS)
    return `Wavenumbers need a surface, a volume, or a row of ${FEWEST_POINTS} or more probes.`;
  return undefined;
}

export async function setUp(job: Job, values: Values, source: Dataset): Promise<SetUp> {
  if (values.variable.length > 1) throw new SettingError('variable', 'Choose one variable.');
  const dataset = withinRange(source, values);
  const scalars = scalarsOf(dataset);
  const scalar = scalars.find(({ name }) => name === values.variable[0]) ?? defaultScalar(scalars);
  const { scale, unit } = applyDensity(scalar.variable, values.density);
  const { grid, overlap, count, facts } = planSegments(values, dataset.time);

  const parts = values.parts.length > 0 ? values.parts : undefined;
  const request = {
    points: source.points,
    geometry: source.geometry,
    selection: { points: values.points ?? undefined, parts, subsample: 0 },
    placement: placementOf(values),
  };
  const array = await job.run('placeWaveArray', request).catch((error: unknown) => {
    throw isInputError(error) ? new InputError(`${source.name}: ${error.message}`) : error;
  });
  const { counts, spacings } = array;
  const binWidth = binSpacing(grid);
  const zone: Zone = {
    counts,
    spacings,
    soundSpeed: values.soundSpeed,
    mach: array.axes.map((axis) => dot(axis, values.mach)) as Vector,
    lobe: lobeBins(values.spaceWindow),
    blur: mainLobeHalfWidth(values.window) * binWidth,
  };
  const points = counts[0] * counts[1];
  const bins = binCount(grid.width);
  const rows = 2 * bins * count;
  const encoding = signalEncoding(rows * points, false) === 'float64' ? 'float64' : 'float32';

  async function transform(
    job: Job,
    group: string,
    wanted: 'power' | 'floor',
  ): Promise<Transformed> {
    const placement = { ...request.placement, found: array };
    const footprint = await job.run('weighWaveArray', { ...request, placement });
    // A task holds its block several times over, in float64.
    const blockWidth = chooseBlockWidth(points, 4 * Math.max(rows, dataset.time.frames));
    const layout = { group, points, blockWidth };
    const coefficients: Matrix = {
      ...layout,
      name: 'coefficients',
      encoding,
      runs: evenRuns(rows, blockWidth),
    };
    const segments = { width: grid.width, overlap, count, window: values.window };
    const gaps = await job.all(
      'storeWaveCoefficients',
      blockIndices(coefficients).map((block) => {
        const own = sliceWeights(footprint.weights, blockPoints(coefficients, block));
        const weights = { ...own, columns: own.columns.map((at) => footprint.points[at]) };
        return { matrices: scalar.matrices, scale, weights, segments, coefficients, block };
      }),
    );
    const missing = Uint8Array.from(gaps.flatMap((flags) => [...flags]));
    const { rowStarts } = footprint.weights;
    const lost = missing.filter((flag, at) => flag && rowStarts[at + 1] > rowStarts[at]).length;
    const cautions = gapWarnings(lost, points, `have missing values in ${source.name}`);

    const length = Math.ceil(Math.min(VALUES_PER_TASK / points, bins / job.workers));
    const runs = Array.from({ length: Math.ceil(bins / length) }, (_, run) => ({
      name: String(run),
      rows: Math.min(length, bins - run * length),
    }));
    const power: Matrix = { ...layout, name: 'power', encoding: 'float64', runs };
    const shared = {
      coefficients,
      segments: count,
      binWidth,
      zone,
      window: values.spaceWindow,
      missing,
    };
    const summaries = await job.all(
      'spreadOverWavenumbers',
      runs.map((run, at) => ({
        ...shared,
        bins: { start: at * length, end: at * length + run.rows },
        ...(wanted === 'power' ? { keep: { power, run: run.name } } : { footprint }),
      })),
    );
    const all = summaries.flat();
    cautions.push(...unevennessWarnings(all, array));
    return { bins: all, ridge: findRidge(all, array, values.window), cautions, power };
  }

  const warnings = arrayWarnings(array, values.through);
  if (source.motion)
    warnings.push('The mesh moves, so wavenumbers and speeds are those seen from it.');
  if (source.windowed && values.window !== 'none') warnings.push(WINDOWED_TWICE);
  return {
    input: { name: scalar.name, unit },
    array,
    zone,
    grid,
    time: { frames: 1, start: dataset.time.start, step: null },
    facts: [...arrayFacts(array), ...facts],
    warnings,
    notes: [...calibrationNote(source), ...densityNote(scalar.variable, values.density)],
    marks: marksOf(array),
    bytes: rows * points * (encoding === 'float64' ? 8 : 4),
    async transform(job, wanted, use) {
      const group = newGroup('waves');
      try {
        return await use(await transform(job, group, wanted));
      } finally {
        await job.storage.remove(group);
      }
    },
  };
}

function unevennessWarnings(bins: BinSummary[], array: WaveArray): string[] {
  const sum = (key: 'total' | 'weighted'): number => bins.reduce((all, bin) => all + bin[key], 0);
  const excess = 10 * Math.log10(sum('weighted') / sum('total'));
  if (!(Math.abs(excess) > MOST_UNEVENNESS)) return [];
  return [
    `The middle of the ${shapeOf(array)} is ${formatNumber(Math.abs(excess), 2)} dB ${excess > 0 ? 'louder' : 'quieter'} than its mean. Levels add up to the mean, but their spread over wavenumbers is that of the middle.`,
  ];
}

export function notesOf(kind: Note['kind'], texts: string[]): Note[] {
  return texts.map((text) => ({ kind, text }));
}
