import { planBands } from '../analysis/banding';
import type { Banding } from '../analysis/banding';
import { planValue, VALUE_PARAMETERS } from '../analysis/functions/band-value';
import { bandParameters } from '../analysis/parameters/bands';
import { optionalNumber } from '../analysis/parameters/kinds';
import { defineWholeCalculation } from '../analysis/whole-calculation';
import { measurePoints } from '../geometry/measure';
import { bandName } from '../model/band-table';
import type { BandTable } from '../model/band-table';
import { formatNumber } from '../model/format-number';
import type { Note } from '../model/note';
import type { Pair } from '../model/waves';
import { binSpacing } from '../signal/bands';
import { frequencyWeight } from '../signal/weighting';
import { storeRows } from '../store/store-rows';
import { coarseWarnings } from './coarse';
import { hertz, ridgeText, shapeOf } from './describe';
import { foldsOntoSound, separationFrequency } from './doubts';
import { pairOf } from './grid';
import type { Ridge } from './ridge';
import { FIRST_GROUPS, notesOf, objectToWaves, RARE_GROUPS, setUp } from './set-up';
import type { SetUp } from './set-up';
import type { BinSummary } from './spread-task';

const PARTS = ['total', 'acoustic', 'convective', 'floor'] as const;

/** A quarter of the acoustic power is 1.2 dB of its level. */
const DOUBTFUL_SHARE = 0.25;
/** Uneven data also scatters waves that cross a line obliquely, which the floor underrates. */
const DOUBTFUL_SHARE_IF_UNEVEN = 0.1;
/** A band has a level if the bins that cannot be split could add no more than this share to it. */
const NEGLIGIBLE = 0.1;
/** Of the stream's speed, and with no stream of the speed of sound. */
const USUAL_CONVECTION = { stream: 0.7, sound: 0.1 };

const SPLIT = {
  ...bandParameters('third'),
  ...VALUE_PARAMETERS,
  convectionSpeed: optionalNumber(
    {
      label: 'Convection speed',
      unit: 'm/s',
      help: 'Decides at which frequencies the parts can be told apart.',
    },
    'from the ridge',
    { least: 1e-6, most: 1e6 },
  ),
};

type BandParts = Record<(typeof PARTS)[number], number> & { doubt?: 'aliasing' | 'leakage' };

export const waveSplit = defineWholeCalculation({
  name: 'wave-split',
  title: 'Acoustic split',
  help: 'Splits the mean spectrum over a line or plane patch by wavenumber: into what travels at the speed of sound or faster, and the rest. The floor is what would pass for sound if there were none.',
  family: 'Structure',
  resembles: 'spectrum',
  groups: [...FIRST_GROUPS, { title: 'Levels', parameters: SPLIT }, ...RARE_GROUPS],
  objectTo: objectToWaves,
  async prepare(job, values, { source }) {
    const set = await setUp(job, values, source);
    const banding = planBands(values, set.grid);
    const value = planValue(values, set.time);
    const unit = value.unit(set.input.unit);
    const convert = value.converter(set.input.unit, binSpacing(set.grid));
    const { weighting } = value;
    const weight = (bin: BinSummary): number =>
      weighting ? frequencyWeight(weighting, bin.hertz) : 1;
    const stream = Math.hypot(...values.mach) * values.soundSpeed || source.references?.speed;

    return {
      facts: set.facts,
      warnings: [...set.warnings, ...banding.warnings],
      notes: set.notes,
      marks: set.marks,
      outputs: PARTS.map((name) => ({ name, unit })),
      bands: banding.table,
      points: 1,
      bytes: set.bytes,
      run: (job, group) =>
        set.transform(job, 'floor', async ({ bins, ridge, cautions }) => {
          const { slowness, notes } = convectionOf(ridge, values.convectionSpeed, stream, set);
          const lowest = separationFrequency(slowness, set.zone);
          const doubtful = set.array.isUneven ? DOUBTFUL_SHARE_IF_UNEVEN : DOUBTFUL_SHARE;
          const bands = splitBands(bins, banding, weight, lowest, doubtful, (frequency) =>
            foldsOntoSound(slowness, frequency, set.zone, set.array),
          );
          const split = bands.flatMap(({ acoustic }, band) => {
            const { start, end } = banding.binsOf(band);
            return Number.isNaN(acoustic) ? [] : [bins.slice(start, end)];
          });
          const isGuessed = !ridge && values.convectionSpeed === null;
          const whole = bins.reduce((sum, { total }) => sum + total, 0);
          const variables = [];
          for (const name of PARTS) {
            const levels = Float64Array.from(bands, (parts, band) =>
              convert(parts[name], banding.table.bins[band], whole),
            );
            const matrix = await storeRows(job.storage, { group, name }, 1, levels);
            variables.push({ name, unit, unitAssumed: false, components: [matrix] });
          }
          const points = { count: 1 };
          return {
            points,
            geometry: measurePoints(points),
            variables,
            bands: banding.table,
            time: set.time,
            timeless: true,
            notes: [
              ...notesOf('caution', [
                ...splitWarnings(bands, banding.table, lowest, set),
                ...coarseWarnings(split, slowness, isGuessed, set.array),
                ...cautions,
              ]),
              ...notes,
            ],
          };
        }),
    };
  },
});

