<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    hint?: string;
    /** Says what the numbers are, under the title. */
    caption?: string;
    /** The curves' names and colours. */
    keys?: { name: string; colour: string }[];
    tools?: Snippet;
    children: Snippet;
  }

  let { title, hint, caption, keys = [], tools, children }: Props = $props();
</script>

<section aria-label={title}>
  <div class="bar row">
    <h2 class="heading">{title}</h2>
    <span class="hint spacer truncate">{hint}</span>
    {@render tools?.()}
  </div>
  <div class="about row small soft">
    {#each keys as { name, colour } (colour)}
      <span class="key"><i style:background={colour}></i>{name}</span>
    {/each}
    {#if caption}<p>{caption}</p>{/if}
  </div>
  <div class="body">{@render children()}</div>
</section>

<style>
  section {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }

  .bar {
    gap: 6px;
    height: 38px;
    padding: 4px 12px 0;
    font-size: 12px;
    --control-height: 26px;
  }

  h2 {
    white-space: nowrap;
  }

  .hint {
    padding-left: 6px;
    color: var(--accent);
  }

  .about {
    flex-wrap: wrap;
    gap: 0 12px;
    min-height: 17px;
    padding: 0 12px;
  }

  p {
    margin-left: auto;
  }

  .key {
    display: flex;
    align-items: center;
    gap: 5px;
    font-variant-numeric: normal;
  }

  i {
    width: 12px;
    height: 3px;
    border-radius: 2px;
  }
</style>
