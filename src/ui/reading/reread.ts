import { isCancellation } from '../../core/jobs/queue';
import { readMeasurement } from '../../core/project/make';
import type { MeasurementNode } from '../../core/project/nodes';
import { dataOutput } from '../../core/project/output';
import { signatureOf } from '../../core/project/signature';
import { updateNode } from '../../core/project/tree';
import type { Entry } from '../state/entry.svelte';
import { jobs } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { workspace } from '../state/workspace.svelte';

/** Reads a measurement's files again in another way. If that fails, it stays as it is. */
export async function reread({ node }: Entry, change: MeasurementNode['reading']): Promise<void> {
  const { session } = workspace;
  if (node.kind !== 'measurement') return;
  const link = session.links.of(node);
  if (!link) {
    const details = [
      `The browser keeps the values, but not the files. Drop ${node.paths.join(', ')} again.`,
    ];
    return messages.add({ kind: 'fault', title: `${node.name} needs its files for that`, details });
  }
  const reading = { ...node.reading, ...change };
  const changed = { ...node, reading };

  messages.clear();
  const ticket = jobs.submit({
    label: `Reading ${node.name} again`,
    atOnce: true,
    async work(job) {
      const dataset = await readMeasurement(job, changed, link.files, link.drop);
      // Its frames and columns may differ now, so only the calibrations that still apply are kept.
      const calibrations = node.corrections.calibrations?.filter(({ variable }) =>
        dataset.variables.some(({ name }) => name === variable),
      );
      const corrections = { calibrations, lengthUnit: node.corrections.lengthUnit };
      const stamp = { signature: signatureOf([changed]), fingerprint: link.fingerprint };
      session.setOutput(node.id, dataOutput(dataset, stamp));
      const project = updateNode(session.project, node, { reading, corrections });
      session.edit(`Read ${node.name} another way`, project);
    },
  });
  session.runner.track(ticket);
  await ticket.result.catch((error: unknown) => {
    if (!isCancellation(error)) messages.report(`${node.name} could not be read that way`, error);
  });
}
