<script lang="ts">
  import { formatFixed, formatNumber } from '../../core/model/format-number';
  import { FEWEST_RELIABLE_BINS, sumOver } from '../../core/signal/bands';
  import type { Band } from '../../core/signal/bands';
  import { spanLength } from '../../core/store/matrix';
  import type { Choices } from '../state/choices.svelte';
  import type { Spectrum } from './spectrum';

  let { choices, spectra, bands }: { choices: Choices; spectra: Spectrum[]; bands: Band[] } =
    $props();

  function remark({ bins, cut }: Band): string {
    const few = spanLength(bins) < FEWEST_RELIABLE_BINS;
    return [few && 'few bins', cut && 'cut off'].filter(Boolean).join(', ');
  }
</script>

<div class="scroller">
  <table aria-label="Band levels in {choices.levelUnit}">
    <thead>
      <tr>
        <th scope="col">Band <span>Hz</span></th>
        {#each spectra as { name, colour } (colour)}<th scope="col">
            {name} <span>dB</span>
          </th>{/each}
        <th scope="col">Bins</th>
        <th scope="col"><span class="visually-hidden">Remark</span></th>
      </tr>
    </thead>
    <tbody>
      {#each bands as band (band.centre)}
        {@const { low, high } = band}
        <tr class:chosen={choices.band?.low === low && choices.band.high === high}>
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

  table {
    width: 100%;
    border-spacing: 0;
    font-size: 12px;
    white-space: nowrap;
  }

  th,
  td {
    padding: 3px 8px;
    border-bottom: 1px solid var(--line);
    font-weight: 400;
    text-align: right;
  }

  thead th {
    position: sticky;
    top: 0;
    background: var(--panel);
    font-variant-numeric: normal;
    font-weight: 600;
  }

  thead span {
    color: var(--ink-soft);
    font-weight: 400;
  }

  .chosen {
    background: var(--accent-wash);
  }

  .remark {
    color: var(--caution);
    text-align: left;
  }

  button {
    width: 100%;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    font-weight: 600;
    text-align: right;
    cursor: pointer;
  }
</style>
