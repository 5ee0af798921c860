<script lang="ts" module>
  /** The titles of folded sections that the user has opened, which stay so for the next dataset. */
  const unfolded: Record<string, boolean> = {};
</script>

<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Said beside the title while it is folded. */
    note?: string;
    /** Seldom needed, so it is not `open` at first, unless the user left it so. */
    folded?: boolean;
    open?: boolean;
    children: Snippet;
  }

  let {
    title,
    note,
    folded,
    open = $bindable(!folded || (unfolded[title] ?? false)),
    children,
  }: Props = $props();

  $effect(() => {
    if (folded) unfolded[title] = open;
  });
</script>

<details bind:open>
  <summary class="row">
    <h2 class="heading spacer">{title}</h2>
    {#if note && !open}<span class="note small">{note}</span>{/if}
    <ChevronDown size={14} />
  </summary>
  <div class="content">{@render children()}</div>
</details>

<style>
  details {
    border-bottom: 1px solid var(--line);
  }

  summary {
    min-height: 38px;
    padding: 0 14px;
    color: var(--ink-soft);
    cursor: pointer;
  }

  details:not([open]) > summary :global(svg) {
    rotate: -90deg;
  }

  .note {
    font-variant-numeric: normal;
    text-align: right;
  }

  .content {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 0 14px 14px;
  }
</style>
