import { writeEddy } from '../../core/export/eddy';
import { restoreFile } from '../../core/import/restore-dataset';
import type { Job } from '../../core/jobs/pool';
import type { Dataset } from '../../core/model/dataset';
import { InputError, isInputError } from '../../core/model/input-error';
import type { Note } from '../../core/model/note';
import { answered } from '../../core/project/answers';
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
  Project,
} from '../../core/project/nodes';
import { replaceFile, replaceFolder } from '../replace';
import type { runJob } from '../run-job';
import { progress, reportFailure, tell } from '../terminal';
import type { Inputs } from './locate';
import type { Step } from './plan';
import type { ResultsFolder } from './results-folder';

interface Workshop {
  project: Project;
  runJob: typeof runJob;
  folder: ResultsFolder;
}

/** What the work on one node has to hand, and leaves to be said and freed. */
interface Bench extends Workshop {
  job: Job;
  notes: Note[];
  groups: string[];
}

interface Outcome {
  status: 'read' | 'not needed' | 'made' | 'up to date' | 'skipped' | 'failed';
  /** What its readers work on, if it has any. */
  source?: Dataset;
}

/** Makes what is missing, holding each dataset until its last reader. Returns how many failed. */
export async function makeNodes(steps: Step[], shop: Workshop): Promise<number> {
  const held = new Map<Step, { source?: Dataset; groups: string[] }>();
  let failures = 0;
  for (const step of steps) {
    const groups: string[] = [];
    const sources = step.inputs.flatMap((input) => held.get(input)?.source ?? []);
    const { status, source } = await settle(step, sources, groups, shop);
    if (status === 'failed') failures++;
    held.set(step, { source, groups });
    for (const spent of [...step.inputs, step]) {
      if ((spent.readers.at(-1) ?? step) !== step) continue;
      for (const group of held.get(spent)?.groups ?? [])
        await shop.runJob(({ storage }) => storage.remove(group));
      held.delete(spent);
    }
  }
  return failures;
}

/** Does a node's work, and says how that went. */
async function settle(
  step: Step,
  sources: Dataset[],
  groups: string[],
  shop: Workshop,
): Promise<Outcome> {
  const { node, name, inputs, located } = step;
  const notes: Note[] = [];
  let outcome: Outcome = { status: 'skipped' };
  progress.start(name);
  try {
    if (sources.length === inputs.length) {
      outcome = await shop.runJob((job) => {
        const bench = { ...shop, job, notes, groups };
        return located ? measure(bench, step, located) : make(bench, step, sources);
      });
    }
    const { status } = outcome;
    tell(status, status === 'made' ? `${name} -> ${shop.folder.pathOf(node.id)}` : name);
  } catch (error) {
    outcome = { status: 'failed' };
    tell('failed', isInputError(error) ? `${name}: ${error.message}` : name);
    if (!isInputError(error)) reportFailure(error);
  }
  const said = new Set(sources.flatMap((source) => source.notes.map(({ text }) => text)));
  for (const { kind, text } of [...notes, ...(outcome.source?.notes ?? [])]) {
    if (!said.has(text)) tell(`  ${kind}`, text);
    said.add(text);
  }
  return outcome;
}

function isNeeded({ readers }: Step): boolean {
  return readers.length > 0;
}

async function measure(bench: Bench, step: Step, inputs: Inputs): Promise<Outcome> {
  const { job, notes } = bench;
  const { saved } = step;
  const node = step.node as MeasurementNode;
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

async function make(bench: Bench, step: Step, sources: Dataset[]): Promise<Outcome> {
  const { node, saved, isInPlace, fault } = step;
  if (fault) throw new InputError(fault);
  if (isInPlace && !isNeeded(step)) return { status: 'up to date' };
  if (!isInPlace) bench.folder.requireRoom(node.id);
  if (node.kind === 'export') {
    const { dataset, notes } = answered(sources[0], node.answers);
    bench.notes.push(...notes);
    await writeExport(bench, step, node, dataset);
    return { status: 'made' };
  }

  const { job } = bench;
  const calculation = node as CalculationNode;
  const dataset = hold(
    bench,
    await (saved ? restoreFile(job, saved.handle) : runCalculation(job, calculation, sources)),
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
        exporter.write(job, source, sink, progress.advance, (note) => notes.push(note)).then(claim),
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
  return sourceFrom(bench.project, node, { dataset, derived });
}

/** Until the node's last reader is done. */
function hold({ groups }: Bench, dataset: Dataset): Dataset {
  groups.push(dataset.group);
  return dataset;
}
