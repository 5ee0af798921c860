import type { Job } from '../../core/jobs/pool';
import { isInputError } from '../../core/model/input-error';
import type { SavedOutput } from '../../core/project/bundle/opening';
import { completed, isCurrent, joined, merged } from '../../core/project/fingerprints';
import type { Fingerprints } from '../../core/project/fingerprints';
import { needsOf } from '../../core/project/needs';
import { isDataNode } from '../../core/project/nodes';
import type { JobNode, MeasurementNode, Project } from '../../core/project/nodes';
import type { Stamp } from '../../core/project/output';
import { fingerprintOf } from '../../core/project/signature';
import { lineage } from '../../core/project/tree';
import { tell } from '../terminal';
import type { Inputs } from './locate';
import type { ResultsFolder } from './results-folder';

/** A node, and what there already is of its output. */
export interface Step {
  node: JobNode;
  /** "walls / third octaves". */
  name: string;
  /** A measurement's files. */
  located?: Inputs;
  /** Why it cannot be made, whatever its inputs hold. */
  fault?: string;
  /** What its output is to carry. */
  stamp: Stamp;
  fingerprints: Fingerprints;
  /** An output that is up to date, so that no input is needed for it. */
  saved?: SavedOutput;
  /** Whether that is in the results folder, rather than having come with the project. */
  isInPlace: boolean;
  /** What must be read to make it: its parent first. */
  inputs: Step[];
  /** The steps that have it among their `inputs`, in order. */
  readers: Step[];
}

interface Stock {
  located(node: MeasurementNode): Inputs;
  folder: ResultsFolder;
  /** By node id. */
  bundled: Map<string, SavedOutput>;
  force: boolean;
}

/** Decides what is up to date, without reading any values. The steps are in a working order. */
export async function planProject(job: Job, project: Project, stock: Stock): Promise<Step[]> {
  const inPlace = stock.folder.saved();
  const steps = new Map<string, Step>();

  for (const { node, inputs, fault, signature } of needsOf(project).values()) {
    const before = inputs.flatMap(({ id }) => steps.get(id) ?? []);
    const located = node.kind === 'measurement' ? stock.located(node) : undefined;
    const expected: Fingerprints = located
      ? new Map([[node.id, located.files && fingerprintOf(located.files.handles)]])
      : merged(before.map(({ fingerprints }) => fingerprints));
    const candidate = [inPlace.get(node.id), stock.bundled.get(node.id)].find(
      (output) => output && isCurrent(output, signature, expected),
    );
    const isUsable =
      (located ? !located.files : !stock.force) &&
      candidate &&
      (isDataNode(node) ? await isWhole(job, candidate) : candidate === inPlace.get(node.id));
    const saved = isUsable ? candidate : undefined;
    const fingerprints = completed(expected, saved);
    const way = lineage(project, node.id);
    const step: Step = {
      node,
      name: way.map(({ name }) => name.replaceAll('\n', ' ')).join(' / '),
      located,
      fault,
      stamp: { signature, fingerprint: joined(fingerprints) ?? '' },
      fingerprints,
      saved,
      isInPlace: saved !== undefined && saved === inPlace.get(node.id),
      inputs: saved || fault ? [] : before,
      readers: [],
    };
    for (const { readers } of step.inputs) readers.push(step);
    steps.set(node.id, step);
  }
  return [...steps.values()];
}

async function isWhole(job: Job, { handle }: SavedOutput): Promise<boolean> {
  try {
    await job.run('openSaved', handle);
    return true;
  } catch (error) {
    if (!isInputError(error)) throw error;
    tell('warning', `${handle.path} is damaged or from a newer Eddyscope, and is not used.`);
    return false;
  }
}
