// Lines drawn over a heat map. White on a dark edge shows on every colour, and on paper.

import type { Data, Layout } from 'plotly.js-dist';
import { fractionOf } from './axis';
import type { Axis } from './axis';

export interface Guide {
  /** NaN leaves a gap. */
  x: number[];
  y: number[];
  dash: 'solid' | 'dash' | 'dot';
  label?: {
    text: string;
    /** How far along what is on show of the line it stands, from 0 to 1. */
    at: number;
    /** Where there is room; otherwise on the other side. */
    side: 'left' | 'right';
  };
}

const LIGHT = '#ffffff';
const DARK = 'rgba(16, 20, 28, 0.72)';
/** Of the axes: a label keeps this far from the top and bottom, and turns inwards near a side. */
const CLEARANCE = { x: 0.25, y: 0.05 };

export function guideTraces({ x, y, dash }: Guide): Data[] {
  const trace = { type: 'scatter', mode: 'lines', x, y, showlegend: false } as const;
  return [
    { ...trace, line: { color: DARK, width: 2.8 }, opacity: dash === 'dot' ? 0.3 : 0.6 },
    { ...trace, line: { color: LIGHT, width: 1.3, dash } },
  ];
}

export function guideLabels(
  guides: Guide[],
  x: Axis,
  y: Axis,
  escape: (text: string) => string,
): NonNullable<Layout['annotations']> {
  return guides.flatMap(({ label, ...line }) => {
    const shown = line.x
      .map((value, at) => [fractionOf(x, value), fractionOf(y, line.y[at])])
      .filter(([across, up]) => across >= 0 && across <= 1 && up >= 0 && up <= 1);
    if (!label || shown.length === 0) return [];
    const [across, up] = shown[Math.round(label.at * (shown.length - 1))];
    const onRight = label.side === 'right' ? across < 1 - CLEARANCE.x : across < CLEARANCE.x;
    return {
      text: escape(label.text),
      xref: 'paper',
      yref: 'paper',
      x: across,
      y: Math.min(1 - CLEARANCE.y, Math.max(CLEARANCE.y, up)),
      xanchor: onRight ? 'left' : 'right',
      yanchor: 'middle',
      xshift: onRight ? 6 : -6,
      showarrow: false,
      bgcolor: DARK,
      borderpad: 2,
      font: { color: LIGHT, size: 11 },
    } as const;
  });
}
