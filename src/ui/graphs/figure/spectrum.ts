import { WINDOW_LABELS } from '../../../core/analysis/segmentation';
import type { Conversion } from '../../../core/explore/series';
import type { BandTable } from '../../../core/model/band-table';
import { per, squared } from '../../../core/model/derived-units';
import { formatCount, formatNumber } from '../../../core/model/format-number';
import {
  binSpacing,
  FEWEST_RELIABLE_BINS,
  proportionalBands,
  sumOver,
} from '../../../core/signal/bands';
import { levelReference } from '../../../core/signal/level';
import { defaultOverlap, segmentCount } from '../../../core/signal/segments';
import { weightedPower } from '../../../core/signal/weighting';
import { spanLength } from '../../../core/store/matrix';
import type { Line } from '../../../viz/plots/curve';
import type { Choices, Resolution } from '../../state/choices.svelte';
import { fixedScale } from '../../state/fixed-scale';
import type { Source } from '../comparison.svelte';
import { limitsOfResult, powerLimits } from './limits';

/** The mean spectrum or a pin's, as power per bin in the square of the stored unit. */
export interface Spectrum {
  name: string;
  colour: string;
  power: Float64Array;
  /** Before any weighting, whose slope would move its peaks. */
  unweighted: Float64Array;
  isMean: boolean;
}

/** How spectra are shown. Overlaid datasets follow it, each with its own bins and density. */
export interface Presentation {
  resolution: Resolution;
  perHertz: boolean;
  /** Power itself, in place of its level. */
  linear?: boolean;
  /** Levels of pressure are in dB(A). */
  weighted?: boolean;
  /** With confidence limits. */
  limited?: boolean;
}

const BAND_BASES: Record<string, string | undefined> = {
  third: 'per third octave',
  octave: 'per octave',
};

export function spectraOf(
  { spectra, pins, meanName, choices, term }: Source,
  presentation: Presentation,
  ink: string,
): Spectrum[] {
  const { grid } = choices;
  const shown = (power: Float64Array): Float64Array =>
    grid && isWeighted(choices, presentation) ? weightedPower('A', power, binSpacing(grid)) : power;
  const mean = spectra.value?.meanPower;
  const pinned = pins.list.flatMap(({ name, colour, analysis }) => {
    const power = analysis.value?.power;
    if (!power) return [];
    const label = meanName ? name : choices.scalar.name;
    return [{ name: label, colour, power: shown(power), unweighted: power, isMean: false }];
  });
  if (!mean || !meanName || term) return pinned;
  return [
    { name: meanName, colour: ink, power: shown(mean), unweighted: mean, isMean: true },
    ...pinned,
  ];
}

function isWeighted({ canWeight }: Choices, { weighted, linear }: Presentation): boolean {
  return canWeight && Boolean(weighted) && !linear;
}

export function levelSymbol(choices: Choices, presentation: Presentation): string {
  return isWeighted(choices, presentation) ? 'dB(A)' : 'dB';
}

/** How the spectra were estimated, and which band is chosen. */
export function methodOf({ width, window, dataset, band, bandLabel }: Choices): string {
  const averages = segmentCount(dataset.time.frames, width, defaultOverlap(width));
  const method = `${formatCount(averages, 'segment')} of ${formatCount(width, 'frame')}, window: ${WINDOW_LABELS[window]}`;
  return band ? `${method} · band: ${bandLabel}` : method;
}

export function levelConversion({ scale, unit }: Choices): Conversion {
  return { scale: (scale / levelReference(unit)) ** 2, logFactor: 10 };
}

export function binBasis(spacing: number): string {
  return `per ${formatNumber(spacing, 3)} Hz bin`;
}

