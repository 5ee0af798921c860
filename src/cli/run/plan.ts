import type { Job } from '../../core/jobs/pool';
import { isInputError } from '../../core/model/input-error';
import type { SavedOutput } from '../../core/project/bundle/opening';
import { isDataNode, isJobNode } from '../../core/project/nodes';
import type { JobNode, MeasurementNode } from '../../core/project/nodes';
import type { Stamp } from '../../core/project/output';
import { fingerprintOf, signatureOf } from '../../core/project/signature';
import { childrenOf } from '../../core/project/tree';
import { tell } from '../terminal';
import type { Inputs } from './locate';
import type { ResultsFolder } from './results-folder';

/** A node, and what there already is of its output. */
export interface Step<Node extends JobNode = JobNode> {
  node: Node;
  /** "walls / third octaves". */
  name: string;
  /** What its output is to carry. */
  stamp: Stamp;
  /** An output that is up to date, so that nothing above this node is needed for it. */
  saved?: SavedOutput;
  /** Whether that is in the results folder, rather than having come with the project. */
  isInPlace: boolean;
  children: Step[];
}

interface Stock {
  folder: ResultsFolder;
  /** By node id. */
  bundled: Map<string, SavedOutput>;
  force: boolean;
}

/** Decides what is up to date in a measurement's tree, without reading any values. */
export async function planMeasurement(
  job: Job,
  measurement: MeasurementNode,
  { files }: Inputs,
  { folder, bundled, force }: Stock,
): Promise<Step<MeasurementNode>> {
  const inPlace = folder.saved();

  /** Where the files are absent there is no `fingerprint`, and the first output down sets it. */
  async function plan<Node extends JobNode>(
    node: Node,
    above: JobNode[],
    fingerprint?: string,
  ): Promise<Step<Node>> {
    const lineage = [...above, node];
    const signature = signatureOf(lineage);
    const reuses = node.kind === 'measurement' ? !files : !force;
    const candidate = [inPlace.get(node.id), bundled.get(node.id)].find(
      (output) =>
        output?.signature === signature &&
        output.fingerprint === (fingerprint ?? output.fingerprint),
    );
    const isUsable =
      reuses &&
      candidate &&
      (isDataNode(node) ? await isWhole(job, candidate) : candidate === inPlace.get(node.id));
    const saved = isUsable ? candidate : undefined;
    const own = fingerprint ?? saved?.fingerprint;

    const children: Step[] = [];
    for (const child of childrenOf(node)) {
      if (isJobNode(child)) children.push(await plan(child, lineage, own));
    }
    return {
      node,
      name: lineage.map(({ name }) => name.replaceAll('\n', ' ')).join(' / '),
      stamp: { signature, fingerprint: own ?? '' },
      saved,
      isInPlace: saved !== undefined && saved === inPlace.get(node.id),
      children,
    };
  }

  return plan(measurement, [], files && fingerprintOf(files.handles));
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
