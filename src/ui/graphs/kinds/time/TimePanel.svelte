<script lang="ts">
  import { untrack } from 'svelte';
  import { MOST_FILTERED_FRAMES } from '../../../../core/explore/long-record';
  import { highestPoint } from '../../../../core/explore/percentiles';
  import { canTrim } from '../../../../core/import/adjust';
  import { formatCount, formatFixed, withUnit } from '../../../../core/model/format-number';
  import { showingOf } from '../../../../core/model/showing';
  import { fractionOf, valueAt } from '../../../../viz/plots/axis';
  import Segmented from '../../../controls/Segmented.svelte';
  import TrimHandle from './TrimHandle.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { isObserved } from '../../../state/observers';
  import { figureOf, overlayOf, spanOf } from '../../figure/overlay';
  import { clockOf, timeLines } from '../../figure/time-lines';
  import { formatValue, valueAxis } from '../../figure/value-axis';
  import Panel from '../../panel/Panel.svelte';
  import { followDrag } from '../../plot/drag';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';
  import { Detail } from './detail.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const OPENING_PERIODS = 3;

  const { choices, dataset, pins, playback, field } = $derived(exploration);
  const slot = getSlot();
  const zoom = new Zoom();
  const filtered = $derived(pins.canFilter && choices.band !== null && choices.view !== 'raw');
  const timed = $derived(choices.step !== null);
  const { start, step } = $derived(clockOf(exploration, slot.timeUnit));
  const timeUnit = $derived(slot.timeSymbol);
  const logTime = $derived(start >= 0 ? slot.toggle('Logarithmic time axis') : null);
  const signals = $derived([
    { value: true, label: 'Filtered', disabled: !choices.band || !pins.canFilter },
    { value: false, label: 'Raw' },
  ]);

  // The shape of a history that repeats is lost among dozens of periods.
  let wantsZoom = true;
  $effect(() => {
    const spectra = exploration.spectra.value;
    if (!wantsZoom || !spectra || !showingOf(dataset.origin).periodic) return;
    wantsZoom = false;
    const period = spectra.width / (1 + highestPoint(spectra.meanPower.subarray(1)));
    untrack(() => zoom.scale((OPENING_PERIODS * period) / dataset.time.frames, 0));
  });

  const overlaid = $derived(
    overlayOf(slot, (source) => {
      const unit = slot.timeUnitOf(source);
      // Frame numbers and seconds cannot share an axis.
      if (unit === undefined || (source.choices.step !== null) !== timed) return [];
      // An observer's pressure has no ambient part, and a microphone's may.
      const centred = isObserved(dataset) && !isObserved(source.dataset);
      const alone = slot.sources.length === 1;
      return timeLines(source, clockOf(source, unit), filtered, { alone, centred });
    }),
  );
  const x = $derived(
    zoom.of({
      title: timed ? `Time (${timeUnit})` : 'Frame',
      ...spanOf(overlaid.lines, logTime?.on ?? false),
    }),
  );
  const detail = new Detail(
    () => overlaid.lines,
    () => x,
  );
  const figure = $derived(
    figureOf({ ...overlaid, lines: detail.lines }, x, (curves) =>
      valueAxis(curves, slot.logValues ?? false),
    ),
  );

  // Sound reaches an observer later than an overlaid record starts, which would look trimmed.
  const trims = $derived(
    canTrim(dataset) &&
      (!isObserved(dataset) || slot.sources.every((one) => one.dataset === dataset)),
  );

  const format = {
    x: (time: number) => (timed ? `${formatFixed(time, step / 10)} ${timeUnit}` : `Frame ${time}`),
    y: (value: number, unit: string) =>
      unit === choices.unit && !figure.y.log
        ? withUnit(formatFixed(value, (figure.y.max - figure.y.min) / 1e5), unit)
        : formatValue(value, unit),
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
  caption={[
    filtered ? `filtered: ${choices.bandLabel}` : dataset.bands && choices.signalName,
    choices.band !== null &&
      !pins.canFilter &&
      `too long to band-pass: trim to ${formatCount(MOST_FILTERED_FRAMES, 'frame')}`,
    choices.assumption,
  ]}
  toggles={[logTime, slot.logValuesOf(figure), timed ? slot.strouhal : null]}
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
          {const now = $derived(fractionOf(x, start + playback.position * step))}
          <div class="track" role="presentation" onpointerdown={scrub}>
            {#if choices.view !== 'level'}
              <div class="now" style:translate="{now * width}px"></div>
            {/if}
          </div>
        {/if}
        {#if trims}<TrimHandle {exploration} axis={x} {start} {step} />{/if}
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
