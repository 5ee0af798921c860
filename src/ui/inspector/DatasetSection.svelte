<script lang="ts">
  import { bandCount } from '../../core/model/band-table';
  import { datasetKind } from '../../core/model/dataset';
  import { formatCount, formatNumber } from '../../core/model/format-number';
  import { mayBeKinematic } from '../../core/model/pressure';
  import { positive } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import { describePoints } from '../data/describe';
  import type { Exploration } from '../state/exploration.svelte';
  import Section from './Section.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { dataset, choices, weights } = $derived(exploration);
  const { frames, start } = $derived(dataset.time);
  const kind = $derived(datasetKind(dataset));
  const size = $derived(
    formatNumber(
      weights.reduce((sum, weight) => sum + weight, 0),
      5,
    ),
  );

  /** A band and a speed are tied to seconds, so they do not carry over to another time step. */
  function setStep(step: number | null): void {
    choices.step = step;
    choices.band = null;
    exploration.playback.chosenSpeed = null;
  }
</script>

<Section title="Dataset">
  <dl class="facts">
    <dt>Format</dt>
    <dd>{dataset.format}</dd>
    <dt>Size</dt>
    <dd>{describePoints(dataset)}</dd>
    {#if kind === 'volume'}
      <dt>Volume</dt>
      <dd>{size} m³</dd>
    {:else if kind === 'surface'}
      <dt>Area</dt>
      <dd>{size} m²</dd>
    {/if}
    {#if dataset.bands}
      <dt>Bands</dt>
      <dd>{formatCount(bandCount(dataset.bands))}</dd>
    {/if}
    {#if !dataset.timeless}
      <dt>Frames</dt>
      <dd>{formatCount(frames)}</dd>
    {/if}
    {#if choices.step !== null && frames > 1}
      <dt>Time</dt>
      <dd>{formatNumber(start, 6)} to {formatNumber(start + (frames - 1) * choices.step, 6)} s</dd>
    {/if}
    {#if frames > 1}
      <dt>Time step</dt>
      <dd>
        <NumberField
          label="Time between frames"
          unit="s"
          size={10}
          placeholder="–"
          value={choices.step}
          check={positive}
          onchange={setStep}
          onclear={() => setStep(dataset.time.step)}
        />
      </dd>
    {/if}
    {#if mayBeKinematic(choices.scalar.variable)}
      <dt title="Multiplies kinematic pressure. Leave it empty for pressure in Pa.">Density</dt>
      <dd>
        <NumberField
          label="Density for kinematic pressure"
          unit="kg/m³"
          placeholder="–"
          value={choices.density}
          check={positive}
          onchange={(density) => (choices.density = density)}
          onclear={() => (choices.density = null)}
        />
      </dd>
    {/if}
  </dl>
</Section>
