import { SvelteSet } from 'svelte/reactivity';

/** How the project tree is shown, by the ids of its nodes. */
class TreeState {
  readonly folded = new SvelteSet<string>();
  renaming = $state<string>();
}

export const treeState = new TreeState();
