<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Radar from '@lucide/svelte/icons/radar';
  import { bandPower } from '../../../../core/explore/spectra';
  import { formatCount, formatLevel, formatNumber } from '../../../../core/model/format-number';
  import IconButton from '../../../controls/IconButton.svelte';
  import { download } from '../../../services/download';
  import { Computation } from '../../../state/computation.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { pointName } from '../../../state/observers';
  import Panel from '../../panel/Panel.svelte';
  import { getSlot } from '../../slot.svelte';
  import { aWeighted, columnsOf, spellLevels } from './point-levels';

  let { exploration }: { exploration: Exploration } = $props();

  const MOST_ROWS = 400;

  const { choices, dataset, pins, spectra } = $derived(exploration);
  const slot = getSlot();

  const weighted = new Computation(() => {
    const { value } = spectra;
    const { grid, unit } = choices;
    return value && grid && unit === 'Pa' ? { work: (job) => aWeighted(job, value, grid) } : null;
  });
  const inBand = new Computation(() => {
    const { value } = spectra;
    const { bandBins, summedRange } = choices;
    if (!value || !bandBins || !summedRange) return null;
    return { subject: value, work: (job) => bandPower(job, value, bandBins) };
  });
  const variances = $derived(spectra.value?.variances ?? new Float64Array());
  const columns = $derived(columnsOf(choices, variances, weighted.value, inBand.value));
  const rows = $derived.by(() => {
    const all = [...variances.keys()];
    if (all.length <= MOST_ROWS) return all;
    return all.sort((a, b) => (variances[b] || 0) - (variances[a] || 0)).slice(0, MOST_ROWS);
  });

  function save(): void {
    const file = new Blob([spellLevels(dataset, columns)], { type: 'text/csv' });
    download(file, `Levels ${choices.scalar.name} ${dataset.name}.csv`);
  }
</script>

<Panel
  title="Table of levels"
  caption={[
    choices.signalName,
    choices.levelUnit,
    rows.length < variances.length &&
      `the loudest ${MOST_ROWS} of ${formatCount(variances.length)}`,
    choices.assumption,
  ]}
  bare
>
  {#snippet tools()}
    {#if slot.kinds().some(({ value }) => value === 'directivity')}
      <IconButton icon={Radar} label="Directivity" onclick={() => slot.become('directivity')} />
    {/if}
    <IconButton icon={Download} label="Save the levels as CSV" onclick={save} />
  {/snippet}
  <div class="scroller">
    <table class="numbers" aria-label="Levels at each point">
      <thead>
        <tr>
          <th scope="col">Point</th>
          {#each columns as { title, unit }, index (index)}
            <th scope="col">{title} <span>{unit}</span></th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as point (point)}
          {const pin = $derived(pins.list.find((one) => one.point === point))}
          <tr>
            <th scope="row" style:--pin={pin?.colour}>
              <button aria-pressed={Boolean(pin)} title="Pin" onclick={() => pins.toggle(point)}>
                {pointName(dataset, point)}
              </button>
            </th>
            {#each columns as { isLevel, at }, index (index)}
              <td>{isLevel ? formatLevel(at(point)) : formatNumber(at(point))}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</Panel>

<style>
  .scroller {
    height: 100%;
    padding: 0 12px;
    overflow: auto;
  }

  table tr > :first-child,
  table tr button {
    text-align: left;
  }

  tbody th {
    box-shadow: inset 3px 0 var(--pin, transparent);
  }
</style>
