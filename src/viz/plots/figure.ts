import type { Data, Layout, LayoutAxis } from 'plotly.js-dist';
import { formatNumber } from '../../core/model/format-number';
import { logTicks, MARGIN } from './axis';
import type { Axis } from './axis';
import type { Curve } from './curve';

export interface Figure {
  curves: Curve[];
  x: Axis;
  y: Axis;
}

export interface Palette {
  font: string;
  text: string;
  grid: string;
  frame: string;
}

/** Plotly reads tags and entities in its labels, and names from files must stay text. */
export function escapeLabel(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function plotlyData({ curves, y }: Figure): Data[] {
  return curves.flatMap(splitBars).map((curve) => {
    const { style, colour } = curve;
    const width = { line: 1.4, bold: 2, faint: 1, dots: 0, bars: 1, steps: 1.6 }[style];
    return {
      type: 'scatter',
      mode: style === 'dots' || (curve.x.length === 1 && !curve.edges) ? 'markers' : 'lines',
      name: escapeLabel(curve.name),
      ...(curve.edges ? outline(curve, curve.edges, y) : { x: curve.x, y: curve.y }),
      line: { color: colour, width, simplify: false },
      marker: { color: colour },
      opacity: { line: 1, bold: 1, faint: 0.3, dots: 1, bars: 0.8, steps: 1 }[style],
      ...(style === 'bars' && !curve.doubtful && { fill: 'toself', fillcolor: `${colour}38` }),
    };
  });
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
  axis: Axis,
): { x: number[]; y: number[] } {
  const x: number[] = [];
  const y: number[] = [];
  edges.forEach(([low, high], band) => {
    const value = curve.y[band];
    if (curve.style === 'bars') {
      if (Number.isNaN(value)) return;
      x.push(low, low, high, high, NaN);
      y.push(axis.min, value, value, axis.min, NaN);
      return;
    }
    const adjoins = band > 0 && Math.abs(edges[band - 1][1] / low - 1) < 1e-9;
    x.push(...(adjoins ? [] : [NaN]), low, high);
    y.push(...(adjoins ? [] : [NaN]), value, value);
  });
  return { x, y };
}

export function plotlyLayout(figure: Figure, palette: Palette): Partial<Layout> {
  return {
    margin: { l: MARGIN.left, r: MARGIN.right, t: MARGIN.top, b: MARGIN.bottom, autoexpand: false },
    paper_bgcolor: 'transparent',
    plot_bgcolor: 'transparent',
    font: { family: palette.font, size: 11, color: palette.text },
    showlegend: false,
    xaxis: plotlyAxis(figure.x, palette, 4),
    yaxis: plotlyAxis(figure.y, palette, 8),
  };
}

function plotlyAxis(axis: Axis, palette: Palette, standoff: number): Partial<LayoutAxis> {
  // Beyond these, numbers written out in full are too long, and Plotly's powers of ten are better.
  const ticks = axis.log && axis.min >= 1e-3 && axis.max < 1e6 ? logTicks(axis) : null;
  const tickLabel = (tick: number): string =>
    tick >= 1000 ? `${formatNumber(tick / 1000)}k` : formatNumber(tick);
  return {
    type: axis.log ? 'log' : 'linear',
    range: axis.log ? [Math.log10(axis.min), Math.log10(axis.max)] : [axis.min, axis.max],
    title: { text: escapeLabel(axis.title), font: { size: 11.5 }, standoff },
    gridcolor: palette.grid,
    linecolor: palette.frame,
    tickcolor: palette.frame,
    showline: true,
    zeroline: false,
    ticks: 'outside',
    ticklen: 3,
    tickangle: 0,
    exponentformat: 'power',
    minexponent: axis.log ? 3 : 6,
    ...(ticks && { tickvals: ticks, ticktext: ticks.map(tickLabel) }),
  };
}
