<script lang="ts">
  import { mayBeKinematic } from '../../core/model/pressure';
  import type { Exploration } from '../state/exploration.svelte';
  import Question from './Question.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  /** In Pa. A mean this high is absolute pressure: kinematic pressure is relative to a reference. */
  const ABSOLUTE_PRESSURE = 5e4;
  const AIR_DENSITY = 1.2;

  const { choices, spectra } = $derived(exploration);
  const { variable } = $derived(choices.scalar);
  const mean = $derived(spectra.value?.means.find(Number.isFinite));
  let looksAbsolute = $state(true);
  $effect(() => {
    if (mean !== undefined) looksAbsolute = mean > ABSOLUTE_PRESSURE;
  });
  const asksDensity = $derived(
    mayBeKinematic(variable) &&
      choices.density === null &&
      !(variable.unitAssumed && (choices.pascalsConfirmed || looksAbsolute)),
  );
</script>

{#if choices.step === null && choices.segmentation}
  <Question
    label="Time step"
    unit="s"
    suggestion={0.001}
    onanswer={(step) => (choices.step = step)}
  >
    The files give no times. How far apart are the frames?
  </Question>
{/if}

{#if asksDensity}
  <Question
    label="Density"
    unit="kg/m³"
    suggestion={AIR_DENSITY}
    onanswer={(density) => (choices.density = density)}
    refusal={variable.unitAssumed ? 'It is Pa' : undefined}
    onrefuse={() => (choices.pascalsConfirmed = true)}
  >
    {#if variable.unitAssumed}
      <b>{variable.name}</b> has no unit and is taken as Pa. Is it kinematic, from an incompressible run?
    {:else}
      <b>{variable.name}</b> is kinematic. A density turns it into Pa.
    {/if}
  </Question>
{/if}
