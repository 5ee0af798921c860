// What the user does with the selection, where that takes more than a change to the tree.

import type { Answers, DataNode, ProjectNode, ViewNode } from '../../core/project/nodes';
import { briefName, findNode, parentOf, updateNode } from '../../core/project/tree';
import type { ViewState } from '../../core/project/view-state';
import { form } from '../calculate/form.svelte';
import { dialogs } from '../services/dialogs.svelte';
import type { Entry } from '../state/entry.svelte';
import { messages } from '../services/messages.svelte';
import { workspace } from '../state/workspace.svelte';
import { downloadExport } from '../session/downloads';
import { addExport, addView, withoutAnswers } from '../project/editing';
import { recent } from '../project/recent.svelte';

/** Selects a node, and puts it on screen if it is a view: at once, or when its data is there. */
export function select(node: ProjectNode): void {
  const { session } = workspace;
  session.select(node.id);
  const parent = parentOf(session.project, node.id);
  if (node.kind !== 'view' || !parent) return;
  const entry = workspace.entryOf(parent.id);
  if (entry) workspace.restore(entry, node.view);
  else session.views = { ...session.views, [parent.id]: node.view };
}

/** Adds an export. It is made and downloaded now if its source is ready, and otherwise later. */
export function exportAs(parent: DataNode, format: string): void {
  const { session } = workspace;
  recent.exportFormat = format;
  const node = addExport(session, parent, format, answersFor(parent));
  const output = session.outputs.get(node.id);
  const isDone = ({ id }: ProjectNode): boolean => session.standings.get(id)?.status === 'done';
  if (output?.kind === 'file' && isDone(node)) void downloadExport(node.name, output);
  else if (isDone(parent) || session.runner.ticketOf(parent)) session.runner.start(node);
  else if (session.outputs.has(parent.id)) {
    // Its source is on screen, so a file is expected.
    const run = (): unknown => session.runner.start(findNode(session.project, node.id) ?? node);
    messages.add({
      kind: 'notice',
      title: `${briefName(parent)} is out of date`,
      details: ['The export is in the project, and is made when you run it.'],
      action: session.runner.canStart(node) ? { label: 'Run both', run } : undefined,
    });
  }
}

/** From the view, which is known even while the dataset is not on screen. */
function answersFor({ id }: DataNode): Answers | undefined {
  const entry = workspace.entryOf(id);
  const { density, timeStep } =
    (entry ? workspace.viewOf(entry) : workspace.session.views[id]) ?? {};
  const filesStep = timeStep && (entry?.dataset.time.step ?? undefined);
  return density || timeStep ? { density, timeStep, filesStep } : undefined;
}

export function keepView(parent: DataNode, view: ViewState): void {
  recent.view = withoutAnswers(view);
  select(addView(workspace.session, parent, view));
}

export function updateView(node: ViewNode, entry: Entry): void {
  const { session } = workspace;
  const view = workspace.viewOf(entry);
  recent.view = withoutAnswers(view);
  session.edit(`Update ${node.name}`, updateNode(session.project, node, { view }));
}

export function editParameters(node: ProjectNode): void {
  const parent = parentOf(workspace.session.project, node.id);
  if (node.kind === 'calculation') void form.open(parent, { node });
  else if (node.kind === 'measurement')
    dialogs.show(import('../project/MeasurementDialog.svelte'), { node });
  else if (node.kind === 'export') dialogs.show(import('../project/ExportDialog.svelte'), { node });
}

/** Asks first if the output could not be made again from what is at hand. */
export async function deleteOutput(node: ProjectNode): Promise<void> {
  const { session } = workspace;
  const sure =
    session.standings.get(node.id)?.runnable ||
    (await dialogs.confirm({
      title: `Delete the output of ${briefName(node)}?`,
      text: 'This cannot be undone, and making it again needs the measurement’s files.',
      action: 'Delete',
    }));
  if (sure && findNode(session.project, node.id)) session.setOutput(node.id, null);
}
