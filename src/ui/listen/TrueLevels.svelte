<script lang="ts">
  import { formatFixed, withUnit } from '../../core/model/format-number';
  import { decibels, levelReference } from '../../core/signal/level';
  import { formatValue } from '../graphs/figure/value-axis';
  import type { Audition, Take } from './audition.svelte';

  let { audition, unit }: { audition: Audition; unit: string } = $props();

  const { takes, heard, isPair } = $derived(audition);

  const levelOf = ({ rms, unit }: Take): number => decibels(rms ** 2, levelReference(unit));
  const signed = (level: number): string => (level > 0 ? '+' : '') + formatFixed(level, 0.01);
</script>

<dl class={['facts levels', { pending: audition.pending }]}>
  {#each takes as take, at (at)}
    <dt
      class={['truncate', { heard: isPair && take === heard }]}
      title="The level in the data, whatever the volume"
    >
      {isPair ? `${at ? 'B' : 'A'}: ${take.track.name}` : 'True level'}
    </dt>
    <dd>{take.rms > 0 ? formatValue(levelOf(take), unit) : 'silent'}</dd>
  {/each}
  {#if isPair}
    <dt>B − A</dt>
    <dd>{withUnit(signed(levelOf(takes[1]) - levelOf(takes[0])), 'dB')}</dd>
  {/if}
</dl>

<style>
  .levels {
    grid-template-columns: minmax(0, 1fr) auto;
    row-gap: 2px;
  }

  .levels dt.heard {
    color: var(--ink);
    font-weight: 600;
  }

  .pending dd {
    color: var(--ink-soft);
  }
</style>
