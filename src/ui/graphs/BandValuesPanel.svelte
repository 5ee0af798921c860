<script lang="ts">
  import { bandName } from '../../core/model/band-table';
  import type { BandTable } from '../../core/model/band-table';
  import { FEWEST_RELIABLE_BINS } from '../../core/signal/bands';
  import { clampFraction, fractionOf, valueAt } from '../../viz/plots/axis';
  import { thin } from '../../viz/plots/curve';
  import type { Curve } from '../../viz/plots/curve';
  import type { Exploration } from '../state/exploration.svelte';
  import { followDrag } from './drag';
  import Graph from './Graph.svelte';
  import Panel from './Panel.svelte';
  import { formatValue, valueAxis } from './value-axis';
  import { Zoom } from './zoom.svelte';

  let { exploration, bands }: { exploration: Exploration; bands: BandTable } = $props();

  const { choices, dataset, pins, meanName } = $derived(exploration);
  const zoom = new Zoom();
  const timeScale = $derived(dataset.scales?.time);
  /** From hertz to the axis. */
  const factor = $derived(timeScale ?? 1);
  const perBin = $derived(bands.division === 'fft');

  const x = $derived.by(() => {
    const min = factor * bands.low.reduce((a, b) => Math.min(a, b));
    const max = factor * bands.high.reduce((a, b) => Math.max(a, b));
    return zoom.of({
      title: timeScale ? 'Strouhal number' : 'Frequency (Hz)',
      min,
      max,
      log: min > 0,
    });
  });

  function shape(values: Float64Array, first: boolean): Omit<Curve, 'name' | 'colour'> {
    if (perBin) {
      const step = factor * (bands.centre[1] - bands.centre[0] || 1);
      return { ...thin({ values, start: factor * bands.centre[0], step }, x), style: 'line' };
    }
    return {
      x: Array.from(bands.centre, (centre) => factor * centre),
      y: Array.from(values),
      edges: Array.from(bands.low, (low, band) => [factor * low, factor * bands.high[band]]),
      doubtful: Array.from(bands.bins, (bins) => bins < FEWEST_RELIABLE_BINS),
      style: first ? 'bars' : 'steps',
    };
  }

  const figure = $derived.by(() => {
    const { scalar, unit } = choices;
    const curves = pins.list.flatMap(({ name, colour, analysis }, index): Curve[] => {
      const values = analysis.value?.trace;
      return values
        ? [{ name: meanName ? name : scalar.name, colour, ...shape(values, index === 0) }]
        : [];
    });
    return { curves, x, y: valueAxis(curves, scalar.name, unit) };
  });

  function nearestBand(value: number): number {
    const distance = (band: number): number =>
      Math.abs(fractionOf(x, factor * bands.centre[band]) - fractionOf(x, value));
    return bands.centre.reduce(
      (best, _, band) => (distance(band) < distance(best) ? band : best),
      0,
    );
  }

  const format = {
    x: (value: number) => bandName(bands, nearestBand(value), timeScale),
    y: (value: number) => formatValue(value, choices.unit),
  };

  function press(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const choose = (fraction: number): void =>
      void (choices.sourceBand = nearestBand(valueAt(x, fraction)));
    followDrag(event, event.currentTarget, ({ to }) => choose(to), choose);
  }

  const caption = $derived.by(() => {
    const hollow = !perBin && bands.bins.some((bins) => bins < FEWEST_RELIABLE_BINS);
    const marks = hollow && `hollow: under ${FEWEST_RELIABLE_BINS} bins`;
    return [choices.basis, marks, choices.assumption].filter(Boolean).join(' · ');
  });
</script>

<Panel title="By band" keys={figure.curves} {caption}>
  {#if pins.list.length === 0}
    <div class="placeholder"><p>Pin a point to see its value in every band.</p></div>
  {:else}
    <Graph label="Values by band" {figure} {zoom} {format}>
      {#snippet overlay()}
        {@const [left, right] = [bands.low, bands.high].map((edges) =>
          clampFraction(fractionOf(x, factor * edges[choices.sourceBand])),
        )}
        <div class="track" role="presentation" onpointerdown={press}>
          <div style:left="{100 * left}%" style:width="{100 * (right - left)}%"></div>
        </div>
      {/snippet}
    </Graph>
  {/if}
</Panel>

<style>
  .track {
    position: absolute;
    inset: 0;
    cursor: pointer;
  }

  .track div {
    position: absolute;
    height: 100%;
    border: solid var(--accent);
    border-width: 0 1px;
    background: var(--accent-wash);
  }
</style>
