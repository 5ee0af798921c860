<script lang="ts">
  import { USUAL_DROP, USUAL_SPOTS } from '../../core/explore/hot-spots';
  import type { HotSpots } from '../../core/explore/hot-spots';
  import { bandPower } from '../../core/explore/spectra';
  import { spanLength } from '../../core/store/matrix';
  import Segmented from '../controls/Segmented.svelte';
  import Section from '../controls/Section.svelte';
  import { Computation } from '../state/computation.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { hotSpots } from './action.svelte';
  import { marks } from './marks.svelte';
  import RegionList from './RegionList.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const DROPS = [1, USUAL_DROP, 6, 10].map((value) => ({ value, label: String(value) }));

  const { choices, dataset, spectra } = $derived(exploration);
  let drop = $state(USUAL_DROP);

  const found = new Computation<HotSpots>(() => {
    const [source, bins] = [spectra.value, choices.bandBins];
    if (!hotSpots.open || !source || (bins && spanLength(bins) === 0)) return null;
    const { points, geometry, group } = dataset;
    const request = { points, geometry, group, count: USUAL_SPOTS, drop };
    return {
      subject: source,
      async work(job) {
        const power = bins ? await bandPower(job, source, bins) : source.variances;
        // Always the same worker, which remembers the mesh's neighbours.
        return job.run('findHotSpots', { ...request, power }, job.workers - 1);
      },
    };
  });
  const busy = $derived(found.pending || spectra.pending);

  $effect(() => {
    marks.listed = found.value && { dataset, points: found.value.spots.map(({ point }) => point) };
    return () => (marks.listed = null);
  });

  /** Asking brings the list into sight, and gives it the keyboard. */
  function answer(list: HTMLElement): void {
    if (!hotSpots.wanted || busy || !found.value) return;
    hotSpots.wanted = false;
    list.closest('details')?.scrollIntoView({ block: 'nearest' });
    list.querySelector('button')?.focus({ preventScroll: true });
  }
</script>

<Section title="Hot spots" bind:open={hotSpots.open}>
  <div class="lists" aria-busy={busy} {@attach answer}>
    {#if found.value?.spots.length}
      {const { spots, parts } = $derived(found.value)}
      <RegionList
        {exploration}
        label={dataset.points.mesh ? 'Regions' : 'Points'}
        regions={spots}
        by="peak"
      />
      {#if parts.length > 1}<RegionList
          {exploration}
          label="Parts"
          regions={parts}
          by="mean"
        />{/if}
    {:else}
      <p class="soft" role="status">{busy ? 'Searching…' : 'Nothing has a level in this band.'}</p>
    {/if}
  </div>
  {#if dataset.points.mesh}
    <dl class="facts">
      <dt title="How far below its peak a region reaches">Down to, dB</dt>
      <dd><Segmented label="Down to, dB" options={DROPS} bind:value={drop} /></dd>
    </dl>
  {/if}
  <p class="small soft">
    {[`${choices.signalName}, ${choices.bandLabel}`, choices.levelUnit, choices.assumption]
      .filter(Boolean)
      .join(' · ')}
  </p>
</Section>

<style>
  .lists {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }

  /* Only after a delay, so that a list which follows the band at once does not flicker. */
  .lists[aria-busy='true'] :global(ol) {
    opacity: 0.4;
    transition: opacity 150ms 250ms;
  }
</style>
