<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { formatBytes } from '../../core/model/format-number';
  import type { ProjectNode } from '../../core/project/nodes';
  import { childrenOf } from '../../core/project/tree';
  import { describePoints, describeRows } from '../data/describe';
  import { select } from '../commands/node-actions';
  import { shownName, typeOf } from './describe-node';
  import { rename } from '../project/editing';
  import type { Session } from '../session/session.svelte';
  import StatusIcon from '../session/StatusIcon.svelte';
  import { treeState } from '../project/tree-state.svelte';

  let { session, node, depth }: { session: Session; node: ProjectNode; depth: number } = $props();

  /** Deeper nodes are indented no further, or their names would have no room. */
  const MOST_INDENTS = 4;

  const dataset = $derived(session.dataOf(node.id)?.dataset);
  const bytes = $derived(session.outputs.get(node.id)?.bytes);
  const kind = $derived(typeOf(node, dataset));
  const status = $derived(session.runner.statusOf(node));
  const fraction = $derived(session.runner.ticketOf(node)?.fraction);
  const selected = $derived(session.selected?.id === node.id);
  const expanded = $derived(
    childrenOf(node).length > 0 ? !treeState.folded.has(node.id) : undefined,
  );
  const facts = $derived(dataset ? [describePoints(dataset), describeRows(dataset)] : []);
  let row: HTMLElement;

  function fold(event: MouseEvent): void {
    event.stopPropagation();
    if (!treeState.folded.delete(node.id)) treeState.folded.add(node.id);
  }

  function endRenaming(name: string | null): void {
    if (treeState.renaming !== node.id) return;
    treeState.renaming = undefined;
    if (name !== null) rename(session, node, name);
  }

  function type(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    endRenaming(event.key === 'Enter' ? event.currentTarget.value : null);
    row.focus();
  }
</script>

<!-- svelte-ignore a11y_click_events_have_key_events (the tree takes the keys) -->
<li
  bind:this={row}
  role="treeitem"
  tabindex={selected ? 0 : -1}
  aria-level={depth + 1}
  aria-selected={selected}
  aria-expanded={expanded}
  title={[shownName(node), ...facts].filter(Boolean).join(', ')}
  style:padding-left="{12 * Math.min(MOST_INDENTS, depth)}px"
  onclick={() => treeState.renaming !== node.id && select(node)}
  oncontextmenu={() => session.select(node.id)}
  ondblclick={() => (treeState.renaming = node.id)}
>
  <span class={['fold', { folded: !expanded }]} aria-hidden="true" onclick={fold}>
    {#if expanded !== undefined}<ChevronDown size={13} />{/if}
  </span>
  <span class="icon"><kind.icon size={15} /></span>
  {#if treeState.renaming === node.id}
    <input
      class="text-field"
      aria-label="Name"
      value={node.name}
      onkeydown={type}
      onblur={(event) => endRenaming(event.currentTarget.value)}
      {@attach (input) => (input.focus(), input.select())}
    />
  {:else}
    <span class="name">{shownName(node)}</span>
  {/if}
  <span aria-hidden="true"><StatusIcon {status} /></span>
  <span class="about small soft">
    {#if status === 'done'}
      {kind.type}{bytes ? ` · ${formatBytes(bytes)}` : ''}<span class="visually-hidden">
        , done
      </span>
    {:else}
      <span class="status">{status}{fraction ? ` ${Math.floor(100 * fraction)}%` : ''}</span>
      · {kind.type}
    {/if}
  </span>
</li>

<style>
  li {
    position: relative;
    display: grid;
    grid-template-columns: 16px auto minmax(0, 1fr) auto;
    align-items: center;
    margin-bottom: 1px;
    padding: 5px 8px 5px 0;
    border-radius: var(--radius);
    cursor: pointer;
    user-select: none;
    --control-height: 19px;
  }

  li:hover {
    background: var(--hover);
  }

  li[aria-selected='true'] {
    background: var(--accent-wash);
  }

  .fold,
  .icon {
    display: flex;
    color: var(--ink-soft);
  }

  .fold {
    align-self: stretch;
    align-items: center;
    justify-content: center;
  }

  .folded {
    rotate: -90deg;
  }

  .icon {
    margin-right: 7px;
  }

  li[aria-selected='true'] .icon {
    color: var(--accent);
  }

  .name,
  input {
    margin-right: 6px;
    font-weight: 550;
  }

  .name {
    display: -webkit-box;
    overflow: hidden;
    line-height: 1.35;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  input {
    margin-left: -4px;
    padding: 0 3px;
  }

  .about {
    grid-column: 3 / -1;
  }

  .status {
    color: var(--ink);
  }
</style>
