import type { Data, Layout, LayoutAxis, ScatterData } from 'plotly.js-dist';
import { isLevelUnit } from '../../core/model/derived-units';
import { formatNumber } from '../../core/model/format-number';
import { clamp } from '../../core/model/numbers';
import { logTicks } from './axis';
import type { Axis } from './axis';
import type { Curve } from './curve';
import { guideLabels, guideTraces } from './guides';
import { heatTrace } from './heat';
import type { Heat } from './heat';
import { shadingTrace } from './shading';
import { polarLayout, polarTraces } from './polar';
import type { Polar } from './polar';

export interface Figure {
  curves: Curve[];
  x: Axis;
  y: Axis;
  /** For the curves that are in another unit. */
  right?: Axis;
  heat?: Heat;
  polar?: Polar;
  /** What a reader must know to compare the curves fairly. */
  notes?: string[];
}

type Margin = Record<'left' | 'right' | 'top' | 'bottom', number>;

/** Fixed, so that what is drawn over a graph can work out where its values lie. In CSS pixels. */
export function marginOf({ y, right, heat, polar }: Figure): Margin {
  if (polar) return { left: 40, right: 40, top: 24, bottom: 26 };
  return { left: roomFor(y), right: heat ? 84 : right ? roomFor(right) : 16, top: 10, bottom: 44 };
}

/** For an axis's title and numbers. Those of a small swing about a large mean have many digits. */
function roomFor({ min, max, log }: Axis): number {
  const largest = Math.max(-min, max);
  const isLong = (largest >= 1e4 && largest < 1e6) || largest > 300 * (max - min) || largest < 0.01;
  return !log && isLong ? 84 : 66;
}

export function legendName({ name, onRight }: Curve): string {
  return onRight ? `${name} (right axis)` : name;
}

export interface Palette {
  font: string;
  fontSize: number;
  text: string;
  grid: string;
  frame: string;
}

