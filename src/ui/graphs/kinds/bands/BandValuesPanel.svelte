<script lang="ts">
  import { bandName } from '../../../../core/model/band-table';
  import type { BandTable } from '../../../../core/model/band-table';
  import { isLevelUnit } from '../../../../core/model/derived-units';
  import { FEWEST_RELIABLE_BINS } from '../../../../core/signal/bands';
  import { fractionOf } from '../../../../viz/plots/axis';
  import type { Exploration } from '../../../state/exploration.svelte';
  import { theme } from '../../../services/theme.svelte';
  import { chanceByBand, withReference } from '../../figure/against';
  import { limitsOfResult, limitsToggle } from '../../figure/limits';
  import { figureOf, overlayOf, spanOf } from '../../figure/overlay';
  import { frequencyLines } from '../../figure/spectrum';
  import { formatValue, valueAxis } from '../../figure/value-axis';
  import Panel from '../../panel/Panel.svelte';
  import BandTrack from '../../plot/BandTrack.svelte';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';

  let { exploration, bands }: { exploration: Exploration; bands: BandTable } = $props();

  const { choices, dataset, pins, meanName } = $derived(exploration);
  const slot = getSlot();
  const zoom = new Zoom();
  /** From hertz to the axis. */
  const factor = $derived(slot.timeUnit);
  const limits = $derived(limitsOfResult(choices) ? limitsToggle(slot) : null);

  const { division } = $derived(bands);
  const resolution = $derived(division === 'third' || division === 'octave' ? division : 'narrow');

  const overlaid = $derived.by(() => {
    const presentation = {
      resolution,
      perHertz: choices.unit.includes('/Hz'),
      weighted: choices.unit.startsWith('dB(A)'),
      linear: !isLevelUnit(choices.unit),
      limited: limits?.on,
    } as const;
    return overlayOf(slot, (source) =>
      frequencyLines(source, slot.timeUnitOf(source), presentation, theme.token('--ink')),
    );
  });
  const x = $derived.by(() => {
    const span = spanOf(overlaid.lines, slot.logFrequency.on);
    const axis = zoom.of({ title: slot.frequencyTitle, ...span });
    return resolution === 'narrow' ? axis : slot.bandAxis(axis);
  });
  const figure = $derived(
    withReference(
      figureOf(overlaid, x, (curves) => valueAxis(curves, slot.logValues)),
      choices,
      (levels) => chanceByBand(levels, bands, factor),
    ),
  );
  const chosen = $derived({
    low: factor * bands.low[choices.sourceBand],
    high: factor * bands.high[choices.sourceBand],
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
    x: (value: number) =>
      bandName(bands, nearestBand(value), slot.strouhal?.on ? factor : undefined),
    y: formatValue,
  };

  const caption = $derived.by(() => {
    const hollow =
      figure.curves.some(({ style }) => style === 'bars') &&
      bands.bins.some((bins) => bins < FEWEST_RELIABLE_BINS);
    const marks = hollow && `hollow: under ${FEWEST_RELIABLE_BINS} bins`;
    return [
      choices.basis && (figure.curves.at(0)?.basis ?? choices.basis),
      marks,
      choices.assumption,
    ];
  });
</script>

<Panel
  title="By band"
  hint={dataset.against && meanName && pins.list.length === 1
    ? 'Pin more points to see theirs'
    : ''}
  keyed
  method="shaded: {format.x(factor * bands.centre[choices.sourceBand])}"
  {caption}
  toggles={[slot.logFrequency, slot.strouhal, slot.logValuesOf(figure), limits]}
>
  {#if pins.list.length === 0 && overlaid.lines.length === 0}
    <div class="placeholder"><p>Pin a point to see its value in every band.</p></div>
  {:else}
    <Graph label="Values by band" {figure} {zoom} {format} marks={() => ({ band: chosen })}>
      {#snippet overlay()}
        <BandTrack
          axis={x}
          band={chosen}
          onchoose={(at) => (choices.sourceBand = nearestBand(at))}
        />
      {/snippet}
    </Graph>
  {/if}
</Panel>
