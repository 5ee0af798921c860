<script lang="ts">
  import { formatLevel, withUnit } from '../../core/model/format-number';
  import { sumOf } from '../../core/model/numbers';
  import { binSpacing, sumOver } from '../../core/signal/bands';
  import { weightedPower } from '../../core/signal/weighting';
  import type { Choices } from '../state/choices.svelte';

  interface Props {
    choices: Choices;
    variance: number;
    /** In each bin. */
    power: Float64Array | null | undefined;
  }

  let { choices, variance, power }: Props = $props();

  const level = (total: number, symbol = 'dB'): string =>
    withUnit(formatLevel(choices.toLevel(total)), symbol);
  const weighted = $derived(
    choices.weighted && choices.canWeight && choices.grid && power
      ? weightedPower('A', power, binSpacing(choices.grid))
      : null,
  );
</script>

<dt title="From the variance of the whole record">Overall</dt>
<dd>{level(variance)}</dd>
{#if weighted}
  <dt title="The total of the spectrum's weighted bins">Overall, A-weighted</dt>
  <dd>{level(sumOf(weighted), 'dB(A)')}</dd>
{/if}
{#if choices.bandBins}
  <dt title="The total of the spectrum's bins in the band">{choices.bandLabel}</dt>
  <dd class="band">{level(power ? sumOver(power, choices.bandBins) : NaN)}</dd>
  {#if weighted}
    <dt>Band, A-weighted</dt>
    <dd class="band">{level(sumOver(weighted, choices.bandBins), 'dB(A)')}</dd>
  {/if}
{/if}

<style>
  .band {
    color: var(--accent);
    font-weight: 600;
  }
</style>
