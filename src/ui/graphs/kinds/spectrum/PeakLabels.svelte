<script lang="ts">
  import type { FrequencyRange } from '../../../../core/signal/bands';
  import type { BandLabel } from './peak-labels';

  interface Props {
    labels: BandLabel[];
    onchoose(band: FrequencyRange): void;
  }

  let { labels, onchoose }: Props = $props();
</script>

{#each labels as { heading, detail, band, x, shift, tip, y }, index (index)}
  <i style:left="{x}px" style:top="{y - 3}px" style:height="{Math.max(0, tip - y)}px"></i>
  <button
    style:left="{x + shift}px"
    style:top="{y}px"
    title="Interpolated frequency, and the level summed over the peak. Click to choose its band."
    onclick={() => onchoose(band)}
  >
    <b>{heading}</b>
    <span class="soft">{detail}</span>
  </button>
{/each}

<style>
  button {
    position: absolute;
    display: grid;
    padding: 1px 4px;
    border: 0;
    border-radius: 4px;
    background: var(--veil);
    font-size: 10.5px;
    line-height: 1.2;
    white-space: nowrap;
    cursor: pointer;
    translate: -50% calc(-100% - 4px);
  }

  button:hover {
    background: var(--panel);
    box-shadow: 0 0 0 1px var(--accent);
  }

  i {
    position: absolute;
    border-left: 1px dotted var(--ink-soft);
    pointer-events: none;
  }

  b {
    font-weight: 600;
  }
</style>
