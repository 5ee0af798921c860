import { writeEddy } from '../../core/export/eddy';
import { restoreFile } from '../../core/import/restore-dataset';
import type { Job } from '../../core/jobs/pool';
import type { Dataset } from '../../core/model/dataset';
import { InputError, isInputError } from '../../core/model/input-error';
import type { Note } from '../../core/model/note';
import {
  deriveFor,
  exporterOf,
  readMeasurement,
  runCalculation,
  sourceFrom,
} from '../../core/project/make';
import type {
  CalculationNode,
  DataNode,
  ExportNode,
  MeasurementNode,
} from '../../core/project/nodes';
import { replaceFile, replaceFolder } from '../output';
import type { runJob } from '../run-job';
import { progress, reportFailure, tell } from '../terminal';
import type { Inputs } from './locate';
import type { Step } from './plan';
import type { ResultsFolder } from './results-folder';

interface Workshop {
  runJob: typeof runJob;
  folder: ResultsFolder;
}

/** What the work on one node has to hand, and leaves to be said and freed. */
interface Bench {
  job: Job;
  folder: ResultsFolder;
  notes: Note[];
  groups: string[];
}

interface Outcome {
  status: 'read' | 'not needed' | 'made' | 'up to date';
  /** What its children work on, if any must be made. */
  source?: Dataset;
}

/** Makes what is missing below a measurement, parents first. Returns how many nodes failed. */
export function makeMeasurement(
  step: Step<MeasurementNode>,
  inputs: Inputs,
  shop: Workshop,
): Promise<number> {
  return settle(step, shop, [], (bench) => measure(bench, step, inputs));
}

/** Does a node's own work and says how that went, and then turns to its children. */
async function settle(
  { node, name, children }: Step,
  shop: Workshop,
  inherited: Note[],
  work?: (bench: Bench) => Promise<Outcome>,
): Promise<number> {
  const { runJob, folder } = shop;
  const [notes, groups]: [Note[], string[]] = [[], []];
  let source: Dataset | undefined;
  let failures = 0;
  progress.start(name);
  try {
    const outcome = work && (await runJob((job) => work({ job, folder, notes, groups })));
    source = outcome?.source;
    tell(
      outcome?.status ?? 'skipped',
      outcome?.status === 'made' ? `${name} -> ${folder.pathOf(node.id)}` : name,
    );
  } catch (error) {
    failures++;
    tell('failed', isInputError(error) ? `${name}: ${error.message}` : name);
    if (!isInputError(error)) reportFailure(error);
  }
  const said = new Set(inherited.map(({ text }) => text));
  for (const { kind, text } of [...notes, ...(source?.notes ?? [])]) {
    if (!said.has(text)) tell(`  ${kind}`, text);
    said.add(text);
  }

  for (const child of children) {
    const blocked = !source && !child.saved;
    const make = (bench: Bench): Promise<Outcome> => makeChild(bench, child, source);
    failures += await settle(child, shop, source?.notes ?? [], blocked ? undefined : make);
  }
  await runJob(({ storage }) => Promise.all(groups.map((group) => storage.remove(group))));
  return failures;
}

function isNeeded({ children }: Step): boolean {
  return children.some(({ saved }) => !saved);
}

async function measure(
  bench: Bench,
  step: Step<MeasurementNode>,
  inputs: Inputs,
): Promise<Outcome> {
  const { job, notes } = bench;
  const { node, saved } = step;
  const say = (kind: Note['kind'], text: string): unknown => notes.push({ kind, text });
  let read: () => Promise<Dataset>;
  if (inputs.files) {
    const { handles, nearby, failures } = inputs.files;
    for (const remark of inputs.remarks) say('assumed', remark);
    for (const failure of failures) say('caution', failure);
    read = async () => readMeasurement(job, node, handles, await nearby());
  } else if (saved) {
    say('assumed', `Its files are not there, so ${saved.handle.path} stands in for them.`);
    read = () => restoreFile(job, saved.handle);
  } else {
    if (!isNeeded(step)) say('caution', `Its files could not be checked. ${inputs.reason}`);
    read = () => Promise.reject(new InputError(inputs.reason));
  }
  if (!isNeeded(step)) return { status: 'not needed' };
  return { status: 'read', source: await sourceOf(bench, node, hold(bench, await read())) };
}

async function makeChild(bench: Bench, step: Step, source?: Dataset): Promise<Outcome> {
  const { node, saved, isInPlace } = step;
  if (isInPlace && !isNeeded(step)) return { status: 'up to date' };
  if (!isInPlace) bench.folder.requireRoom(node.id);
  if (node.kind === 'export') {
    await writeExport(bench, step, node, source as Dataset);
    return { status: 'made' };
  }

  const { job } = bench;
  const calculation = node as CalculationNode;
  const dataset = hold(
    bench,
    await (saved
      ? restoreFile(job, saved.handle)
      : runCalculation(job, calculation, source as Dataset)),
  );
  if (!isInPlace) {
    bench.notes.push(...dataset.notes);
    await bench.folder.write(node.id, step.stamp, (path, claim) =>
      replaceFile(path, (sink) => writeEddy(job, dataset, sink, progress.advance).then(claim)),
    );
  }
  return {
    status: isInPlace ? 'up to date' : 'made',
    source: isNeeded(step) ? await sourceOf(bench, calculation, dataset) : undefined,
  };
}

function writeExport(
  { job, folder, notes }: Bench,
  { stamp }: Step,
  node: ExportNode,
  source: Dataset,
): Promise<void> {
  const exporter = exporterOf(node);
  return folder.write(node.id, stamp, (path, claim) => {
    if ('write' in exporter) {
      return replaceFile(path, (sink) =>
        exporter.write(job, source, sink, progress.advance).then(claim),
      );
    }
    return replaceFolder(path, async (companions) => {
      const index = await exporter.writeFolder(job, source, companions, progress.advance);
      notes.push(...index.notes);
      await claim();
      return index.text;
    });
  });
}

async function sourceOf(bench: Bench, node: DataNode, dataset: Dataset): Promise<Dataset> {
  const derived = await deriveFor(bench.job, node, { dataset });
  if (derived) bench.groups.push(derived.q.components[0].group);
  return sourceFrom(node, { dataset, derived });
}

/** Until all below the node is done. */
function hold({ groups }: Bench, dataset: Dataset): Dataset {
  groups.push(dataset.group);
  return dataset;
}
