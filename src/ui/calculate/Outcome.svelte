<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import { isWhole } from '../../core/analysis/calculation';
  import { formatBytes, formatCount } from '../../core/model/format-number';
  import StatusIcon from '../session/StatusIcon.svelte';
  import BandList from './BandList.svelte';
  import type { Draft } from './draft.svelte';

  let { draft, children }: { draft: Draft; children: Snippet } = $props();

  const { outlook, objection, isChecking, lacksData } = $derived(draft);
  /** Its checks come from the workers, and may be many. */
  const isChecked = $derived(isWhole(draft.calculation) && !draft.isBlind);
  const verdict = $derived.by(() => {
    if (isChecking) return 'Checking…';
    if (objection || !outlook) return '';
    return outlook.cautions.length > 0 ? formatCount(outlook.cautions.length, 'warning') : '';
  });
</script>

{#snippet fact(label: string, text: string)}
  <div class="fact">
    <dt class="soft">{label}</dt>
    <dd>{text}</dd>
  </div>
{/snippet}

<div class="outcome" role="group" aria-label="What follows from the settings">
  {#if isChecked}
    <div class="verdict row">
      <h3 class="heading spacer">Checks</h3>
      <span class="small soft" role="status">{verdict}</span>
      {#if isChecking}<StatusIcon status="running" />{/if}
    </div>
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div
    class={['details small', { tall: isChecked && (outlook?.cautions.length ?? 0) > 1 }]}
    tabindex="0"
    aria-busy={isChecking}
  >
    {#if objection}
      <p class="objection" role="alert">{objection.message}</p>
    {:else if outlook}
      {const { facts, outputs, size, bands, cautions } = $derived(outlook)}
      {#each cautions as text, index (index)}
        <p class="caution"><TriangleAlert size={12} />{text}</p>
      {/each}
      <dl>
        {@render fact(
          'Result',
          outputs.map(({ name, unit }) => (unit ? `${name} in ${unit}` : name)).join('; '),
        )}
        {@render fact(
          'Size',
          size ? `${formatCount(size.points, 'point')}, ${formatBytes(size.bytes)}` : '…',
        )}
        {#each facts as { label, text }, index (index)}{@render fact(label, text)}{/each}
      </dl>
      {#if bands}<BandList {bands} />{/if}
    {:else if lacksData}
      <p class="soft">
        {isWhole(draft.calculation) ? 'The rest is' : 'Names, bands and widths are'} checked once the
        data is there.
      </p>
    {/if}
  </div>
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
    align-content: start;
    gap: 4px;
    /* Fixed, so that nothing jumps with each key. On a short screen the settings come first. */
    height: clamp(76px, (100vh - 470px) / 3, 220px);
    overflow-y: auto;
    padding-bottom: 10px;
    mask: linear-gradient(0deg, transparent, black 14px);
    scrollbar-width: thin;
  }

  /* Warnings come before the settings do. */
  .tall {
    height: 30vh;
  }

  .verdict {
    gap: 5px;
    height: 16px;
    margin-bottom: -3px;
  }

  /* A long one goes under its label. */
  .fact {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    margin-bottom: 1px;
  }

  dt {
    font-variant-numeric: normal;
  }

  dd {
    padding-left: 12px;
    overflow-wrap: anywhere;
  }

  .objection {
    font-size: 12.5px;
    color: var(--fault);
    overflow-wrap: anywhere;
  }

  .caution {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 6px;
    color: var(--caution);
    overflow-wrap: anywhere;
  }

  .caution :global(svg) {
    margin-top: 2px;
  }
</style>
