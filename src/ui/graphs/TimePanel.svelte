<script lang="ts">
  import { canTrim } from '../../core/import/adjust';
  import { formatFixed, withUnit } from '../../core/model/format-number';
  import { fractionOf, valueAt } from '../../viz/plots/axis';
  import { thin } from '../../viz/plots/curve';
  import type { Curve } from '../../viz/plots/curve';
  import Segmented from '../controls/Segmented.svelte';
  import TrimHandle from '../reading/TrimHandle.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { followDrag } from './drag';
  import Graph from './Graph.svelte';
  import Panel from './Panel.svelte';
  import { linearAxis } from './value-axis';
  import { Zoom } from './zoom.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  /** A band with less of the rms than this would be a flat line beside the whole signal. */
  const SMALLEST_SHARE = 0.25;

  const { choices, dataset, pins, playback, field, meanName } = $derived(exploration);
  const zoom = new Zoom();
  const filtered = $derived(choices.band !== null && choices.view !== 'raw');
  const timed = $derived(choices.step !== null);
  const timeScale = $derived(dataset.scales?.time);
  const start = $derived(timed ? dataset.time.start / (timeScale ?? 1) : 0);
  const step = $derived(choices.step === null ? 1 : choices.step / (timeScale ?? 1));
  const timeUnit = $derived(timeScale ? 'L/U' : 's');
  const signals = $derived([
    { value: true, label: 'Filtered', disabled: !choices.band },
    { value: false, label: 'Raw' },
  ]);

  const x = $derived(
    zoom.of({
      title: timed ? `Time (${timeUnit})` : 'Frame',
      min: start,
      max: start + Math.max(1, playback.last) * step,
      log: false,
    }),
  );

  const figure = $derived.by(() => {
    const { scale, scalar, unit } = choices;
    const curves = pins.list.flatMap((pin) => {
      const { value: analysis } = pin.analysis;
      if (!analysis) return [];
      const curve = (values: Float64Array, style: Curve['style'], offset = 0): Curve => {
        const kept = thin({ values, start, step }, x);
        const y = kept.y.map((value) => scale * (value - offset));
        return { name: meanName ? pin.name : scalar.name, colour: pin.colour, x: kept.x, y, style };
      };
      if (!filtered) return [curve(analysis.trace, 'line')];
      const band = pin.filtered.value ? [curve(pin.filtered.value, 'line')] : [];
      const dwarfed = pin.filteredRms < SMALLEST_SHARE * Math.sqrt(analysis.variance);
      if (pins.list.length > 1 || dwarfed) return band;
      return [curve(analysis.trace, 'faint', analysis.mean), ...band];
    });
    return { curves, x, y: linearAxis(curves, scalar.name, unit) };
  });

  const format = {
    x: (time: number) => (timed ? `${formatFixed(time, step / 10)} ${timeUnit}` : `Frame ${time}`),
    y: (value: number) =>
      withUnit(formatFixed(value, (figure.y.max - figure.y.min) / 1e5), choices.unit),
  };

  function scrub(press: PointerEvent & { currentTarget: HTMLElement }): void {
    function seek(fraction: number): void {
      playback.playing = false;
      playback.seek((valueAt(x, fraction) - start) / step);
    }
    followDrag(press, press.currentTarget, ({ to }) => seek(to), seek);
  }
</script>

<Panel
  title="Time trace"
  caption={filtered ? `band-passed to ${choices.bandLabel}` : dataset.bands && choices.signalName}
>
  {#snippet tools()}
    {#if !field}
      <Segmented
        label="Signal"
        options={signals}
        bind:value={() => filtered, (to) => (choices.view = to ? 'filtered' : 'raw')}
      />
    {/if}
  {/snippet}

  {#if pins.list.length === 0}
    <div class="placeholder"><p>Pin a point in the inspector to see its signal.</p></div>
  {:else}
    <Graph label="Time trace" {figure} {zoom} {format}>
      {#snippet overlay(width)}
        {#if field}
          {@const now = fractionOf(x, start + playback.position * step)}
          <div class="track" role="presentation" onpointerdown={scrub}>
            {#if choices.view !== 'level'}
              <div class="now" style:translate="{now * width}px"></div>
            {/if}
          </div>
        {/if}
        {#if canTrim(dataset)}<TrimHandle {exploration} axis={x} {start} {step} />{/if}
      {/snippet}
    </Graph>
  {/if}
</Panel>

<style>
  .track {
    position: absolute;
    inset: 0;
    overflow: hidden;
    cursor: col-resize;
  }

  .now {
    width: 1.5px;
    height: 100%;
    background: var(--accent);
    will-change: translate;
  }
</style>
