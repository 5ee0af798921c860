<script lang="ts">
  import type { Curve } from '../../../viz/plots/curve';

  interface Props {
    /** Says where the cursor is. */
    heading: string;
    readings: { curve: Curve; value: string; limits?: string }[];
  }

  let { heading, readings }: Props = $props();
</script>

<div class="readout small">
  <b>{heading}</b>
  {#each readings as { curve, value, limits } (curve)}
    <div class="row">
      <i style:background={curve.colour}></i>
      <span class="soft truncate spacer">{curve.name}</span>
      {value}
    </div>
    {#if limits}<div class="limits soft">{limits}</div>{/if}
  {/each}
</div>

<style>
  .readout {
    width: max-content;
    max-width: 240px;
    padding: 4px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--panel);
    white-space: nowrap;
  }

  .limits {
    text-align: right;
  }

  .spacer {
    flex-basis: auto;
    font-variant-numeric: normal;
  }

  i {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }
</style>
