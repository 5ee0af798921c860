<script lang="ts">
  import { isLevelUnit } from '../../core/model/derived-units';
  import { holdsWavenumbers } from '../../core/model/waves';
  import TimeSettings from '../reading/TimeSettings.svelte';
  import UnitSettings from '../reading/UnitSettings.svelte';
  import type { Entry } from '../state/entry.svelte';
  import Section from '../controls/Section.svelte';

  let { entry }: { entry: Entry } = $props();

  const LENGTH_UNITS = ['m', 'cm', 'mm', 'µm', 'in', 'ft'];

  const { dataset, exploration } = $derived(entry);
</script>

<Section title="Read as" note="time and units" folded>
  <dl class="facts">
    {#if exploration}
      <TimeSettings {exploration} />
      {#if !isLevelUnit(exploration.choices.unit)}<UnitSettings {exploration} />{/if}
    {/if}
    {#if dataset.geometry.positions && !holdsWavenumbers(dataset)}
      <dt title="For files that give positions with no unit">Positions in</dt>
      <dd>
        <select
          aria-label="Unit of positions"
          bind:value={
            () => entry.corrections.lengthUnit ?? 'm', (lengthUnit) => entry.adjust({ lengthUnit })
          }
        >
          {#each LENGTH_UNITS as unit (unit)}<option>{unit}</option>{/each}
        </select>
      </dd>
    {/if}
  </dl>
</Section>
