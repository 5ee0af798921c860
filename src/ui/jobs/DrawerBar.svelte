<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, close, children }: { title: string; close: Snippet; children: Snippet } = $props();
</script>

<div class="bar small">
  <h2 class="heading">{title}</h2>
  <div class="tools row">{@render children()}</div>
  {@render close()}
</div>

<style>
  .bar {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: start;
    gap: 8px;
    padding: 6px 8px 6px 14px;
    border-bottom: 1px solid var(--line);
  }

  h2 {
    margin-right: 4px;
    line-height: var(--control-height);
  }

  .tools {
    flex-wrap: wrap;
    gap: 4px;
  }
</style>
