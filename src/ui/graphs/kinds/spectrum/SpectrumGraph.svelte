<script lang="ts">
  import { isLevelUnit } from '../../../../core/model/derived-units';
  import { formatCount, formatNumber } from '../../../../core/model/format-number';
  import { binSpacing, fullRange, proportionalBands } from '../../../../core/signal/bands';
  import type { Band, BinGrid } from '../../../../core/signal/bands';
  import { findPeaks } from '../../../../core/signal/peaks';
  import { defaultOverlap, segmentCount } from '../../../../core/signal/segments';
  import { frequencyWeight } from '../../../../core/signal/weighting';
  import { spanLength } from '../../../../core/store/matrix';
  import type { Axis } from '../../../../viz/plots/axis';
  import type { Curve } from '../../../../viz/plots/curve';
  import type { Marks } from '../../../../viz/plots/report';
  import type { Choices } from '../../../state/choices.svelte';
  import { theme } from '../../../services/theme.svelte';
  import { figureOf, overlayOf, spanOf } from '../../figure/overlay';
  import { frequencyLines, levelSymbol, powerReading } from '../../figure/spectrum';
  import type { Presentation, Spectrum } from '../../figure/spectrum';
  import { labelShare, levelAxis } from '../../figure/spectrum-axes';
  import { formatValue, valueAxis } from '../../figure/value-axis';
  import Graph from '../../plot/Graph.svelte';
  import { Zoom } from '../../plot/zoom.svelte';
  import { getSlot } from '../../slot.svelte';
  import BandBrush from './BandBrush.svelte';
  import { placePeaks } from './peak-labels';
  import type { BandLabel } from './peak-labels';
  import PeakLabels from './PeakLabels.svelte';

  interface Props {
    choices: Choices;
    grid: BinGrid;
    spectra: Spectrum[];
    /** Null for the narrow-band spectrum. */
    bands: Band[] | null;
    shown: Presentation;
  }

  let { choices, grid, spectra, bands, shown }: Props = $props();

  const slot = getSlot();
  const zoom = new Zoom();
  let areaHeight = $state(0);
  /** From hertz to the axis. */
  const factor = $derived(slot.timeUnit);
  const spacing = $derived(binSpacing(grid));
  const overlaid = $derived(
    overlayOf(slot, (source) =>
      frequencyLines(source, slot.timeUnitOf(source), shown, theme.token('--ink')),
    ),
  );

  const x = $derived.by(() => {
    const { low, high } = fullRange(grid);
    const own = { min: factor * low, max: factor * high };
    const { min, max, log } = spanOf(overlaid.lines, slot.logFrequency.on, own);
    const axis = zoom.of({ title: slot.frequencyTitle, min: log ? min : 0, max, log });
    return bands ? slot.bandAxis(axis) : axis;
  });

  function axisFor(curves: Curve[]): Axis {
    const { unit } = curves.at(0) ?? powerReading(choices, spacing, shown);
    if (isLevelUnit(unit)) return levelAxis(curves, unit, areaHeight);
    const axis = valueAxis(curves, false);
    return { ...axis, min: 0, max: axis.max * (1 + labelShare(areaHeight)) };
  }

  const figure = $derived(figureOf(overlaid, x, axisFor));
  const power = $derived(spectra.at(0)?.power);
  const peaks = $derived.by(() => {
    const { width } = grid;
    const averages = segmentCount(choices.dataset.time.frames, width, defaultOverlap(width));
    const unweighted = spectra.at(0)?.unweighted;
    const found = unweighted ? findPeaks(unweighted, choices.window, averages) : [];
    if (unweighted === power) return found;
    // A hump is too broad to keep its place under the weighting.
    return found
      .filter(({ tonal }) => tonal)
      .map((tone) => ({
        ...tone,
        power: tone.power * frequencyWeight('A', tone.position * spacing),
      }));
  });

  function labelsFor(width: number, height: number): BandLabel[] {
    if (!power) return [];
    const symbol = levelSymbol(choices, shown);
    return placePeaks(
      { choices, power, peaks, spacing, bands, factor, symbol },
      figure,
      width,
      height,
    );
  }

  function marks(width: number, height: number): Marks {
    const range = bands ? choices.band : choices.summedRange;
    const band = range && { low: factor * range.low, high: factor * range.high };
    return { band, labels: labelsFor(width, height) };
  }

  const format = {
    x(value: number): string {
      if (slot.strouhal?.on) return `St ${formatNumber(value)}`;
      const band = bands?.find(({ centre }) => centre === value);
      if (!band) return `${formatNumber(value, 5)} Hz`;
      return `${formatNumber(band.nominal)} Hz band, ${formatCount(spanLength(band.bins), 'bin')}`;
    },
    y: formatValue,
  };
</script>

<Graph
  label="Spectrum"
  onheight={(pixels) => (areaHeight = pixels)}
  {figure}
  {zoom}
  {format}
  {marks}
>
  {#snippet overlay(width, height)}
    <BandBrush
      {choices}
      {grid}
      axis={{ ...x, min: x.min / factor, max: x.max / factor }}
      bands={bands ?? proportionalBands('third', grid)}
      snaps={bands !== null}
    />
    <PeakLabels labels={labelsFor(width, height)} onchoose={(band) => (choices.band = band)} />
  {/snippet}
</Graph>
