<script lang="ts">
  import { formatLevel, withUnit } from '../../core/model/format-number';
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
      ? weightedPower('A', power, binSpacing(choices.grid)).reduce((sum, bin) => sum + bin)
      : null,
  );
</script>

<dt title="From the variance of the whole record">Overall</dt>
<dd>{level(variance)}</dd>
{#if weighted !== null}
  <dt title="The total of the spectrum's weighted bins">Overall, A-weighted</dt>
  <dd>{level(weighted, 'dB(A)')}</dd>
{/if}
{#if choices.bandBins}
  <dt title="The total of the spectrum's bins in the band">{choices.bandLabel}</dt>
  <dd class="band">{level(power ? sumOver(power, choices.bandBins) : NaN)}</dd>
{/if}

<style>
  .band {
    color: var(--accent);
    font-weight: 600;
  }
</style>
