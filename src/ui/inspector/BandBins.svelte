<script lang="ts">
  import { WIDEST_SEGMENT } from '../../core/explore/long-record';
  import { formatCount } from '../../core/model/format-number';
  import { binsIn, FEWEST_RELIABLE_BINS } from '../../core/signal/bands';
  import { spanLength } from '../../core/store/matrix';
  import { focusHeadingAfter } from '../controls/rescue-focus';
  import { rangeLabel } from '../state/band-label';
  import type { Choices } from '../state/choices.svelte';

  let { choices }: { choices: Choices } = $props();

  const { band, bandBins, grid, summedRange } = $derived(choices);
  const bins = $derived(bandBins ? spanLength(bandBins) : 0);

  /** The width, doubled until the band has enough bins or the record has no more to give. */
  const longer = $derived.by(() => {
    if (!band || !grid) return 0;
    const most = Math.min(choices.dataset.time.frames, WIDEST_SEGMENT);
    let { width } = grid;
    while (width < most && spanLength(binsIn(band, { ...grid, width })) < FEWEST_RELIABLE_BINS)
      width = Math.min(most, 2 * width);
    return width;
  });

  function lengthen(click: { currentTarget: HTMLElement }): void {
    choices.width = longer;
    focusHeadingAfter(click);
  }
</script>

{#if summedRange}
  <p class="small soft">
    The band totals {formatCount(bins, 'bin')}, {rangeLabel(summedRange)}.
    {#if bins < FEWEST_RELIABLE_BINS}
      <span class="caution">
        A tone {choices.window === 'none' ? 'between bins' : 'in so few'} can read 2 dB low or more.
      </span>
    {/if}
    {#if longer > choices.width}
      <button
        class="link"
        title="Makes the segments {formatCount(
          longer,
          'frame',
        )} long, which leaves fewer to average"
        onclick={lengthen}
      >
        Use finer bins
      </button>
    {/if}
  </p>
{/if}

<style>
  .caution {
    color: var(--caution);
  }
</style>