/** Plotly reads tags and entities in its labels, and names from files must stay text. */
export function escapeLabel(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function plotlyData(figure: Figure): Data[] {
  const { curves, x, y, right, heat, polar } = figure;
  if (polar) return polarTraces(figure, polar, escapeLabel);
  if (heat) {
    const map = heatTrace({ ...heat, title: escapeLabel(heat.title) }, x, y);
    return [map, ...(heat.guides ?? []).flatMap(guideTraces)];
  }
  const lines = curves.flatMap(splitBars).map((curve): Data => {
    const { style, colour, onRight } = curve;
    const width = { line: 1.4, bold: 2, faint: 1, dots: 0, bars: 1, steps: 1.6 }[style];
    // Paler bars let their confidence limits stand out.
    const fillcolor = colour + (curve.limits ? '10' : '38');
    return {
      type: 'scatter',
      ...markersOf(curve),
      name: escapeLabel(legendName(curve)),
      showlegend: !curve.unlisted && !(style === 'bars' && curve.doubtful),
      yaxis: onRight ? 'y2' : 'y',
      ...(curve.edges
        ? outline(curve, curve.edges, x, onRight && right ? right : y)
        : { x: curve.x, y: curve.y }),
      line: { color: colour, width, dash: curve.dash ?? 'solid', simplify: false },
      opacity: { line: 1, bold: 1, faint: 0.3, dots: 1, bars: 0.8, steps: 1 }[style],
      ...(style === 'bars' && !curve.doubtful && { fill: 'toself', fillcolor }),
    };
  });
  return [...curves.flatMap((curve) => shadingTrace(curve, x)), ...lines];
}

/** A sample with a gap on either side has no line to show it, so it gets a dot. */
function markersOf({ style, edges, y, colour }: Curve): Pick<ScatterData, 'mode' | 'marker'> {
  const size = y.length > 200 ? 3 : 6;
  if (style === 'dots') return { mode: 'markers', marker: { color: colour, size } };
  const has = (at: number): boolean => Number.isFinite(y[at]);
  const sizes = y.map((_, at) => (!edges && has(at) && !has(at - 1) && !has(at + 1) ? size : 0));
  if (!sizes.includes(size)) return { mode: 'lines', marker: {} };
  const marker = { color: colour, size: sizes, opacity: 1, line: { width: 0 } };
  return { mode: 'lines+markers', marker };
}

/** A trace is filled or not as a whole, so solid and hollow bars need one each. */
function splitBars(curve: Curve): Curve[] {
  const { style, doubtful, y } = curve;
  if (style !== 'bars' || !doubtful) return [curve];
  return [
    { ...curve, y: y.map((value, bar) => (doubtful[bar] ? NaN : value)), doubtful: undefined },
    { ...curve, y: y.map((value, bar) => (doubtful[bar] ? value : NaN)) },
  ];
}

/** Bands drawn from edge to edge, which Plotly's own bars cannot do on a logarithmic axis. */
function outline(
  curve: Curve,
  edges: [number, number][],
  across: Axis,
  axis: Axis,
): { x: number[]; y: number[] } {
  const x: number[] = [];
  const y: number[] = [];
  // A level's zero is arbitrary. Decibels with no reference are a difference, which has a true one.
  const hasZero = !axis.log && (curve.unit === 'dB' || !isLevelUnit(curve.unit));
  const foot = hasZero ? clamp(0, axis.min, axis.max) : axis.min;
  edges.forEach(([lowEdge, high], band) => {
    const low = across.log && lowEdge <= 0 ? Math.min(across.min, high) : lowEdge;
    const value = curve.y[band];
    if (curve.style === 'bars') {
      if (Number.isNaN(value)) return;
      x.push(low, low, high, high, NaN);
      y.push(foot, value, value, foot, NaN);
      return;
    }
    const adjoins = band > 0 && Math.abs(edges[band - 1][1] / low - 1) < 1e-9;
    x.push(...(adjoins ? [] : [NaN]), low, high);
    y.push(...(adjoins ? [] : [NaN]), value, value);
  });
  return { x, y };
}

export function plotlyLayout(figure: Figure, palette: Palette): Partial<Layout> {
  const { left, right, top, bottom } = marginOf(figure);
  return {
    margin: { l: left, r: right, t: top, b: bottom, autoexpand: false },
    paper_bgcolor: 'transparent',
    plot_bgcolor: 'transparent',
    font: { family: palette.font, size: palette.fontSize, color: palette.text },
    showlegend: false,
    annotations: guideLabels(figure.heat?.guides ?? [], figure.x, figure.y, escapeLabel),
    ...(figure.polar
      ? polarLayout(figure, palette)
      : { xaxis: plotlyAxis(figure.x, palette, 4), yaxis: plotlyAxis(figure.y, palette, 8) }),
    ...(figure.right && {
      yaxis2: {
        ...plotlyAxis(figure.right, palette, 8),
        overlaying: 'y',
        side: 'right',
        showgrid: false,
        // Plotly would otherwise put the ticks on the left axis's grid, at odd numbers.
        ...(!figure.right.log && !figure.right.tickStep && { tickmode: 'auto' }),
      },
    }),
  };
}

function plotlyAxis(axis: Axis, palette: Palette, standoff: number): Partial<LayoutAxis> {
  // Beyond these, numbers written out in full are too long, and Plotly's powers of ten are better.
  const ticks =
    axis.log && axis.min >= 1e-3 && axis.max < 1e6 ? (axis.ticks ?? logTicks(axis)) : null;
  const tickLabel = (tick: number): string =>
    tick >= 1000 ? `${formatNumber(tick / 1000)}k` : formatNumber(tick);
  return {
    type: axis.log ? 'log' : 'linear',
    range: axis.log ? [Math.log10(axis.min), Math.log10(axis.max)] : [axis.min, axis.max],
    title: { text: escapeLabel(axis.title), font: { size: palette.fontSize + 0.5 }, standoff },
    gridcolor: palette.grid,
    linecolor: palette.frame,
    tickcolor: palette.frame,
    showline: true,
    zeroline: false,
    ticks: 'outside',
    ticklen: 3,
    tickangle: 0,
    ...(axis.tickStep && { tickmode: 'linear', tick0: 0, dtick: axis.tickStep }),
    exponentformat: 'power',
    minexponent: axis.log ? 3 : 6,
    ...(ticks && { tickvals: ticks, ticktext: ticks.map(tickLabel) }),
  };
}