/** As given, else as measured, else as is usual. Only a ridge can say which way it goes. */
function convectionOf(
  ridge: Ridge | null,
  given: number | null,
  stream: number | undefined,
  { array, zone }: SetUp,
): { slowness: Pair; notes: Note[] } {
  const notes = notesOf('method', ridge ? [ridgeText(ridge, array)] : []);
  if (ridge && given === null) return { slowness: ridge.slowness, notes };
  const speed =
    given ?? (stream ? USUAL_CONVECTION.stream * stream : USUAL_CONVECTION.sound * zone.soundSpeed);
  const way = ridge?.slowness ?? [zone.mach[0] < 0 ? -1 : 1, 0];
  const text = `There is no convective ridge, so its speed is taken as ${formatNumber(speed, 3)} m/s to judge where the parts can be told apart. Give the convection speed if it is another.`;
  if (given === null) notes.push({ kind: 'assumed', text });
  return { slowness: pairOf((axis) => way[axis] / Math.hypot(...way) / speed), notes };
}

/** Powers by band. The parts are missing where bins below `lowest` leave them in doubt. */
function splitBands(
  bins: BinSummary[],
  { count, binsOf }: Banding,
  weight: (bin: BinSummary) => number,
  lowest: number,
  doubtfulShare: number,
  isFolded: (hertz: number) => boolean,
): BandParts[] {
  return Array.from({ length: count }, (_, band): BandParts => {
    const own = bins.slice(binsOf(band).start, binsOf(band).end);
    const sum = (part: (bin: BinSummary) => number): number =>
      own.reduce((all, bin) => all + weight(bin) * part(bin), 0);
    const unsplit = sum((bin) => (bin.hertz < lowest ? bin.acoustic : 0));
    const isSplit = own[own.length - 1].hertz >= lowest;
    const [acoustic, convective] = (['acoustic', 'convective'] as const).map((part) => {
      const power = sum((bin) => bin[part]);
      return isSplit && unsplit <= NEGLIGIBLE * power ? power : NaN;
    });
    const folded = sum((bin) => (isFolded(bin.hertz) ? bin.acoustic : 0));
    const floor = Number.isNaN(acoustic)
      ? NaN
      : sum((bin) => (isFolded(bin.hertz) ? bin.acoustic : bin.floor));
    const cause = folded > floor / 2 ? 'aliasing' : 'leakage';
    const doubt = floor > doubtfulShare * acoustic ? cause : undefined;
    return { total: sum((bin) => bin.total), acoustic, convective, floor, doubt };
  });
}

function splitWarnings(
  bands: BandParts[],
  table: BandTable,
  lowest: number,
  { array }: SetUp,
): string[] {
  const warnings: string[] = [];
  if (bands.some(({ acoustic }) => Number.isNaN(acoustic))) {
    warnings.push(
      Number.isFinite(lowest)
        ? `The ${shapeOf(array)} is too short to tell sound from convection below ${hertz(lowest)}, so there is no acoustic level there. A longer one reaches lower.`
        : 'The convection is no slower than sound here, so the parts cannot be told apart.',
    );
  }
  const [aliased, leaked] = (['aliasing', 'leakage'] as const).map((cause) =>
    nameRuns(
      bands.map(({ doubt }) => doubt === cause),
      table,
    ),
  );
  if (aliased)
    warnings.push(
      `The spacing aliases the convective ridge into the acoustic range at ${aliased}. The acoustic level there is only an upper bound.`,
    );
  if (leaked)
    warnings.push(
      `Leakage from the convective part sets the floor at ${leaked}. The acoustic level there is only an upper bound.`,
    );
  return warnings;
}

/** "125 Hz, 500 Hz to 800 Hz", or '' if no band is marked. */
function nameRuns(marked: boolean[], table: BandTable): string {
  const MOST_NAMED = 6;
  const starts = [...marked.keys()].filter((band) => marked[band] && !marked[band - 1]);
  const ends = [...marked.keys()].filter((band) => marked[band] && !marked[band + 1]);
  const span = (first: number, last: number): string =>
    [...new Set([first, last])].map((band) => bandName(table, band)).join(' to ');
  if (starts.length <= MOST_NAMED)
    return starts.map((first, at) => span(first, ends[at])).join(', ');
  return `${marked.filter(Boolean).length} bands from ${span(starts[0], ends[ends.length - 1])}`;
}
