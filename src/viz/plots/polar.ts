// A figure whose x axis is an angle in degrees, anticlockwise from the right, and y the radius.

import type { Data, Layout } from 'plotly.js-dist';
import { gapsOf } from '../../core/geometry/rings';
import { niceStep } from '../colour-scale';
import { clampFraction, fractionOf } from './axis';
import type { Axis } from './axis';
import type { Curve } from './curve';
import type { Figure, Palette } from './figure';

export interface Polar {
  pins: { name: string; colour: string; angle: number; value: number }[];
}

/** Up to this many points, each has a marker: the line between them is only a guide. */
const SPARSE = 24;
const SYMBOLS = ['circle', 'diamond', 'square', 'triangle-up'] as const;

export function polarTraces(
  { curves, y }: Figure,
  { pins }: Polar,
  escape: (text: string) => string,
): Data[] {
  const radius = (value: number): number => Math.max(y.min, value);
  const lines = curves.map((curve, index): Data => {
    const { colour, style, dash } = curve;
    const path = pathOf(curve);
    const marked = style === 'dots' || (!dash && curve.x.length <= SPARSE);
    return {
      type: 'scatterpolar',
      name: escape(curve.name),
      mode: style === 'dots' ? 'markers' : marked ? 'lines+markers' : 'lines',
      theta: path.map((at) => curve.x[at] ?? NaN),
      r: path.map((at) => radius(curve.y[at] ?? NaN)),
      line: { color: colour, width: style === 'bold' ? 2 : 1.6, dash: dash ?? 'solid' },
      marker: { color: colour, size: index ? 8 : 5, symbol: SYMBOLS[index % SYMBOLS.length] },
    };
  });
  const rings = pins.map(({ name, colour, angle, value }): Data => ({
    type: 'scatterpolar',
    name: escape(name),
    mode: 'markers',
    theta: [angle],
    r: [radius(value)],
    marker: { color: colour, size: 12, symbol: 'circle-open', line: { width: 2.5 } },
  }));
  return [...lines, ...rings];
}

/** The samples in the order that they are joined, back to the first. -1 lifts the pen. */
function pathOf({ x }: Curve): number[] {
  const gaps = gapsOf(x);
  return [...[...x.keys()].flatMap((at) => (gaps.includes(at) ? [at, -1] : [at])), 0];
}

/** Round radii inside the rim, where a number would run into those of the angles. */
function ringsOf({ min, max }: Axis): number[] {
  const step = niceStep(max - min, 4);
  const first = Math.ceil(min / step);
  const count = Math.ceil(max / step - 0.3) - first;
  return Array.from({ length: count }, (_, ring) => (first + ring) * step);
}

export function polarLayout({ x, y }: Figure, palette: Palette): Partial<Layout> {
  const lines = { gridcolor: palette.grid, linecolor: palette.frame, tickcolor: palette.frame };
  return {
    polar: {
      bgcolor: 'transparent',
      sector: [x.min, x.max],
      angularaxis: { ...lines, dtick: 30, ticks: 'outside', ticklen: 3 },
      radialaxis: {
        ...lines,
        range: [y.min, y.max],
        tickvals: ringsOf(y),
        // Between two spokes, clear of the angles' labels, and steep, so that its own can stack.
        ...(x.max === 360 && { angle: 75, tickangle: 75, showline: false }),
        ticks: '',
        exponentformat: 'power',
        layer: 'below traces',
      },
    },
  };
}

/** Where Plotly puts a value, in pixels from the top left of a plotting area of this size. */
export function polarPlace(
  { x, y }: Figure,
  { width, height }: { width: number; height: number },
  angle: number,
  value: number,
): { x: number; y: number } {
  const isHalf = x.max === 180;
  const radius = Math.min(width / 2, isHalf ? height : height / 2);
  const reach = radius * (clampFraction(fractionOf(y, value)) || 0);
  const turn = (angle * Math.PI) / 180;
  return {
    x: width / 2 + reach * Math.cos(turn),
    y: (height + (isHalf ? radius : 0)) / 2 - reach * Math.sin(turn),
  };
}
