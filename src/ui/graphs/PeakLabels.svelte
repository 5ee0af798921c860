<script lang="ts">
  import { formatFixed, formatNumber } from '../../core/model/format-number';
  import { binSpacing, sumOver } from '../../core/signal/bands';
  import type { Band, BinGrid } from '../../core/signal/bands';
  import { findPeaks } from '../../core/signal/peaks';
  import type { Peak } from '../../core/signal/peaks';
  import { defaultOverlap, segmentCount } from '../../core/signal/segments';
  import { fractionOf, valueAt } from '../../viz/plots/axis';
  import type { Figure } from '../../viz/plots/figure';
  import type { Choices } from '../state/choices.svelte';

  interface Props {
    choices: Choices;
    grid: BinGrid;
    figure: Figure;
    bands: Band[] | null;
    /** The spectrum whose peaks to label, and the level at which a power is drawn. */
    power: Float64Array;
    drawnLevel(power: number): number;
    width: number;
    height: number;
  }

  let { choices, grid, figure, bands, power, drawnLevel, width, height }: Props = $props();

  const LABEL = $derived({ width: choices.timeScale ? 112 : 76, height: 30 });

  const spacing = $derived(binSpacing(grid));
  const peaks = $derived.by(() => {
    const averages = segmentCount(
      choices.dataset.time.frames,
      grid.width,
      defaultOverlap(grid.width),
    );
    return findPeaks(power, choices.window, averages);
  });

  const pixelY = (level: number): number => height * (1 - fractionOf(figure.y, level));

  /** The highest that any curve comes within a label's width of `x`, in pixels from the top. */
  function skyline(x: number): number {
    const [from, to] = [-1, 1].map((side) =>
      valueAt(figure.x, (x + (side * LABEL.width) / 2) / width),
    );
    const levels = figure.curves.flatMap(({ x: centres, y, edges }) =>
      y.filter((level, at) => {
        const [low, high] = edges?.[at] ?? [centres[at], centres[at]];
        return high >= from && low <= to && !Number.isNaN(level);
      }),
    );
    return pixelY(Math.max(...levels));
  }

  /** Strongest first, clear of the curves and of each other. One with no room waits for a zoom. */
  const labels = $derived.by(() => {
    const placed: { peak: Peak; x: number; tip: number; y: number }[] = [];
    for (const peak of peaks) {
      const band = bands?.find(({ bins }) => peak.bin >= bins.start && peak.bin < bins.end);
      const tip = pixelY(drawnLevel(band ? sumOver(power, band.bins) : power[peak.bin]));
      const x = width * fractionOf(figure.x, band?.centre ?? peak.bin * spacing);
      const neighbours = placed.filter((other) => Math.abs(other.x - x) < LABEL.width);
      const y = Math.max(LABEL.height, Math.min(tip, skyline(x)));
      const covers = neighbours.some(
        (other) => Math.abs(other.y - y) < LABEL.height || Math.abs(other.x - x) < LABEL.width / 2,
      );
      if (x >= 0 && x <= width && tip <= height && !covers) placed.push({ peak, x, tip, y });
    }
    return placed;
  });

  function frequency({ position, tonal }: Peak): string {
    const hertz = position * spacing;
    return tonal ? formatFixed(hertz, Math.min(1, hertz / 1000)) : `≈ ${formatNumber(hertz, 2)}`;
  }

  function strouhal({ position, tonal }: Peak): string {
    const { timeScale } = choices;
    return timeScale ? ` · St ${(position * spacing * timeScale).toPrecision(tonal ? 3 : 2)}` : '';
  }

  function choose({ low, high }: Peak): void {
    choices.band = { low: low * spacing, high: high * spacing };
  }
</script>

{#each labels as { peak, x, tip, y } (peak)}
  <i style:left="{x}px" style:top="{y - 3}px" style:height="{Math.max(0, tip - y)}px"></i>
  <button
    style:left="{Math.min(width - LABEL.width / 4, Math.max(LABEL.width / 2, x))}px"
    style:top="{y}px"
    title="Interpolated frequency, and the level summed over the peak. Click to choose its band."
    onclick={() => choose(peak)}
  >
    <b>{frequency(peak)} Hz{strouhal(peak)}</b>
    <span class="soft">
      {formatFixed(choices.toLevel(peak.power), 0.1)} dB {peak.tonal ? 'tone' : 'hump'}
    </span>
  </button>
{/each}

<style>
  button {
    position: absolute;
    display: grid;
    padding: 1px 4px;
    border: 0;
    border-radius: 4px;
    background: none;
    text-shadow:
      0 0 2px var(--panel),
      0 0 2px var(--panel),
      0 0 3px var(--panel),
      0 0 3px var(--panel);
    font-size: 10.5px;
    line-height: 1.2;
    white-space: nowrap;
    cursor: pointer;
    translate: -50% calc(-100% - 4px);
  }

  button:hover {
    background: var(--panel);
    box-shadow: 0 0 0 1px var(--accent);
  }

  i {
    position: absolute;
    border-left: 1px dotted var(--ink-soft);
    pointer-events: none;
  }

  b {
    font-weight: 600;
  }
</style>
