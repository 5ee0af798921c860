<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatBytes, formatCount } from '../../core/model/format-number';
  import BandList from './BandList.svelte';
  import type { Draft } from './draft.svelte';

  let { draft, children }: { draft: Draft; children: Snippet } = $props();

  const { outlook, objection } = $derived(draft);
</script>

<div class="outcome" role="group" aria-label="What follows from the settings">
  {#if objection}
    <p class="objection" role="alert">{objection.message}</p>
  {:else if outlook}
    {@const { facts, outputs, size, bands, cautions } = outlook}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <div class="details small" tabindex="0">
      <dl class="facts">
        {#each facts as { label, text } (label)}
          <dt>{label}</dt>
          <dd>{text}</dd>
        {/each}
        <dt>Result</dt>
        <dd>{outputs.map(({ name, unit }) => (unit ? `${name} in ${unit}` : name)).join('; ')}</dd>
        <dt>Size</dt>
        <dd>
          {size ? `${formatCount(size.points, 'point')}, ${formatBytes(size.bytes)}` : '…'}
        </dd>
      </dl>
      {#if bands}<BandList {bands} />{/if}
      {#each cautions as text, index (index)}<p class="caution">{text}</p>{/each}
    </div>
  {:else if draft.isBlind}
    <p class="small soft">Names, bands and widths are checked once the data is there.</p>
  {/if}
  {@render children()}
</div>

<style>
  .outcome {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 10px 14px 12px;
    border-top: 1px solid var(--line);
    background: var(--well);
    --control-height: 30px;
  }

  .details {
    display: grid;
    gap: 3px;
    max-height: 27vh;
    overflow-y: auto;
    scrollbar-width: thin;
  }

  .facts {
    row-gap: 1px;
  }

  .objection {
    color: var(--fault);
    overflow-wrap: anywhere;
  }

  .caution {
    color: var(--caution);
  }
</style>
