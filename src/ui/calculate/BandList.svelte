<script lang="ts">
  import { bandCount, bandName } from '../../core/model/band-table';
  import type { BandTable } from '../../core/model/band-table';
  import { formatCount, formatNumber } from '../../core/model/format-number';
  import { FEWEST_RELIABLE_BINS } from '../../core/signal/bands';

  let { bands }: { bands: BandTable } = $props();

  const count = $derived(bandCount(bands));
  const range = $derived(
    count > 1 ? `${bandName(bands, 0)} to ${bandName(bands, count - 1)}` : bandName(bands, 0),
  );
</script>

{#if bands.division === 'fft'}
  <p>{formatCount(count, 'bin')}, {range}</p>
{:else}
  <details>
    <summary>{formatCount(count, 'band')}, {range}</summary>
    <table>
      <thead><tr class="soft"><th>Band</th><th>Edges, Hz</th><th>Bins</th></tr></thead>
      <tbody>
        {#each bands.bins as bins, band (band)}
          <tr class={{ marked: bins < FEWEST_RELIABLE_BINS || bands.cut[band] }}>
            <td>{bandName(bands, band)}</td>
            <td>{formatNumber(bands.low[band])}–{formatNumber(bands.high[band])}</td>
            <td>{bands.cut[band] ? 'cut, ' : ''}{formatCount(bins)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </details>
{/if}

<style>
  summary {
    cursor: pointer;
  }

  table {
    width: 100%;
    border-spacing: 0;
    text-align: right;
  }

  th {
    font-weight: 400;
  }

  .marked {
    color: var(--caution);
  }
</style>
