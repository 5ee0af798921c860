import { convert } from '../../../../core/explore/series';
import { formatCount, formatFixed, formatNumber } from '../../../../core/model/format-number';
import { clamp } from '../../../../core/model/numbers';
import { sumOver } from '../../../../core/signal/bands';
import type { Band, FrequencyRange } from '../../../../core/signal/bands';
import type { Peak } from '../../../../core/signal/peaks';
import { fractionOf, valueAt } from '../../../../viz/plots/axis';
import type { Figure } from '../../../../viz/plots/figure';
import type { PeakLabel } from '../../../../viz/plots/report';
import type { Choices } from '../../../state/choices.svelte';

export interface BandLabel extends PeakLabel {
  /** What a click on it chooses. */
  band: FrequencyRange;
}

/** The spectrum behind a figure's first curve. */
interface Labelled {
  choices: Choices;
  power: Float64Array;
  peaks: Peak[];
  /** Of the bins, in hertz. */
  spacing: number;
  bands: Band[] | null;
  /** From hertz to the axis. */
  factor: number;
  /** "dB" or "dB(A)". */
  symbol: string;
}

/** In pixels. */
const LABEL_HEIGHT = 30;
const LETTER_WIDTH = 6;
const PADDING = 4;

/** Strongest first, clear of the curves and of each other. One with no room waits for a zoom. */
export function placePeaks(
  spectrum: Labelled,
  figure: Figure,
  width: number,
  height: number,
): BandLabel[] {
  const { choices, power, peaks, spacing, bands, factor, symbol } = spectrum;
  const { conversion } = figure.curves[0].series;
  const pixelY = (value: number): number => height * (1 - fractionOf(figure.y, value));
  const placed: BandLabel[] = [];
  // Bars show their own maximum, which need not lie over that of the bins.
  for (const peak of peaks.filter(({ tonal }) => tonal || !bands)) {
    const heading = headingOf(peak, spacing, choices.timeScale);
    const detail = `${formatFixed(choices.toLevel(peak.power), 0.1)} ${symbol} ${kindOf(peak, choices)}`;
    const reach = reachOf({ heading, detail });
    const around = bands?.find(({ bins }) => peak.bin >= bins.start && peak.bin < bins.end);
    const tip = pixelY(convert(around ? sumOver(power, around.bins) : power[peak.bin], conversion));
    const x = width * fractionOf(figure.x, factor * (around?.centre ?? peak.bin * spacing));
    const middle = clamp(x, reach, width - reach);
    const [from, to] = [-1, 1].map((side) => valueAt(figure.x, (middle + side * reach) / width));
    const y = Math.max(LABEL_HEIGHT, Math.min(tip, pixelY(skyline(figure, from, to))));
    const covers = placed.some((other) => {
      const apart = Math.abs(other.x + other.shift - middle) / (reach + reachOf(other));
      return apart < (Math.abs(other.y - y) < LABEL_HEIGHT ? 1 : 0.5);
    });
    if (x < 0 || x > width || !(tip <= height) || covers) continue;
    const band = { low: peak.low * spacing, high: peak.high * spacing };
    placed.push({ heading, detail, band, x, shift: middle - x, tip, y });
  }
  return placed;
}

/** Half of a label's width, in pixels. */
function reachOf({ heading, detail }: Pick<PeakLabel, 'heading' | 'detail'>): number {
  return (LETTER_WIDTH * Math.max(heading.length, detail.length)) / 2 + PADDING;
}

/** Noise that has been band-passed is narrow too, so there a narrow peak need not be a tone. */
function kindOf({ tonal, low, high }: Peak, { dataset }: Choices): string {
  if (!tonal) return `in ${formatCount(high - low, 'bin')}`;
  return dataset.bands ? 'peak' : 'tone';
}

/** The highest that any curve on the left axis comes between two frequencies. */
function skyline({ curves }: Figure, from: number, to: number): number {
  const values = curves.flatMap(({ x, y, upper = y, edges, onRight }) =>
    upper.filter((value, at) => {
      const [low, high] = edges?.[at] ?? [x[at], x[at]];
      return !onRight && high >= from && low <= to && !Number.isNaN(value);
    }),
  );
  return Math.max(...values);
}

function headingOf({ position, tonal }: Peak, spacing: number, timeScale?: number): string {
  const hertz = position * spacing;
  const number = tonal
    ? formatFixed(hertz, Math.min(1, hertz / 1000))
    : `≈ ${formatNumber(hertz, 2)}`;
  const strouhal = timeScale ? ` · St ${(hertz * timeScale).toPrecision(tonal ? 3 : 2)}` : '';
  return `${number} Hz${strouhal}`;
}
