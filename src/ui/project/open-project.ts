import type { FileHandle } from '../../core/import/file-handle';
import { isCancellation } from '../../core/jobs/queue';
import { findProjects } from '../../core/project/bundle';
import type { Opening } from '../../core/project/bundle';
import { deriveFor } from '../../core/project/make';
import { isDataNode } from '../../core/project/nodes';
import { dataOutput } from '../../core/project/output';
import type { DataOutput } from '../../core/project/output';
import { findNode, measurementsOf } from '../../core/project/tree';
import { jobs, pool } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { projects } from './projects.svelte';
import { relink } from './relink';
import type { Session } from '../session/session.svelte';

/** Opens the project that a drop holds, with its results and its files. False if it holds none. */
export async function openProject(handles: FileHandle[]): Promise<boolean> {
  const [opening, ...others] = await jobs.submit({
    label: 'Looking for a project',
    fleeting: true,
    atOnce: true,
    work: (job) => findProjects(job, handles),
  }).result;
  if (!opening) return false;
  if (others.length > 0) {
    const details = others.map(({ path }) => `${path} was passed over. Open it on its own.`);
    messages.add({
      kind: 'notice',
      title: `Of several projects, ${opening.path} was opened`,
      details,
    });
  }
  for (const { group } of others) void pool.storage.remove(group);

  const session = await projects.create(opening.project);
  if (!session) {
    await pool.storage.remove(opening.group);
    return true;
  }
  session.archives.push(opening.group);
  await restoreOutputs(session, opening);
  session.recallFiles();
  relink(session, measurementsOf(session.project), opening.files);
  return true;
}

async function restoreOutputs(session: Session, opening: Opening): Promise<void> {
  const ticket = jobs.submit({
    label: `Opening ${session.project.name}`,
    atOnce: true,
    async work(job) {
      const restored: [string, DataOutput][] = [];
      try {
        return await opening.restore(job, (id, output) => void restored.push([id, output]));
      } finally {
        // Whatever is whole is kept, even if the rest was cancelled.
        for (const [id, output] of restored) session.setOutput(id, output);
        for (const [id, output] of restored) {
          const node = findNode(session.project, id);
          if (node && isDataNode(node) && node.corrections.derive)
            session.setOutput(
              id,
              dataOutput(output.dataset, output, await deriveFor(job, node, output)),
            );
        }
      }
    },
  });
  session.runner.track(ticket);
  try {
    const details = await ticket.result;
    if (details.length > 0)
      messages.add({ kind: 'fault', title: 'Some results could not be opened', details });
  } catch (error) {
    if (!isCancellation(error)) messages.report('The results could not be opened', error);
  }
}
