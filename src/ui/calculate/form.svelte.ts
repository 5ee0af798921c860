import type { CalculationNode, DataNode } from '../../core/project/nodes';
import { rescueFocus } from '../controls/rescue-focus';
import { workspace } from '../state/workspace.svelte';
import type { Draft } from './draft.svelte';

/** The calculation form, while it is open: for a new calculation, or for one that exists. */
class Form {
  draft = $state.raw<Draft | null>(null);
  /** The form closes when this is no longer the selected node. */
  selectedId = $state<string>();

  /** The source takes the stage, so that positions can be picked on it. */
  async open(
    parent: DataNode | undefined,
    start: { node?: CalculationNode; function?: string } = {},
  ): Promise<void> {
    const { Draft } = await import('./draft.svelte');
    const { session } = workspace;
    this.close();
    if (parent) session.select(parent.id);
    this.draft = new Draft(parent, start.node, start.function);
    this.selectedId = session.selected?.id;
  }

  close(): void {
    if (!this.draft) return;
    this.draft.dispose();
    this.draft = null;
    void rescueFocus(document.querySelector<HTMLElement>('[role=treeitem][aria-selected=true]'));
  }
}

export const form = new Form();

// A form belongs to one source as it was, so it closes when that changes or is left.
$effect.root(() => {
  $effect(() => {
    const { draft, selectedId } = form;
    if (!draft) return;
    const { parentId } = draft.seat;
    const changed =
      parentId && !draft.isBlind && workspace.entryOf(parentId)?.dataset !== draft.dataset;
    if (changed || workspace.session.selected?.id !== selectedId) form.close();
  });
});
