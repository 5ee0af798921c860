// The work behind each kind of node, for the app and the command line alike.

import { calculate } from '../analysis/calculate';
import { NO_SOURCE } from '../analysis/whole-calculation';
import type { Derived } from '../derived/attach';
import { deriveVortices } from '../derived/vortex';
import { EXPORTERS } from '../export';
import type { Exporter } from '../export';
import type { FileHandle } from '../import/file-handle';
import { importFiles } from '../import/import-files';
import type { Summary } from '../import/summary';
import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { InputError } from '../model/input-error';
import type { CalculationNode, DataNode, ExportNode, MeasurementNode, Project } from './nodes';
import { corrected } from './output';
import type { DataOutput } from './output';
import { datasetName } from './tree';

/** Reads the one dataset that a measurement names. `nearby` files are read only if referred to. */
export async function readMeasurement(
  job: Job,
  node: MeasurementNode,
  files: FileHandle[],
  nearby: FileHandle[],
): Promise<Dataset> {
  const { timeColumn, timeUnit, ...choice } = node.reading;
  let found: Summary[] = [];
  let dataset: Dataset | undefined;
  const { failures, passedOver } = await importFiles(job, files, {
    nearby,
    hints: { timeColumn, timeUnit },
    choose(summaries) {
      found = summaries;
      const wanted = chooseDataset(node.dataset, summaries);
      return summaries.map((summary) => (summary === wanted ? choice : null));
    },
    onDataset: (read) => (dataset = read),
  });
  if (dataset) return dataset;

  const place = node.paths.join(', ');
  if (found.length > 0 && !chooseDataset(node.dataset, found)) {
    const names = found.map(({ name }) => name).join(', ');
    const problem = node.dataset ? `no dataset "${node.dataset}"` : 'several datasets';
    throw new InputError(`${place} holds ${problem}. Name one of these instead: ${names}.`);
  }
  const reasons = [...failures, ...passedOver.map(({ path, reason }) => `${path}: ${reason}`)];
  throw new InputError(`${place} could not be read. ${reasons.slice(0, 3).join(' ')}`);
}

/** A lone dataset is taken whatever its name, since a file is often named after its case. */
export function chooseDataset(dataset: string, found: Summary[]): Summary | undefined {
  if (found.length === 1) return found[0];
  // A folder before a name, or a number after it, only told it apart from others in its drop.
  const last = (name: string): string | undefined => name.split('/').at(-1)?.replace(/ \d+$/, '');
  const namesakes = found.filter(({ name }) => last(name) === last(dataset));
  return namesakes.length === 1 ? namesakes[0] : found.find(({ name }) => name === dataset);
}

/** Vorticity and Q, if the node's corrections call for them and the output lacks them. */
export async function deriveFor(
  job: Job,
  { corrections }: DataNode,
  { dataset, derived }: Pick<DataOutput, 'dataset' | 'derived'>,
): Promise<Derived | undefined> {
  const velocity = dataset.variables.find(({ name }) => name === corrections.derive);
  if (!velocity || derived?.source === velocity.name) return derived;
  return deriveVortices(job, dataset, velocity);
}

/** What the calculations and exports that take a node work on. */
export function sourceFrom(
  project: Project,
  node: DataNode,
  output: Pick<DataOutput, 'dataset' | 'derived'>,
): Dataset {
  return { ...corrected(output, node.corrections), name: datasetName(project, node.id) };
}

/** `inputs` are as the node's `Needs` list them: none at the top of a project. */
export function runCalculation(
  job: Job,
  node: CalculationNode,
  [source = NO_SOURCE, ...others]: Dataset[],
): Promise<Dataset> {
  return calculate(job, source, { function: node.function, settings: node.settings }, others);
}

export function exporterOf({ format }: ExportNode): Exporter {
  const exporter = EXPORTERS.find(({ extension }) => extension === format);
  if (exporter) return exporter;
  const known = EXPORTERS.map(({ extension }) => extension).join(', ');
  throw new InputError(`There is no export format "${format}". Choose from: ${known}.`);
}
