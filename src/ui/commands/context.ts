// What commands act on. Each gives its function's action, or nothing if there is no such thing now.

import type { DataNode, ProjectNode } from '../../core/project/nodes';
import { selectedData } from '../project/editing';
import type { Session } from '../session/session.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Command } from './command';

type Action = ReturnType<Command['action']>;

/** The project, unless it is empty. */
export function onProject(act: (session: Session) => Action): () => Action {
  return () => !workspace.session.isEmpty && act(workspace.session);
}

export function onNode(act: (node: ProjectNode, session: Session) => Action): () => Action {
  return onProject((session) => session.selected && act(session.selected, session));
}

/** The selected measurement or calculation, or the one that the selection belongs to. */
export function onData(act: (node: DataNode, session: Session) => Action): () => Action {
  return onProject((session) => {
    const node = selectedData(session);
    return node && act(node, session);
  });
}

/** The same, unless it is geometry alone. */
export function onValues(act: (node: DataNode) => unknown): () => Action {
  return onData((node) => !workspace.entryOf(node.id)?.isGeometry && (() => act(node)));
}

export function onStage(act: (exploration: Exploration) => Action): () => Action {
  return () => workspace.active?.exploration && act(workspace.active.exploration);
}
