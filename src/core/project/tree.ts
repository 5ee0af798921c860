// Looking into a project's tree, and making changed copies of it.

import { unusedName } from '../import/summary';
import { joinNames } from '../model/typed-text';
import { randomName } from '../store/storage';
import { isDataNode, otherIds } from './nodes';
import type { ChildNode, DataNode, MeasurementNode, Project, ProjectNode } from './nodes';

const MOST_SHOWN_LETTERS = 80;

export function childrenOf(node: ProjectNode): ChildNode[] {
  return isDataNode(node) ? node.children : [];
}

/** The nodes and all below them, each parent before its children. */
export function withDescendants(nodes: ProjectNode[]): ProjectNode[] {
  return nodes.flatMap((node) => [node, ...withDescendants(childrenOf(node))]);
}

export function allNodes(project: Project): ProjectNode[] {
  return withDescendants(project.roots);
}

export function measurementsOf({ roots }: Project): MeasurementNode[] {
  return roots.filter((node) => node.kind === 'measurement');
}

/** From a root down to the node itself; empty if there is no such node. */
export function lineage(project: Project, id: string): ProjectNode[] {
  function search(nodes: ProjectNode[]): ProjectNode[] {
    for (const node of nodes) {
      if (node.id === id) return [node];
      const below = search(childrenOf(node));
      if (below.length > 0) return [node, ...below];
    }
    return [];
  }
  return search(project.roots);
}

export function findNode(project: Project, id: string): ProjectNode | undefined {
  return lineage(project, id).at(-1);
}

export function parentOf(project: Project, id: string): DataNode | undefined {
  return lineage(project, id).at(-2) as DataNode | undefined;
}

/** A name fit to stand in a sentence: not endless, and not turning the words after it round. */
export function briefName({ name }: ProjectNode): string {
  const letters = [...name.replace(/[\u202a-\u202e\u2066-\u2069]/g, '')];
  // The end is kept, since that is where copies and runs are numbered.
  if (letters.length > MOST_SHOWN_LETTERS)
    letters.splice(MOST_SHOWN_LETTERS - 21, letters.length - MOST_SHOWN_LETTERS + 1, '…');
  return letters.join('');
}

/** "walls / third octaves". */
export function fullName(project: Project, id: string): string {
  return lineage(project, id).map(briefName).join(' / ');
}

/** What a node's dataset is called in captions and file names: "walls third octaves". */
export function datasetName(project: Project, id: string): string {
  return lineage(project, id).map(briefName).join(' ');
}

/** Replaces a node by any number of others. Branches that do not hold it keep their identity. */
function splice(
  project: Project,
  id: string,
  change: (node: ProjectNode) => ProjectNode[],
): Project {
  const way = new Set(lineage(project, id));
  const visit = (nodes: ProjectNode[]): ProjectNode[] =>
    nodes.flatMap((node) => {
      if (node.id === id) return change(node);
      return way.has(node) ? { ...node, children: visit(childrenOf(node)) as ChildNode[] } : node;
    });
  return { ...project, roots: visit(project.roots) as DataNode[] };
}

export function updateNode<Node extends ProjectNode>(
  project: Project,
  { id }: Node,
  change: Partial<Node>,
): Project {
  return splice(project, id, (node) => [{ ...node, ...change }]);
}

export function removeNode(project: Project, id: string): Project {
  return splice(project, id, () => []);
}

/** Adds a node to `parent`, or else to the top of the project, under a name of its own. */
export function addNode(project: Project, node: ProjectNode, parent?: DataNode): Project {
  if (!parent && isDataNode(node)) {
    const name = nameAmong(project.roots, node);
    return { ...project, roots: [...project.roots, { ...node, name }] };
  }
  return splice(project, parent?.id ?? '', (current) => {
    const siblings = childrenOf(current);
    const child = { ...node, name: nameAmong(siblings, node) } as ChildNode;
    return [{ ...current, children: [...siblings, child] }];
  });
}

export function renameNode(project: Project, node: ProjectNode, name: string): Project {
  const siblings = parentOf(project, node.id)?.children ?? project.roots;
  return updateNode(project, node, { name: nameAmong(siblings, { ...node, name }) });
}

/**
 * The same settings, for it and all below it, as new nodes with no outputs. Where one of them takes
 * another as an input, its copy takes that one's copy.
 */
export function copyOf<Node extends ProjectNode>(top: Node): Node {
  const ids = new Map(withDescendants([top]).map(({ id }) => [id, randomName()]));
  const renewed = (id: string): string => ids.get(id) ?? id;
  function copy(original: ProjectNode): ProjectNode {
    const node = { ...original, id: renewed(original.id) };
    if (isDataNode(node)) node.children = node.children.map(copy) as ChildNode[];
    if (node.kind === 'calculation' && node.settings.with)
      node.settings = { ...node.settings, with: joinNames(otherIds(node).map(renewed)) };
    return node;
  }
  return copy(top) as Node;
}

function nameAmong(siblings: ProjectNode[], node: ProjectNode): string {
  // Exports are told apart by their extensions too.
  const suffix = (one: ProjectNode): string => (one.kind === 'export' ? one.format : '');
  const rivals = siblings.filter((other) => other.id !== node.id && suffix(other) === suffix(node));
  const taken = new Set(rivals.map((other) => other.name));
  const { name } = node;
  // A copy of "psd 2" is "psd 3", not "psd 2 2"; but a copy of "run 7" does not pose as run 8.
  const stem = name.replace(/ \d+$/, '');
  return taken.has(name) ? unusedName(taken.has(stem) ? stem : name, taken) : name;
}
