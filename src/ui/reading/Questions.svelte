<script lang="ts">
  import { calibrationAsRead } from '../../core/import/adjust';
  import { formatCount, formatNumber } from '../../core/model/format-number';
  import { nonZero } from '../controls/checks';
  import type { Exploration } from '../state/exploration.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { answerDensity, answerStep } from './answer';
  import NumberQuestion from './NumberQuestion.svelte';
  import StretchMenu from './StretchMenu.svelte';
  import Strip from './Strip.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const AIR_DENSITY = 1.2;

  const { entry, dataset, choices, startUp } = $derived(exploration);
  const { table, stretches } = $derived(dataset);
  const { settled } = $derived(entry);
  const { variable } = $derived(choices.scalar);

  /** Another dataset is most likely of the same fluid. */
  const givenDensity = $derived(
    workspace.entries.flatMap((other) => other.exploration?.choices.density ?? []).at(0),
  );

  function duration(frames: number): string {
    return choices.step === null
      ? formatCount(frames, 'frame')
      : `${formatNumber(frames * choices.step, 3)} s`;
  }
</script>

<!-- One at a time, and first whatever the levels depend on most. -->
{#if choices.step === null && choices.segmentation}
  <NumberQuestion
    label="Time step"
    unit="s"
    suggestion={0.001}
    onanswer={(step) => answerStep(exploration, step)}
  >
    The files give no times. How far apart are the frames?
  </NumberQuestion>
{:else if dataset.uncalibrated}
  <NumberQuestion
    label="Full scale"
    unit="Pa"
    suggestion={1}
    check={nonZero}
    onanswer={(factor) =>
      entry.calibrate(variable.name, { ...calibrationAsRead(variable), factor })}
  >
    A recording has no unit of its own. What pressure does its full scale stand for?
  </NumberQuestion>
{:else if exploration.needsDensity}
  <NumberQuestion
    label="Density"
    unit="kg/m³"
    suggestion={dataset.references?.density ?? givenDensity ?? AIR_DENSITY}
    onanswer={(density) => answerDensity(exploration, density)}
    refusal={variable.unitAssumed ? 'It is Pa' : undefined}
    doubted={variable.unitAssumed && table !== undefined}
    onrefuse={() => settled.add('pascals')}
  >
    {#if variable.unitAssumed}
      <b>{variable.name}</b> has no unit and is taken as Pa. Is it kinematic, from an incompressible run?
    {:else}
      <b>{variable.name}</b> is kinematic. A density turns it into Pa.
    {/if}
  </NumberQuestion>
{:else if stretches && !settled.has('gap')}
  <Strip label="Gap" onsubmit={() => settled.add('gap')}>
    The record has {formatCount(stretches.length - 1, 'gap')}, and a spectrum needs an unbroken
    stretch.
    {#snippet answers()}
      <StretchMenu {entry} {stretches} />
      <button class="button primary">Use this one</button>
    {/snippet}
  </Strip>
{:else if startUp > 0}
  <Strip label="Start-up" onsubmit={() => entry.adjust({ trim: startUp })}>
    The first {duration(startUp)} look like a start-up, which would colour every level.
    {#snippet answers()}
      <button class="button primary">Trim it</button>
      <button type="button" class="button" onclick={() => settled.add('start-up')}>Keep it</button>
    {/snippet}
  </Strip>
{/if}
