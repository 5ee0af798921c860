import { carryMotion } from '../import/motion';
import type { Job } from '../jobs/pool';
import type { Dataset, Variable } from '../model/dataset';
import { InputError } from '../model/input-error';
import type { Note } from '../model/note';
import { distinctNotes } from '../model/note';
import { pointCount } from '../model/points';
import { PASCAL } from '../model/pressure';
import type { Weights } from '../model/weights';
import type { Sampling, SamplingSpec } from '../sampling/spec';
import { bandRuns, blockIndices, blockPoints, chooseBlockWidth } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { requireRoom } from '../store/room';
import { fillGroup } from '../store/storage';
import type { BlockRequest } from './block-task';
import { calculateWhole } from './calculate-whole';
import { isSourceless, isWhole } from './calculation';
import { calculateBySurvey, canSurvey } from './long-record';
import { planCalculation } from './plan';
import type { Plan, Request } from './plan';
import { factsNote, inheritedNotes, originOf, RESULT_FORMAT } from './provenance';
import { lagNotes } from './reference/lags';
import { calculationNamed } from './registry';
import { resultSize, SMALLER_RESULT } from './result-size';
import { sliceWeights } from './weigh';
import { NO_SOURCE } from './whole-calculation';

/** Checks everything first, and throws `InputError` before any values are read. */
export async function calculate(
  job: Job,
  source: Dataset,
  request: Request,
  others: Dataset[] = [],
): Promise<Dataset> {
  const calculation = calculationNamed(request.function);
  if (isSourceless(calculation) !== (source === NO_SOURCE)) {
    const problem = isSourceless(calculation)
      ? 'starts from its settings alone. Put it at the top of the project'
      : 'needs a source. Put it under a dataset';
    throw new InputError(`${calculation.title} ${problem}.`);
  }
  if (isWhole(calculation))
    return calculateWhole(job, calculation, request.settings, { source, others });
  const plan = planCalculation(source, request, others);
  const sampling = await sampleSource(job, source, plan.sampling);
  const { rows, bytes, encoding } = resultSize(plan, sampling.points);
  await requireRoom(job.storage, 'The result', bytes, SMALLER_RESULT);
  const points = pointCount(sampling.points);
  const sourceWidth = plan.inputs[0].matrices[0].blockWidth;
  const blockWidth = Math.min(sourceWidth, chooseBlockWidth(points, rows));
  const weights = sampling.weights ?? (blockWidth === sourceWidth ? null : identity(points));
  const runs = bandRuns(rows / plan.result.time.frames, plan.result.time.frames, blockWidth);
  const reference = await fetchReference(job, plan);

  return fillGroup(job.storage, 'result', async (group) => {
    const { values, signal, frames, sourceBands, average } = plan;
    const shared = { function: request.function, values, signal, frames, sourceBands, average };
    const variables: Variable[] = [];
    const requests = plan.inputs.flatMap((input) => {
      const outputs = plan.method.outputs(input).map(({ name, unit }) => {
        const matrix: Matrix = {
          group,
          name: String(variables.length),
          points,
          blockWidth,
          encoding,
          runs,
        };
        const unitAssumed = input.unitAssumed && unit === PASCAL;
        variables.push({ name, unit, unitAssumed, components: [matrix] });
        return matrix;
      });
      return blockIndices(outputs[0]).map((block): BlockRequest => ({
        ...shared,
        input,
        reference,
        sourceFrames: source.time.frames,
        outputs,
        block,
        weights: weights && sliceWeights(weights, blockPoints(outputs[0], block)),
      }));
    });
    if (canSurvey(plan, weights)) await calculateBySurvey(job, plan, requests);
    else await job.all('calculateBlock', requests);

    return {
      name: `${source.name} ${request.function}`,
      group,
      format: RESULT_FORMAT,
      points: sampling.points,
      geometry: sampling.geometry,
      variables,
      ...plan.result,
      motion: sampling.weights ? undefined : await carryMotion(job, source, plan, group),
      references: source.references,
      numbers: sampling.weights
        ? sampling.chosen?.map((index) => source.numbers?.[index] ?? index)
        : source.numbers,
      origin: originOf(calculation.name, plan.settings, source),
      notes: distinctNotes([
        ...inheritedNotes(source),
        ...plan.notes,
        ...sampling.notes,
        ...(await lagNotes(job, plan, source, sampling.weights?.columns, reference)),
        ...methodNotes(plan),
      ]),
    };
  });
}

/** The whole field needs no search, so its mesh is shared rather than sent to a worker and back. */
export async function sampleSource(
  job: Job,
  source: Dataset,
  spec: SamplingSpec,
): Promise<Sampling> {
  const { points, geometry } = source;
  const selects = Object.values(spec.selection).some(Boolean);
  if (selects || spec.output.kind !== 'field')
    return job.run('buildSampling', { points, geometry, spec });
  return { weights: null, points, geometry, selected: pointCount(points), notes: [] };
}

/** It is read once, and goes to every block. */
async function fetchReference(job: Job, plan: Plan): Promise<Float64Array> {
  if (!plan.reference) return new Float64Array();
  const { channel, clock, places, isInSource } = plan.reference;
  const band = isInSource ? plan.sourceBands.start : 0;
  return job.run('readReference', { channel, clock, places, band, frames: plan.frames });
}

function identity(points: number): Weights {
  const rowStarts = new Uint32Array(points + 1).map((_, point) => point);
  return {
    rowStarts,
    columns: rowStarts.subarray(0, points),
    values: new Float64Array(points).fill(1),
  };
}

function methodNotes({ warnings, facts, average, method, reference }: Plan): Note[] {
  const notes = warnings.map((text): Note => ({ kind: 'caution', text }));
  if (average && (method.fromPower || reference)) {
    notes.push({
      kind: 'method',
      text: `Where a point stands for several, their ${average} are averaged.`,
    });
  }
  return [...notes, ...factsNote(method.facts ? facts : [])];
}
