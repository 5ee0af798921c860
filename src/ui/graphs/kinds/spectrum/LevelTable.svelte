<script lang="ts">
  import { shortUnit } from '../../../../core/model/derived-units';
  import { formatFixed, formatNumber } from '../../../../core/model/format-number';
  import { FEWEST_RELIABLE_BINS, sumOver } from '../../../../core/signal/bands';
  import type { Band } from '../../../../core/signal/bands';
  import { spanLength } from '../../../../core/store/matrix';
  import type { Choices } from '../../../state/choices.svelte';
  import type { Spectrum } from '../../figure/spectrum';

  interface Props {
    choices: Choices;
    spectra: Spectrum[];
    bands: Band[];
    /** With its reference. */
    unit: string;
  }

  let { choices, spectra, bands, unit }: Props = $props();

  function remark({ bins, cut }: Band): string {
    const few = spanLength(bins) < FEWEST_RELIABLE_BINS;
    return [few && 'few\u00a0bins', cut && 'cut\u00a0off'].filter(Boolean).join(', ');
  }
</script>

<div class="scroller">
  <table class="numbers" aria-label="Band levels in {unit}">
    <thead>
      <tr>
        <th scope="col">Band <span>Hz</span></th>
        {#each spectra as { name, colour } (colour)}<th scope="col">
            {name} <span>{shortUnit(unit)}</span>
          </th>{/each}
        <th scope="col">Bins</th>
        <th scope="col"><span class="visually-hidden">Remark</span></th>
      </tr>
    </thead>
    <tbody>
      {#each bands as band (band.centre)}
        {const { low, high } = $derived(band)}
        <tr class={{ chosen: choices.band?.low === low && choices.band.high === high }}>
          <th scope="row">
            <button title="Choose this band" onclick={() => (choices.band = { low, high })}>
              {formatNumber(band.nominal)}
            </button>
          </th>
          {#each spectra as { power, colour } (colour)}
            <td>{formatFixed(choices.toLevel(sumOver(power, band.bins)), 0.001)}</td>
          {/each}
          <td class="soft">{spanLength(band.bins)}</td>
          <td class="remark small">{remark(band)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    height: 100%;
    padding: 0 12px;
    overflow: auto;
  }

  .chosen {
    background: var(--accent-wash);
  }

  .remark {
    color: var(--caution);
    text-align: left;
    white-space: normal;
  }
</style>
