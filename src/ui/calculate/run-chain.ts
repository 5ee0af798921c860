import type { CalculationNode, DataNode } from '../../core/project/nodes';
import { withDescendants } from '../../core/project/tree';
import type { Chain } from './calculations';
import type { Session } from '../session/session.svelte';

/**
 * Adds calculations as one step of undo, under `parent` or else at the top of the project, and runs
 * them. Resolves to their nodes, each before its children, once all are made; or to null if any
 * was not, which the user has then been told or has asked for.
 */
export async function runChain(
  session: Session,
  chain: Chain,
  parent?: DataNode,
): Promise<CalculationNode[] | null> {
  const { addCalculation } = await import('./calculations');
  const top = addCalculation(session, parent, chain);
  if (!top) return null;
  const nodes = withDescendants([top]) as CalculationNode[];
  await Promise.allSettled(nodes.map((node) => session.runner.start(node)?.result));
  return nodes.every(({ id }) => session.outputs.has(id)) ? nodes : null;
}
