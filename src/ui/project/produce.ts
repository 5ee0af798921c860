import type { Job } from '../../core/jobs/pool';
import type { Dataset } from '../../core/model/dataset';
import { InputError } from '../../core/model/input-error';
import { storeExport } from '../../core/project/export-file';
import { deriveFor, readMeasurement, runCalculation, sourceFrom } from '../../core/project/make';
import type { DataNode, JobNode } from '../../core/project/nodes';
import { dataOutput } from '../../core/project/output';
import type { DataOutput, Output, Stamp } from '../../core/project/output';
import { datasetName, parentOf } from '../../core/project/tree';
import { safeFileName } from '../output/download';
import type { Ticket } from '../state/jobs.svelte';
import { messages } from '../state/messages.svelte';
import type { Session } from './session.svelte';

/** Does a node's work, from its files or from its parent's output as they now are. */
export async function produce(
  job: Job,
  ticket: Ticket,
  { session, node, signature }: { session: Session; node: JobNode; signature: string },
): Promise<Output> {
  if (node.kind === 'measurement') {
    const link = session.links.of(node);
    if (!link) throw new InputError(`Drop ${node.paths.join(', ')}, or relink ${node.name}.`);
    const dataset = await readMeasurement(job, node, link.files, link.drop);
    return complete(job, node, dataset, { signature, fingerprint: link.fingerprint });
  }

  const parent = parentOf(session.project, node.id);
  const above = parent && session.dataOf(parent.id);
  if (!parent || !above) throw new InputError('Its source has no output now. Run it again.');
  const stamp = { signature, fingerprint: above.fingerprint };
  const derived = await deriveFor(job, parent, above);
  const name = datasetName(session.project, parent.id);
  const source = { ...sourceFrom(parent, { ...above, derived }), name };
  if (node.kind === 'calculation')
    return complete(job, node, await runCalculation(job, node, source), stamp);

  const named = { dataset: source, stem: safeFileName(node.name) };
  const { notes, ...file } = await storeExport(job, node, named, ticket.advance.bind(ticket));
  const details = notes.map(({ text }) => text);
  if (details.length > 0) messages.add({ kind: 'notice', title: `About ${node.name}`, details });
  return { kind: 'file', ...stamp, ...file };
}

/** Adds what the node's corrections derive. If that fails, the dataset is freed too. */
async function complete(
  job: Job,
  node: DataNode,
  dataset: Dataset,
  stamp: Stamp,
): Promise<DataOutput> {
  try {
    return dataOutput(dataset, stamp, await deriveFor(job, node, { dataset }));
  } catch (error) {
    await job.storage.remove(dataset.group);
    throw error;
  }
}
