<script lang="ts">
  import { formatCount, formatLevel, formatNumber, withUnit } from '../../core/model/format-number';
  import { binSpacing, fullRange, proportionalBands } from '../../core/signal/bands';
  import type { Band, BinGrid } from '../../core/signal/bands';
  import { spanLength } from '../../core/store/matrix';
  import type { Choices } from '../state/choices.svelte';
  import BandBrush from './BandBrush.svelte';
  import Graph from './Graph.svelte';
  import PeakLabels from './PeakLabels.svelte';
  import { bandCurve, levelAxis, narrowCurve } from './spectrum';
  import type { Spectrum } from './spectrum';
  import { Zoom } from './zoom.svelte';

  interface Props {
    choices: Choices;
    grid: BinGrid;
    spectra: Spectrum[];
    /** Null for the narrow-band spectrum. */
    bands: Band[] | null;
    log: boolean;
  }

  let { choices, grid, spectra, bands, log }: Props = $props();

  const zoom = new Zoom();
  let areaHeight = $state(0);
  const perHertz = $derived(choices.perHertz && !bands);

  const x = $derived.by(() => {
    const { low, high } = bands
      ? { low: bands[0].low, high: bands[bands.length - 1].high }
      : fullRange(grid);
    return zoom.of({ title: 'Frequency (Hz)', min: log ? low : 0, max: high, log });
  });

  /** The level at which the narrow-band curves draw a bin's power. */
  const drawnLevel = $derived.by(() => {
    const { toLevel } = choices;
    const width = perHertz ? binSpacing(grid) : 1;
    return (power: number) => toLevel(power / width);
  });

  const figure = $derived.by(() => {
    const curves = spectra.map((spectrum, index) =>
      bands
        ? bandCurve(spectrum, bands, index === 0, drawnLevel)
        : narrowCurve(spectrum, grid, x, drawnLevel),
    );
    const unit = perHertz ? choices.levelUnit.replace('dB', 'dB/Hz') : choices.levelUnit;
    return { curves, x, y: levelAxis(curves, unit, areaHeight) };
  });

  const format = {
    x(frequency: number): string {
      const band = bands?.find(({ centre }) => centre === frequency);
      if (!band) return `${formatNumber(frequency, 5)} Hz`;
      return `${formatNumber(band.nominal)} Hz band, ${formatCount(spanLength(band.bins), 'bin')}`;
    },
    y: (level: number) => withUnit(formatLevel(level), perHertz ? 'dB/Hz' : 'dB'),
  };
</script>

<Graph label="Spectrum" onheight={(pixels) => (areaHeight = pixels)} {figure} {zoom} {format}>
  {#snippet overlay(width, height)}
    <BandBrush
      {choices}
      {grid}
      axis={x}
      bands={bands ?? proportionalBands('third', grid)}
      snaps={bands !== null}
    />
    {#if spectra.length > 0}
      <PeakLabels
        {choices}
        {grid}
        {figure}
        {bands}
        {drawnLevel}
        power={spectra[0].power}
        {width}
        {height}
      />
    {/if}
  {/snippet}
</Graph>
