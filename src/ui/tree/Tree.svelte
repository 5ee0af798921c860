<script lang="ts">
  import { ContextMenu } from 'bits-ui';
  import type { ProjectNode } from '../../core/project/nodes';
  import { childrenOf, lineage, parentOf } from '../../core/project/tree';
  import { commandNamed } from '../commands';
  import MenuItems from '../commands/MenuItems.svelte';
  import { select } from '../commands/node-actions';
  import type { Session } from '../session/session.svelte';
  import { treeState } from '../project/tree-state.svelte';
  import TreeRow from './TreeRow.svelte';

  let { session }: { session: Session } = $props();

  const CONTEXT_MENU = [
    ['run', 'run-branch', 'hold', 'activate', 'cancel', 'terminate', 'download'],
    ['edit', 'show-view', 'update-view', 'rename', 'relink-folder', 'relink-files'],
    ['calculate', 'repeat-calculation', 'repeat-view', 'repeat-export'],
    ['copy', 'paste'],
    ['delete-output', 'remove-children', 'remove'],
  ].map((ids) => ids.map(commandNamed));

  const { folded } = treeState;
  let tree = $state<HTMLElement | null>(null);
  /** Outlasts the removal of the focused row, so that the focus can pass to the next. */
  let hasFocus = false;

  function rowsOf(nodes: ProjectNode[], depth = 0): { node: ProjectNode; depth: number }[] {
    return nodes.flatMap((node) => [
      { node, depth },
      ...(folded.has(node.id) ? [] : rowsOf(childrenOf(node), depth + 1)),
    ]);
  }

  const rows = $derived(rowsOf(session.project.roots));
  const selectedId = $derived(session.selected?.id ?? '');

  $effect.pre(() => {
    void rows;
    hasFocus = tree?.contains(document.activeElement) ?? false;
    for (const { id } of lineage(session.project, selectedId).slice(0, -1)) folded.delete(id);
  });
  $effect(() => {
    void selectedId;
    const row = tree?.querySelector<HTMLElement>('[aria-selected=true]');
    if (hasFocus) row?.focus();
    else if (tree && tree.scrollHeight > tree.clientHeight)
      row?.scrollIntoView({ block: 'nearest' });
  });

  function navigate(event: KeyboardEvent): void {
    const at = rows.findIndex(({ node }) => node.id === selectedId);
    if (at < 0 || event.ctrlKey || event.metaKey || treeState.renaming) return;
    const { node } = rows[at];
    const [child] = childrenOf(node);
    // Only Enter shows a kept view, so that passing over one does not wipe what is on screen.
    const go = (to?: ProjectNode): void => to && session.select(to.id);
    const moves: Record<string, (() => unknown) | undefined> = {
      ArrowDown: () => go(rows.at(at + 1)?.node),
      ArrowUp: () => go(rows[Math.max(0, at - 1)].node),
      Home: () => go(rows[0].node),
      End: () => go(rows.at(-1)?.node),
      ArrowRight: () => folded.delete(node.id) || go(child),
      ArrowLeft: () =>
        child && !folded.has(node.id)
          ? folded.add(node.id)
          : go(parentOf(session.project, node.id)),
      Enter: () => select(node),
    };
    if (!moves[event.key]) return;
    event.preventDefault();
    moves[event.key]?.();
  }
</script>

<ContextMenu.Root>
  <ContextMenu.Trigger bind:ref={tree} onkeydown={navigate}>
    {#snippet child({ props })}
      <ul {...props} role="tree" aria-label="Project tree" tabindex="-1">
        {#each rows as { node, depth } (node.id)}<TreeRow {session} {node} {depth} />{/each}
      </ul>
    {/snippet}
  </ContextMenu.Trigger>
  <ContextMenu.Portal to="main">
    <ContextMenu.Content class="menu commands" collisionPadding={8}>
      <MenuItems groups={CONTEXT_MENU.map((group) => group.filter(({ action }) => action()))} />
    </ContextMenu.Content>
  </ContextMenu.Portal>
</ContextMenu.Root>

<style>
  ul {
    padding: 0 6px 8px;
    overflow-y: auto;
    outline: none;
    scrollbar-width: thin;
  }
</style>
