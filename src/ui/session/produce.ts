import { downloadName } from '../../core/export/file-names';
import type { Job } from '../../core/jobs/pool';
import type { Dataset } from '../../core/model/dataset';
import { InputError } from '../../core/model/input-error';
import { storeExport } from '../../core/project/export-file';
import { deriveFor, readMeasurement, runCalculation, sourceFrom } from '../../core/project/make';
import { needsOf } from '../../core/project/needs';
import type { DataNode, JobNode } from '../../core/project/nodes';
import { dataOutput } from '../../core/project/output';
import type { DataOutput, Output, Stamp } from '../../core/project/output';
import { briefName } from '../../core/project/tree';
import type { Ticket } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import type { Session } from './session.svelte';

/** Does a node's work, from its files or from its inputs' outputs as they now are. */
export async function produce(
  job: Job,
  ticket: Ticket,
  session: Session,
  node: JobNode,
): Promise<Output> {
  const { project } = session;
  const { signature = '', fingerprint = '' } = session.standings.get(node.id) ?? {};
  const stamp = { signature, fingerprint };
  if (node.kind === 'measurement') {
    const link = session.links.of(node);
    if (!link) throw new InputError(`Drop ${node.paths.join(', ')}, or relink ${node.name}.`);
    return complete(job, node, await readMeasurement(job, node, link.files, link.drop), stamp);
  }

  const { inputs = [], fault } = needsOf(project).get(node.id) ?? {};
  if (fault) throw new InputError(fault);
  const sources: Dataset[] = [];
  for (const input of inputs) {
    const output = session.dataOf(input.id);
    if (!output || session.standings.get(input.id)?.status !== 'done')
      throw new InputError(`${briefName(input)} has no output now. Run it again.`);
    const derived = await deriveFor(job, input, output);
    sources.push(sourceFrom(project, input, { ...output, derived }));
  }
  if (node.kind === 'calculation')
    return complete(job, node, await runCalculation(job, node, sources), stamp);

  const named = { dataset: sources[0], stem: downloadName(node.name) };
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
