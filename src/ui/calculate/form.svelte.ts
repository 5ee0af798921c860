import { tick } from 'svelte';
import type { CalculationNode, DataNode } from '../../core/project/nodes';
import { workspace } from '../state/workspace.svelte';
import { Draft } from './draft.svelte';

/** The calculation form, while it is open: for a new child of a node, or for one that exists. */
class Form {
  draft = $state.raw<Draft | null>(null);
  parentId = $state('');
  /** The calculation being edited. */
  nodeId = $state<string>();

  /** The source takes the stage, so that positions can be picked on it. */
  open(parent: DataNode, start: { node?: CalculationNode; function?: string } = {}): void {
    this.close();
    workspace.session.select(parent.id);
    const choices = workspace.entryOf(parent.id)?.exploration?.choices;
    this.draft = new Draft(choices, start.node, start.function);
    this.parentId = parent.id;
    this.nodeId = start.node?.id;
  }

  close(): void {
    if (!this.draft) return;
    this.draft.dispose();
    this.draft = null;
    void tick().then(refocusTree);
  }
}

/** The focus goes with the form, and would leave the keyboard at the top of the page. */
function refocusTree(): void {
  if (form.draft || document.activeElement !== document.body) return;
  const row = document.querySelector<HTMLElement>('[role=treeitem][aria-selected=true]');
  row?.focus({ preventScroll: true });
}

export const form = new Form();

// A form belongs to one source as it was, so it closes when that changes or is left.
$effect.root(() => {
  $effect(() => {
    const { draft, parentId } = form;
    if (!draft) return;
    const source = workspace.entryOf(parentId)?.dataset;
    const changed = !draft.isBlind && source !== draft.dataset;
    if (changed || workspace.session.selected?.id !== parentId) form.close();
  });
});