/** What a power in bins `spacing` hertz apart, or in a band of them, is shown as. */
export function powerReading(
  choices: Choices,
  spacing: number,
  presentation: Presentation,
): { conversion: Conversion; unit: string; basis: string } {
  const { resolution, perHertz, linear } = presentation;
  const symbol = levelSymbol(choices, presentation);
  const conversion = linear ? { scale: choices.scale ** 2 } : levelConversion(choices);
  const unit = linear ? squared(choices.unit) : choices.levelUnit.replace('dB', symbol);
  if (!perHertz || resolution !== 'narrow')
    return { conversion, unit, basis: BAND_BASES[resolution] ?? binBasis(spacing) };
  return {
    conversion: { ...conversion, scale: conversion.scale / spacing },
    unit: linear ? per(unit, 'Hz') : unit.replace(symbol, `${symbol}/Hz`),
    basis: 'per Hz',
  };
}

/** A source against frequency, be it a time series or a result. `factor` turns hertz to the axis. */
export function frequencyLines(
  source: Source,
  factor: number | undefined,
  presentation: Presentation,
  ink: string,
): Line[] {
  const { choices, dataset } = source;
  const { grid, scalar } = choices;
  if (factor === undefined) return [];
  if (dataset.bands && dataset.time.frames === 1) {
    const limits = presentation.limited ? limitsOfResult(choices) : undefined;
    return resultLines(source, dataset.bands, factor, ink).map((line) => ({ ...line, limits }));
  }
  if (!grid) return [];

  const { resolution } = presentation;
  const { conversion, ...reading } = powerReading(choices, binSpacing(grid), presentation);
  const bands = resolution === 'narrow' ? null : proportionalBands(resolution, grid);
  const step = factor * binSpacing(grid);
  const around =
    presentation.limited &&
    powerLimits(choices, (at) => bands?.[at].bins ?? { start: at + 1, end: at + 2 });
  return spectraOf(source, presentation, ink).map(({ name, colour, power, isMean }, index) => {
    const limits = around ? { around, isBound: isMean } : undefined;
    const about = { name, colour, quantity: scalar.name, limits, ...reading };
    if (!bands) {
      const series = { x: { start: step, step }, values: power.subarray(1), conversion };
      return { ...about, series, style: isMean ? 'bold' : 'line' };
    }
    const x = Float64Array.from(bands, ({ centre }) => factor * centre);
    const values = Float64Array.from(bands, ({ bins }) => sumOver(power, bins));
    return {
      ...about,
      series: { x, values, conversion },
      edges: bands.map(({ low, high }) => [factor * low, factor * high]),
      doubtful: bands.map(({ bins }) => spanLength(bins) < FEWEST_RELIABLE_BINS),
      style: index === 0 ? 'bars' : 'steps',
    };
  });
}

function resultLines(
  { choices, pins, meanName }: Source,
  bands: BandTable,
  factor: number,
  ink: string,
): Line[] {
  const { scalar, unit, scale } = choices;
  const { division, low, centre, high, bins } = bands;
  const spacing = centre[1] - centre[0] || 1;
  const perBand = division === 'fft' ? binBasis(spacing) : (BAND_BASES[division] ?? 'per band');
  const basis = /\/(Hz|St)/.test(unit) || fixedScale(choices) ? undefined : perBand;
  const means = scalar.variable.meanDifferences;
  const traces = pins.list.map(({ name, colour, analysis }) => ({
    name,
    colour,
    values: analysis.value?.trace,
  }));
  if (means && meanName) {
    const values = Float64Array.from(means, (mean) => mean ?? NaN);
    traces.unshift({ name: 'Difference of mean powers', colour: ink, values });
  }
  return traces.flatMap(({ name, colour, values }, index): Line[] => {
    if (!values) return [];
    const about = {
      name: meanName ? name : scalar.name,
      colour,
      quantity: scalar.name,
      unit,
      basis,
    };
    const conversion = { scale };
    if (division === 'fft') {
      const x = { start: factor * centre[0], step: factor * spacing };
      return [{ ...about, series: { x, values, conversion }, style: 'line' }];
    }
    return [
      {
        ...about,
        series: { x: centre.map((hertz) => factor * hertz), values, conversion },
        edges: Array.from(low, (hertz, band) => [factor * hertz, factor * high[band]]),
        doubtful: Array.from(bins, (count) => count < FEWEST_RELIABLE_BINS),
        // A bar rises from the foot of the axis, which means nothing for a difference.
        style: index === 0 && !means ? 'bars' : 'steps',
      },
    ];
  });
}
