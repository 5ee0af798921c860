// What each node is made from: its parent, and the datasets that its `with` setting names.

import { isDataNode, isJobNode, otherIds } from './nodes';
import type { DataNode, JobNode, Project, ProjectNode } from './nodes';
import { signatureOf } from './signature';
import { briefName, childrenOf, lineage } from './tree';

interface Needs {
  node: JobNode;
  /** Its parent, if it has one, and then its `others`. */
  inputs: DataNode[];
  others: DataNode[];
  /** Why its `with` setting cannot be followed. It then has no `others`, and fails when run. */
  fault?: string;
  signature: string;
  /** The ids of the measurements that it comes from, its own first. */
  measurements: string[];
}

/** By id, the nodes from a root down to each. */
type Ways = Map<string, JobNode[]>;

const known = new WeakMap<Project, Map<string, Needs>>();

/** By id, and in a working order: as in the tree, but each node after its inputs. */
export function needsOf(project: Project): Map<string, Needs> {
  const needs = known.get(project) ?? findNeeds(waysOf(project.roots));
  known.set(project, needs);
  return needs;
}

/** All that a node is made from, however indirectly, or that a view is of. */
export function upstreamOf(project: Project, node: ProjectNode): DataNode[] {
  const needs = needsOf(project);
  const met = new Set(
    needs.get(node.id)?.inputs ?? (lineage(project, node.id).slice(-2, -1) as DataNode[]),
  );
  for (const { id } of met) for (const input of needs.get(id)?.inputs ?? []) met.add(input);
  return [...met];
}

function waysOf(nodes: ProjectNode[], above: JobNode[] = [], ways: Ways = new Map()): Ways {
  for (const node of nodes.filter(isJobNode)) {
    const way = [...above, node];
    waysOf(childrenOf(node), way, ways.set(node.id, way));
  }
  return ways;
}

function findNeeds(ways: Ways): Map<string, Needs> {
  const all = new Map<string, Needs>();
  const meanings = new Map<string, unknown>();

  function visit(node: JobNode): Needs {
    const visited = all.get(node.id);
    if (visited) return visited;
    const way = ways.get(node.id) ?? [];
    const fault = faultOf(ways, node);
    const others = fault ? [] : otherIds(node).map((id) => ways.get(id)?.at(-1) as DataNode);
    const inputs = [...(way.slice(-2, -1) as DataNode[]), ...others];
    const reached = inputs.flatMap((input) => visit(input).measurements);
    const measurements = node.kind === 'measurement' ? [node.id] : [...new Set(reached)];
    if (others.length > 0) {
      const meaningOf = (other: DataNode): unknown => {
        const needs = visit(other);
        // Two runs may have the same settings, and differ only in whose files they are.
        const places = needs.measurements.map((id) => measurements.indexOf(id));
        return [needs.signature, other.corrections, places];
      };
      meanings.set(node.id, others.map(meaningOf));
    }
    const signature = signatureOf(way, meanings);
    const needs = { node, inputs, others, fault, signature, measurements };
    all.set(node.id, needs);
    return needs;
  }

  for (const way of ways.values()) visit(way[way.length - 1]);
  return all;
}

function faultOf(ways: Ways, node: JobNode): string | undefined {
  const taken = new Set([ways.get(node.id)?.at(-2)?.id]);
  for (const id of otherIds(node)) {
    const other = ways.get(id)?.at(-1);
    if (!other || !isDataNode(other))
      return 'It takes a dataset that is not in the project. Edit it, and choose another.';
    if (taken.has(id)) return `It takes ${briefName(other)} twice. Edit it, and leave one out.`;
    if (reaches(ways, id, node.id))
      return `It takes ${briefName(other)}, which cannot be made without it. Edit it, and choose another.`;
    taken.add(id);
  }
  return undefined;
}

function reaches(ways: Ways, from: string, to: string): boolean {
  const met = new Set([from]);
  for (const id of met) {
    for (const node of ways.get(id) ?? []) {
      for (const next of [node.id, ...otherIds(node)]) met.add(next);
    }
  }
  return met.has(to);
}
