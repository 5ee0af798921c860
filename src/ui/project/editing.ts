// The changes that a user makes to the tree, each one step of undo.

import { MOST_DEPTH } from '../../core/project/file';
import { isDataNode } from '../../core/project/nodes';
import type { Answers, DataNode, ExportNode, ProjectNode } from '../../core/project/nodes';
import {
  addNode,
  childrenOf,
  copyOf,
  datasetName,
  findNode,
  lineage,
  parentOf,
  removeNode,
  renameNode,
  updateNode,
} from '../../core/project/tree';
import type { ViewState } from '../../core/project/view-state';
import { randomName } from '../../core/store/storage';
import { messages } from '../services/messages.svelte';
import type { Copied } from './recent.svelte';
import type { Session } from '../session/session.svelte';
import { viewName } from './view-name';

/** Returns the node as it was added, with a name of its own. */
export function add<Node extends ProjectNode>(
  session: Session,
  node: Node,
  parent?: DataNode,
  verb = 'Add',
): Node {
  if (node.kind === 'measurement') session.links.search(node);
  session.edit(`${verb} ${node.name}`, addNode(session.project, node, parent));
  return (findNode(session.project, node.id) as Node | undefined) ?? node;
}

export function addView(session: Session, parent: DataNode, view: ViewState): ProjectNode {
  return add(
    session,
    { kind: 'view', id: randomName(), name: viewName(view), view },
    parent,
    'Keep',
  );
}

/** There is no use for two exports of the same data in the same format, so one is reused. */
export function addExport(
  session: Session,
  parent: DataNode,
  format: string,
  answers?: Answers,
): ExportNode {
  const known = parent.children.find(
    (child): child is ExportNode => child.kind === 'export' && child.format === format,
  );
  if (!known) {
    const name = datasetName(session.project, parent.id);
    return add(session, { kind: 'export', id: randomName(), name, format, answers }, parent);
  }
  if (JSON.stringify(known.answers) !== JSON.stringify(answers))
    session.edit(`Update ${known.name}`, updateNode(session.project, known, { answers }));
  return { ...known, answers };
}

export function rename(session: Session, node: ProjectNode, name: string): void {
  if (name.trim() && name.trim() !== node.name)
    session.edit(`Rename ${node.name}`, renameNode(session.project, node, name.trim()));
}

export function renameProject(session: Session, name: string): void {
  if (name.trim() && name.trim() !== session.project.name)
    session.edit('Rename the project', { ...session.project, name: name.trim() });
}

export function remove(session: Session, node: ProjectNode): void {
  session.edit(`Remove ${node.name}`, removeNode(session.project, node.id));
}

export function removeChildren(session: Session, node: DataNode): void {
  const project = updateNode(session.project, node, { children: [] });
  session.edit(`Remove the children of ${node.name}`, project);
}

/** The data node that a new child would go under: the selected one, or its parent. */
export function selectedData({ project, selected }: Session): DataNode | undefined {
  return selected && (isDataNode(selected) ? selected : parentOf(project, selected.id));
}

/** A time step or density was given for one dataset, and would put another's levels wrong. */
export function withoutAnswers(view: ViewState): ViewState {
  return { ...view, timeStep: undefined, density: undefined, settled: undefined };
}

/**
 * Under the selection; or beside it, if that is the very node that was copied. A root goes to the
 * top.
 */
export function paste(session: Session, { node: copied, isRoot }: Copied): void {
  const copy = copyOf(copied);
  const beside = session.selected?.id === copied.id;
  const below = beside ? parentOf(session.project, copied.id) : selectedData(session);
  const parent = isRoot ? undefined : below;
  if (copy.kind === 'measurement' && copied.kind === 'measurement')
    session.links.search(copy, copied);
  if (!isRoot && (!parent || !fits(session, copy, parent))) return;
  if (!parent?.children.some(({ id }) => id === copied.id)) {
    if (copy.kind === 'view') copy.view = withoutAnswers(copy.view);
    if (copy.kind === 'export') copy.answers = undefined;
  }
  session.select(add(session, copy, parent, 'Paste').id);
}

/** A deeper tree could be saved, but not opened again. */
export function fits({ project }: Session, node: ProjectNode, parent: DataNode): boolean {
  const height = (one: ProjectNode): number => 1 + Math.max(0, ...childrenOf(one).map(height));
  if (lineage(project, parent.id).length + height(node) <= MOST_DEPTH) return true;
  const details = [`The tree can be ${MOST_DEPTH} levels deep. Add it further up.`];
  messages.add({ kind: 'fault', title: `${node.name} does not fit there`, details });
  return false;
}
