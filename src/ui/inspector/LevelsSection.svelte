<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import { highestPoint } from '../../core/explore/percentiles';
  import { bandPower } from '../../core/explore/spectra';
  import type { Job } from '../../core/jobs/pool';
  import { pointCount } from '../../core/model/points';
  import { PASCAL } from '../../core/model/pressure';
  import { spanLength } from '../../core/store/matrix';
  import { wholeBetween } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import { lacksUnit } from '../state/choices.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { pool } from '../services/jobs.svelte';
  import BandBins from './BandBins.svelte';
  import Levels from './Levels.svelte';
  import PinCard from './PinCard.svelte';
  import Section from '../controls/Section.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { choices, dataset, pins, spectra, weights, meanName, field } = $derived(exploration);
  const points = $derived(pointCount(dataset.points));
  const hasLevels = $derived(choices.segmentation !== null && !exploration.silence);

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

  /** What decides the loudest point: power in the band, or for what never changes the value itself. */
  async function ranking(job: Job): Promise<Float64Array> {
    const { bandBins: bins, matrices } = choices;
    if (!spectra.value || exploration.silence) return job.run('readRow', { matrices, row: 0 });
    return bins && spanLength(bins) > 0
      ? bandPower(job, spectra.value, bins)
      : spectra.value.variances;
  }

  async function pinLoudest(): Promise<void> {
    const loudest = highestPoint(await pool.run({ priority: 'interactive' }, ranking));
    if (loudest >= 0) pins.add(loudest);
  }

  function takeAsPascals(): void {
    exploration.entry.calibrate(choices.scalar.variable.name, { factor: 1, unit: PASCAL });
  }

  function checkNumber(number: number): string {
    if (!dataset.numbers) return wholeBetween(0, points - 1)(number);
    return dataset.numbers.includes(number) ? '' : 'That point is not in this selection.';
  }
</script>

<Section title={choices.segmentation ? 'Levels' : 'Values'}>
  {#if meanName && choices.segmentation}
    <div role="group" aria-label={meanName}>
      <h3>{meanName}</h3>
      <dl class="facts">
        <Levels {choices} variance={meanVariance} power={spectra.value?.meanPower} />
      </dl>
    </div>
  {/if}

  {#each pins.list as pin (pin)}<PinCard {exploration} {pin} />{/each}

  <BandBins {choices} />
  {#if choices.segmentation}
    <p class="small soft">
      {[choices.levelUnit, choices.assumption].filter(Boolean).join(' · ')}{#if lacksUnit(choices)},
        since the file gives no unit.
        <button class="link" title="For another unit, see Read as" onclick={takeAsPascals}>
          It is in Pa
        </button>
      {/if}
    </p>
  {/if}

  {#if meanName}
    <div class="row" title="Points are numbered from 0, in the order of the file">
      <button
        class="button spacer"
        title="Pins the point that is highest in the chosen band"
        disabled={Boolean(choices.segmentation) && !spectra.value}
        onclick={pinLoudest}
      >
        <Crosshair size={14} />Pin the {hasLevels ? 'loudest' : 'highest'}
      </button>
      <NumberField
        label="Pin a point by its number"
        placeholder="or number…"
        size={9.5}
        value={null}
        check={checkNumber}
        onchange={(number) => pins.add(dataset.numbers?.indexOf(number) ?? number)}
      />
    </div>
    {#if field && hasLevels && pins.list.length === 0}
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

  .button {
    flex: 1;
  }
</style>
