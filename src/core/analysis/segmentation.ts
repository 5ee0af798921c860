import { formatCount, formatNumber } from '../model/format-number';
import { InputError } from '../model/input-error';
import { binSpacing, nyquist } from '../signal/bands';
import type { BinGrid } from '../signal/bands';
import {
  defaultOverlap,
  largestSmoothLength,
  segmentCount,
  smoothingWidth,
} from '../signal/segments';
import { makeWindow } from '../signal/windows';
import type { WindowName } from '../signal/windows';
import type { Fact, Signal } from './calculation';
import { SettingError } from './parameter';
import type { Parameter, ValuesOf } from './parameter';
import { choice, optionalNumber, optionsOf } from './parameters/kinds';
import { requireStep } from './requirements';

const WIDTH_RULES = {
  smoothing: smoothingWidth,
  max: (frames: number): number => frames,
  'max-optimal': largestSmoothLength,
};

type WidthRule = keyof typeof WIDTH_RULES;

export const WINDOW_LABELS: Record<WindowName, string> = {
  hann: 'Hann',
  hamming: 'Hamming',
  welch: 'Welch',
  bartlett: 'Bartlett',
  taper: 'Taper',
  'flat-top': 'Flat top',
  none: 'None',
};

function parseWidth(text: string): WidthRule | number {
  if (Object.hasOwn(WIDTH_RULES, text)) return text as WidthRule;
  if (/^\d+$/.test(text) && Number(text) >= 2) return Number(text);
  const rules = Object.keys(WIDTH_RULES).join(', ');
  throw new InputError(
    `"${text}" is neither a whole number of frames from 2, nor one of ${rules}.`,
  );
}

export interface SegmentSchema extends Record<string, Parameter> {
  width: Parameter<WidthRule | number>;
  window: Parameter<WindowName>;
  overlap: Parameter<number | null>;
}

export function segmentParameters(width: WidthRule, window: WindowName): SegmentSchema {
  return {
    width: {
      label: 'Segment width',
      help: 'Frames in each transform. About a quarter of the record (smoothing) gives seven segments to average. The longest fast width (max-optimal) is a product of 2, 3 and 5.',
      fallback: width,
      control: {
        kind: 'choice',
        options: optionsOf({
          smoothing: 'About a quarter',
          max: 'Whole record',
          'max-optimal': 'Longest fast',
        }),
        other: { value: '256', label: 'Frames…', unit: 'frames' },
      },
      parse: parseWidth,
    },
    window: choice(
      {
        label: 'Window',
        help: 'Tapers each segment, so that a loud bin leaks less into the others.',
      },
      WINDOW_LABELS,
      window,
    ),
    overlap: optionalNumber(
      {
        label: 'Overlap',
        rare: true,
        unit: 'frames',
        help: 'Frames that each segment shares with the next.',
        applies: (settings) => settings.width !== 'max',
      },
      'half',
      { whole: true, least: 0 },
    ),
  };
}

interface Segments {
  grid: BinGrid;
  window: Float64Array;
  overlap: number;
  count: number;
  facts: Fact[];
}

export function planSegments(values: ValuesOf<SegmentSchema>, signal: Signal): Segments {
  const { frames } = signal;
  const step = requireStep(signal, 'A spectrum');
  const width = typeof values.width === 'number' ? values.width : WIDTH_RULES[values.width](frames);
  if (width > frames) {
    const reason = `A segment width of ${width} is beyond the record, which has ${frames} frames.`;
    throw new SettingError('width', `${reason} Choose ${frames} or fewer.`);
  }
  const overlap = values.overlap ?? defaultOverlap(width);
  if (overlap >= width) {
    throw new SettingError('overlap', `The overlap must be less than the segment width, ${width}.`);
  }
  const grid = { width, step };
  const count = segmentCount(frames, width, overlap);
  const facts = [
    { label: 'Segment', text: formatCount(width, 'frame') },
    { label: 'Averages', text: formatCount(count) },
    ...gridFacts(grid),
  ];
  let window: Float64Array | undefined;
  return {
    grid,
    // A plan that is only checked, or whose totals come from elsewhere, never needs the weights.
    get window(): Float64Array {
      return (window ??= makeWindow(values.window, width));
    },
    overlap,
    count,
    facts,
  };
}

export function gridFacts(grid: BinGrid): Fact[] {
  return [
    { label: 'Bin width, Δf', text: `${formatNumber(binSpacing(grid))} Hz` },
    { label: 'Nyquist frequency', text: `${formatNumber(nyquist(grid.step))} Hz` },
  ];
}
