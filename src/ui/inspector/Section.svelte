<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    open?: boolean;
    children: Snippet;
  }

  let { title, open = $bindable(true), children }: Props = $props();
</script>

<details bind:open>
  <summary class="row">
    <h2 class="heading spacer">{title}</h2>
    <ChevronDown size={14} />
  </summary>
  <div class="content">{@render children()}</div>
</details>

<style>
  details {
    border-bottom: 1px solid var(--line);
  }

  summary {
    height: 40px;
    padding: 0 14px;
    color: var(--ink-soft);
    cursor: pointer;
  }

  details:not([open]) > summary :global(svg) {
    rotate: -90deg;
  }

  .content {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 0 14px 14px;
  }
</style>
