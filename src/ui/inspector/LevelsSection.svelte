<script lang="ts">
  import { Crosshair } from '@lucide/svelte';
  import { highestPoint } from '../../core/explore/percentiles';
  import { bandPower } from '../../core/explore/spectra';
  import { pointCount } from '../../core/model/points';
  import { spanLength } from '../../core/store/matrix';
  import { wholeBetween } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { pool } from '../state/jobs.svelte';
  import Levels from './Levels.svelte';
  import PinCard from './PinCard.svelte';
  import Section from './Section.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { choices, dataset, pins, spectra, weights, meanName, field } = $derived(exploration);
  const points = $derived(pointCount(dataset.points));

  const meanVariance = $derived.by(() => {
    let sum = 0;
    let weight = 0;
    spectra.value?.variances.forEach((variance, point) => {
      if (Number.isNaN(variance)) return;
      sum += weights[point] * variance;
      weight += weights[point];
    });
    return sum / weight;
  });

  async function pinLoudest(): Promise<void> {
    const { value } = spectra;
    const bins = choices.bandBins;
    if (!value) return;
    const power =
      bins && spanLength(bins) > 0
        ? await pool.run({ priority: 'interactive' }, (job) => bandPower(job, value, bins))
        : value.variances;
    const loudest = highestPoint(power);
    if (loudest >= 0) pins.add(loudest);
  }
</script>

<Section title="Levels">
  {#if meanName && choices.segmentation}
    <div role="group" aria-label={meanName}>
      <h3>{meanName}</h3>
      <dl class="facts">
        <Levels {choices} variance={meanVariance} power={spectra.value?.meanPower} />
      </dl>
    </div>
  {/if}

  {#each pins.list as pin (pin)}<PinCard {exploration} {pin} />{/each}

  {#if choices.segmentation}
    <p class="small soft">{[choices.levelUnit, choices.assumption].filter(Boolean).join(' · ')}</p>
  {/if}

  {#if meanName}
    <div class="row">
      <button class="button spacer" disabled={!spectra.value} onclick={pinLoudest}>
        <Crosshair size={14} />Pin the loudest
      </button>
      <NumberField
        label="Pin a point by its number"
        placeholder="or point no."
        size={9}
        value={null}
        check={wholeBetween(0, points - 1)}
        onchange={(point) => pins.add(point)}
      />
    </div>
    {#if field && pins.list.length === 0}
      <p class="small soft">Click the surface for a point's spectrum and time trace.</p>
    {/if}
  {/if}
</Section>

<style>
  h3 {
    margin-bottom: 4px;
    font-size: inherit;
    font-weight: 600;
  }

  button {
    flex: 1;
  }
</style>
