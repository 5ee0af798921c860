// Adding and editing calculations. Their names need the registry, which the empty app does without.

import type { Request } from '../../core/analysis/plan';
import type { CalculationNode, DataNode } from '../../core/project/nodes';
import { renameNode, updateNode } from '../../core/project/tree';
import { randomName } from '../../core/store/storage';
import { form } from './form.svelte';
import { workspace } from '../state/workspace.svelte';
import { calculationName } from './calculation-name';
import { add, fits } from '../project/editing';
import { recent } from '../project/recent.svelte';
import type { Session } from '../session/session.svelte';

/** A calculation to add, and those to be made from its result. */
export interface Chain extends Request {
  /** Otherwise it is named after its settings. */
  name?: string;
  children?: Chain[];
}

/** One with no parent goes to the top of the project. Undefined if it does not fit. */
export function addCalculation(
  session: Session,
  parent: DataNode | undefined,
  chain: Chain,
): CalculationNode | undefined {
  const node = nodeFor(chain);
  return !parent || fits(session, node, parent) ? add(session, node, parent) : undefined;
}

function nodeFor({ name, children = [], ...request }: Chain): CalculationNode {
  return {
    kind: 'calculation',
    id: randomName(),
    name: name ?? calculationName(request),
    function: request.function,
    settings: request.settings,
    corrections: {},
    children: children.map(nodeFor),
  };
}

/** A name that the user has not chosen follows the settings. */
export function editCalculation(session: Session, node: CalculationNode, request: Request): void {
  const before = calculationName(node);
  const isOwnName = node.name.replace(/ \d+$/, '') !== before;
  const edited = { ...node, ...request };
  let project = updateNode(session.project, node, request);
  if (!isOwnName && calculationName(request) !== before)
    project = renameNode(project, edited, calculationName(request));
  session.edit(`Edit ${node.name}`, project);
}

/**
 * Adds a calculation, and selects it once its result is there. One for later leaves its source
 * selected, since the next of a batch is most likely made from that too.
 */
export function calculate(parent: DataNode | undefined, chain: Chain, run: boolean): void {
  const { session } = workspace;
  if (parent) recent.calculation = { function: chain.function, settings: chain.settings };
  const node = addCalculation(session, parent, chain);
  if (!node) return;
  const ticket = run ? session.runner.start(node) : undefined;
  if (!parent) return session.select(node.id);
  if (!ticket) return;
  const from = session.selected?.id;
  ticket.result.then(
    () => session.selected?.id === from && !form.draft && session.select(node.id),
    () => undefined,
  );
}
