import { planBands } from '../analysis/banding';
import type { Banding } from '../analysis/banding';
import { rangeOfBins } from '../analysis/block-power';
import type { PowerPlan } from '../analysis/block-power';
import type { Quantity } from '../analysis/calculation';
import { FRAME_RANGE } from '../analysis/frame-range';
import { bandParameters } from '../analysis/parameters/bands';
import { objectToRecord } from '../analysis/requirements';
import { segmentParameters } from '../analysis/segmentation';
import { defineWholeCalculation } from '../analysis/whole-calculation';
import type { Job } from '../jobs/pool';
import type { Dataset, Variable } from '../model/dataset';
import { levelUnit } from '../model/derived-units';
import { formatCount, formatNumber } from '../model/format-number';
import { pointCount } from '../model/points';
import { calibrationNote } from '../model/scalar';
import { nyquist } from '../signal/bands';
import { decibels, levelReference } from '../signal/level';
import { blockIndices, blockShares, matrixLike } from '../store/matrix';
import { newGroup } from '../store/storage';
import { coverageNotes } from './coverage';
import { pairSegments } from './pair-segments';
import type { RunSegments } from './pair-segments';
import { pairVariable } from './pair-variables';
import type { Pair } from './pair-variables';
import { chooseRuns, OTHER_RUN, RUNS } from './parameters';
import type { Subtracted } from './tasks';

/** Each share takes both meshes to a worker, so there are only enough to show progress. */
const SHARES_PER_WORKER = 4;

export const difference = defineWholeCalculation({
  name: 'difference',
  title: 'Level difference',
  help: 'The level of the source less that of another run, in dB, for each band and each point of the source. Meshes, time steps and lengths may differ.',
  family: 'Structure',
  resembles: 'spectrum',
  groups: [
    { title: 'Runs', parameters: RUNS },
    {
      title: 'Bands',
      parameters: { ...bandParameters('third'), ...segmentParameters('smoothing', 'hann') },
    },
    { title: 'Frames', parameters: FRAME_RANGE, rare: true },
    { title: 'Other run', parameters: OTHER_RUN, rare: true },
  ],
  objectTo: objectToRecord,
  async prepare(job, values, sources) {
    const runs = chooseRuns(values, sources);
    const names = values.variable.length > 0 ? values.variable : [undefined];
    const pairs = await Promise.all(names.map((name) => pairVariable(job, runs, name, values)));
    const { segments, facts, warnings } = pairSegments(values, runs);
    const longestStep = Math.max(...segments.map(({ step }) => step));
    const banding = planBands(values, segments[0], longestStep);
    const top = `${formatNumber(nyquist(longestStep))} Hz`;
    if (Math.abs(segments[0].step / segments[1].step - 1) > 1e-3) {
      warnings.push(
        `The time steps differ, so the runs are compared only up to ${top}. Near that, the one with the longer step may hold aliased power.`,
      );
    }
    const quantitiesOf = ({ name, unit }: Pair): Quantity[] => [
      { name, unit: 'dB' },
      ...(values.levels ? ['source', 'other'] : []).map((run) => ({
        name: `${name} ${run}`,
        unit: levelUnit(unit, levelReference(unit)),
      })),
    ];
    const outputs = pairs.flatMap(quantitiesOf);
    const [own, theirs] = runs.map(({ points }) => pointCount(points));

    return {
      facts: [
        { label: 'Frames', text: runs.map(({ time }) => formatCount(time.frames)).join(' and ') },
        ...facts,
        { label: 'Compared up to', text: top },
      ],
      warnings: [...pairs.flatMap((pair) => pair.warnings), ...warnings, ...banding.warnings],
      notes: [...runs.flatMap(calibrationNote), ...pairs.flatMap((pair) => pair.notes)],
      outputs,
      bands: banding.table,
      points: own,
      bytes: 8 * banding.count * (outputs.length * own + theirs),
      async run(job, group) {
        const variables: Variable[] = [];
        let shares: Subtracted[] = [];
        for (const pair of pairs) {
          const [layout] = pair.scalars[0].matrices;
          const made = quantitiesOf(pair).map((quantity, at): Variable => {
            const key = { group, name: String(variables.length + at) };
            const components = [matrixLike(layout, key, 'float64', banding.count)];
            return { ...quantity, unitAssumed: false, components };
          });
          const plans = planPowers(pair, segments, banding, nyquist(longestStep));
          shares = await subtract(job, runs, plans, pair, made);
          made[0].meanDifferences = meanDifferences(shares);
          variables.push(...made);
        }
        const [{ points, geometry, numbers, time, scales }] = runs;
        return {
          points,
          geometry,
          numbers,
          scales,
          variables,
          bands: banding.table,
          time: { frames: 1, start: time.start, step: null },
          timeless: true,
          notes: coverageNotes(runs, shares),
        };
      },
    };
  },
});

/** Both runs total the very frequencies that the source's bins stand for, however their own lie. */
function planPowers(pair: Pair, segments: RunSegments[], bands: Banding, top: number): PowerPlan[] {
  const [lows, highs] = [new Float64Array(bands.count), new Float64Array(bands.count)];
  for (let band = 0; band < bands.count; band++) {
    const { low, high } = rangeOfBins(bands.binsOf(band), segments[0]);
    [lows[band], highs[band]] = [low, Math.min(high, top)];
  }
  return segments.map((own, run) => {
    return { ...own, matrices: pair.scalars[run].matrices, scale: pair.scales[run], lows, highs };
  });
}

async function subtract(
  job: Job,
  runs: Dataset[],
  [own, plan]: PowerPlan[],
  { unit }: Pair,
  variables: Variable[],
): Promise<Subtracted[]> {
  const key = { group: newGroup('powers'), name: 'power' };
  const power = matrixLike(plan.matrices[0], key, 'float64', plan.lows.length);
  const [source, other] = runs.map(({ points, geometry }) => ({ points, geometry }));
  const outputs = variables.flatMap(({ components }) => components);
  const shared = { source, other, own, theirs: power, reference: levelReference(unit), outputs };
  try {
    await job.all(
      'storeBandPower',
      blockIndices(power).map((block) => ({ plan, block, power })),
    );
    return await job.all(
      'subtractLevels',
      blockShares(outputs[0], SHARES_PER_WORKER * job.workers).map((blocks) => ({
        ...shared,
        blocks,
      })),
    );
  } finally {
    await job.storage.remove(key.group);
  }
}

function meanDifferences(shares: Subtracted[]): (number | null)[] {
  return Array.from(shares[0].ownSums, (_, band) => {
    const [own, theirs] = (['ownSums', 'theirSums'] as const).map((run) =>
      shares.reduce((sum, share) => sum + share[run][band], 0),
    );
    return own > 0 && theirs > 0 ? decibels(own / theirs, 1) : null;
  });
}
