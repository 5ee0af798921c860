// The project's datasets, as a form's `with` setting sees them.

import type { Option } from '../../core/analysis/parameter';
import type { Dataset } from '../../core/model/dataset';
import { upstreamOf } from '../../core/project/needs';
import { isDataNode } from '../../core/project/nodes';
import { allNodes, fullName } from '../../core/project/tree';
import { workspace } from '../state/workspace.svelte';

/** Where a calculation stands in the tree: the ids of its parent, and its own if it is there. */
export interface Seat {
  parentId?: string;
  nodeId?: string;
}

/** Undefined unless it is up to date. */
export function currentDataset(id: string): Dataset | undefined {
  const isDone = workspace.session.standings.get(id)?.status === 'done';
  return isDone ? workspace.entryOf(id)?.dataset : undefined;
}

/** Those that it could take. One with no data yet is given the benefit of the doubt. */
export function offeredDatasets(
  { parentId, nodeId }: Seat,
  suits: (dataset: Dataset) => boolean = () => true,
): Option[] {
  const { project } = workspace.session;
  return allNodes(project)
    .filter(isDataNode)
    .filter((node) => {
      const dataset = currentDataset(node.id);
      const loops = [node, ...upstreamOf(project, node)].some(({ id }) => id === nodeId);
      return node.id !== parentId && !loops && (!dataset || suits(dataset));
    })
    .map(({ id }) => ({ value: id, label: fullName(project, id) }));
}
