// Segments of the same duration in two records, which then have the same bins.

import type { Fact } from '../analysis/calculation';
import { SettingError } from '../analysis/parameter';
import type { ValuesOf } from '../analysis/parameter';
import { planSegments } from '../analysis/segmentation';
import type { SegmentSchema } from '../analysis/segmentation';
import type { Dataset } from '../model/dataset';
import { formatCount, formatNumber } from '../model/format-number';
import { binSpacing } from '../signal/bands';
import type { BinGrid } from '../signal/bands';
import type { WindowName } from '../signal/windows';

export interface RunSegments extends BinGrid {
  window: WindowName;
  overlap: number;
  count: number;
}

/** A segment may be shortened by this share, if the two then last more nearly the same. */
const MOST_SHORTENING = 0.1;
/** Bins that differ in width by more than this share resolve a tone differently. */
const LIKE_BINS = 0.02;

/** For the source and the other run, both of which have a time step. */
export function pairSegments(
  values: ValuesOf<SegmentSchema>,
  runs: Dataset[],
): { segments: RunSegments[]; facts: Fact[]; warnings: string[] } {
  const widths = pairWidths(values, runs);
  const segments = runs.map(({ time, windowed }, run): RunSegments => {
    const width = windowed ? time.frames : widths[run];
    const window = windowed ? 'none' : values.window;
    const share = values.overlap === null || windowed ? null : values.overlap / widths[0];
    const wanted = { width, window, overlap: share && Math.floor(share * width + 1e-9) };
    const { grid, overlap, count } = planSegments(wanted, time);
    return { ...grid, window, overlap, count };
  });

  const both = (text: (one: RunSegments) => string): string =>
    [...new Set(segments.map(text))].join(' and ');
  const spacings = both((one) => formatNumber(binSpacing(one)));
  const warnings: string[] = [];
  if (Math.abs(binSpacing(segments[0]) / binSpacing(segments[1]) - 1) > LIKE_BINS)
    warnings.push(`The bins are ${spacings} Hz wide, so compare tones only in wider bands.`);
  if (runs.some(({ windowed }) => windowed))
    warnings.push('Signals that have been windowed already are taken whole, with no window.');
  const facts = [
    { label: 'Segment', text: `${both(({ width }) => formatCount(width))} frames` },
    { label: 'Averages', text: both(({ count }) => formatCount(count)) },
    { label: 'Bin width, Δf', text: `${spacings} Hz` },
  ];
  return { segments, facts, warnings };
}

function pairWidths({ width, window }: ValuesOf<SegmentSchema>, runs: Dataset[]): number[] {
  const gridOf = ({ time, windowed }: Dataset): BinGrid =>
    planSegments({ width: windowed ? 'max' : width, window, overlap: null }, time).grid;
  const own = gridOf(runs[0]);
  const { frames, step } = runs[1].time;
  const ratio = own.step / (step ?? NaN);
  const partner = (ownWidth: number): number =>
    Math.max(2, Math.min(frames, Math.round(ownWidth * ratio)));

  if (runs[0].windowed) return [own.width, partner(own.width)];
  if (runs[1].windowed)
    return [Math.max(2, Math.min(runs[0].time.frames, Math.round(frames / ratio))), frames];
  if (typeof width === 'number') {
    if (Math.round(width * ratio) <= frames) return [width, partner(width)];
    throw new SettingError(
      'width',
      `A segment of ${width} frames lasts longer than the other run, ${runs[1].name}. Choose ${Math.floor(frames / ratio)} or fewer.`,
    );
  }

  // The shorter record decides.
  const longest = Math.max(2, Math.min(own.width, Math.round(gridOf(runs[1]).width / ratio)));
  const misfit = (ownWidth: number): number => Math.abs(partner(ownWidth) / (ownWidth * ratio) - 1);
  let best = longest;
  for (let one = longest; one >= Math.max(2, (1 - MOST_SHORTENING) * longest); one--)
    if (misfit(one) < misfit(best) / 2 - 1e-6) best = one;
  return [best, partner(best)];
}
