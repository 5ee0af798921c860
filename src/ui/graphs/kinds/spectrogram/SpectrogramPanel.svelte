<script lang="ts">
  import { WINDOW_LABELS } from '../../../../core/analysis/segmentation';
  import { formatCount, formatNumber } from '../../../../core/model/format-number';
  import { Computation } from '../../../state/computation.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { heatFigure } from '../../figure/heat-figure';
  import { powerReading } from '../../figure/spectrum';
  import { clockOf } from '../../figure/time-lines';
  import Panel from '../../panel/Panel.svelte';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const WIDTHS = Array.from({ length: 15 }, (_, power) => 4 * 2 ** power);

  const { choices, dataset, pins, meanName } = $derived(exploration);
  const slot = getSlot();
  const { settings } = slot;
  const zoom = new Zoom();
  const pin = $derived(
    pins.list.find(({ point }) => point === settings.spectrogramPoint) ?? pins.list.at(0),
  );
  const widths = $derived(WIDTHS.filter((width) => width <= dataset.time.frames));
  /** By default there are a few times more bins than segments, since tones matter most. */
  const width = $derived(
    widths.find((width) => width === settings.spectrogramWidth) ??
      widths.findLast((width) => width <= 5 * Math.sqrt(dataset.time.frames)) ??
      WIDTHS[0],
  );
  const windowLabel = $derived(WINDOW_LABELS[choices.window]);
  const spacingOf = (frames: number): number => 1 / (frames * (choices.step ?? 1));

  const cells = new Computation(() => {
    if (!pin) return null;
    const { matrices, window } = choices;
    const time = clockOf(exploration, slot.timeUnit);
    const request = { matrices, point: pin.point, width, window, time };
    return { work: (job) => job.run('spectrogram', request) };
  });

  const { conversion, unit, basis } = $derived(
    powerReading(choices, spacingOf(width), { resolution: 'narrow', perHertz: choices.perHertz }),
  );
  const colouring = $derived({ conversion, title: unit, decibels: 1 });
  const averages = $derived(cells.value?.averages ?? 1);
</script>

<Panel
  title="Spectrogram"
  caption={[
    meanName !== null && pin?.name,
    basis,
    averages > 1 && `${averages} averages`,
    choices.assumption,
  ]}
  method="segments of {formatCount(width, 'frame')}, overlapping by half, window: {windowLabel}"
  toggles={[slot.logFrequency, slot.strouhal]}
>
  {#snippet tools()}
    {#if pins.list.length > 1}
      <select
        aria-label="Pin to show"
        bind:value={() => pin?.point ?? null, (point) => (settings.spectrogramPoint = point)}
      >
        {#each pins.list as { point, name } (point)}<option value={point}>{name}</option>{/each}
      </select>
    {/if}
    <select
      aria-label="Bin width of the spectrogram"
      title="Narrower bins blur time, and wider ones frequency"
      bind:value={() => width, (chosen) => (settings.spectrogramWidth = chosen)}
    >
      {#each widths as value (value)}
        <option {value}>{formatNumber(spacingOf(value), 3)} Hz bins</option>
      {/each}
    </select>
  {/snippet}

  {#if !pin}
    <div class="placeholder"><p>Pin a point to see how its spectrum changes with time.</p></div>
  {:else if exploration.silence}
    <div class="placeholder"><p>{exploration.silence}</p></div>
  {:else if cells.value}
    {const figure = $derived(
      heatFigure(slot, zoom, `Time (${slot.timeSymbol})`, cells.value, colouring),
    )}
    <Graph label="Spectrogram" {figure} {zoom} />
  {/if}
</Panel>

<style>
  select {
    max-width: 140px;
  }
</style>
