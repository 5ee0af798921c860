import type { Layout } from 'plotly.js-dist';
import { clampFraction, fractionOf } from './axis';
import { escapeLabel, legendName, marginOf, plotlyLayout } from './figure';
import type { Figure, Palette } from './figure';

/** Two lines of text above a peak. In pixels from the top left of the plotting area. */
export interface PeakLabel {
  heading: string;
  detail: string;
  x: number;
  /** From the peak to the middle of the text, which keeps within the area. */
  shift: number;
  /** The foot of the text, and the top of the peak. */
  y: number;
  tip: number;
}

/** What the screen lays over a figure, and a saved one must have drawn into it. */
export interface Marks {
  /** The chosen band, in the unit of the x axis. */
  band?: { low: number; high: number } | null;
  labels?: PeakLabel[];
}

/** A figure that explains itself, away from the app. */
export interface Report extends Marks {
  title: string;
  caption: string;
  figure: Figure;
}

/** The plotting area, in pixels. The legend and caption add to it. */
export const REPORT_AREA = { width: 720, height: 380 };
export const REPORT_INK = '#18202a';

const ACCENT = '#0b7285';
/** Fonts that any reader's computer has, since an SVG does not carry its own. */
const PALETTE: Palette = {
  font: 'Helvetica, Arial, sans-serif',
  fontSize: 13,
  text: REPORT_INK,
  grid: '#e0e4e9',
  frame: '#596473',
};
/** In pixels, generously, for text of the legend's and the caption's size. */
const CHARACTER = 6.4;
const LINE = 17;
const AXIS_ROOM = 62;

type Annotation = NonNullable<Layout['annotations']>[number];

export function reportLayout(report: Report): Partial<Layout> & { width: number; height: number } {
  const { figure, band, labels = [] } = report;
  const { height } = REPORT_AREA;
  const width = figure.polar ? 1.25 * height : REPORT_AREA.width;
  const beside = marginOf(figure).right + 8;
  const names = [
    ...figure.curves.map(legendName),
    ...(figure.polar?.pins ?? []).map(({ name }) => name),
  ];
  const longest = Math.max(0, ...names.map((name) => name.length));
  /** For the angles above a polar graph. */
  const headroom = figure.polar ? 22 : 0;
  const right = beside + (longest && Math.ceil(56 + CHARACTER * longest));
  const title = wrap(report.title, (width + right) / 9);
  const key =
    labels.length > 0 && `labels: the level summed over each peak of ${figure.curves[0].name}`;
  const caption = wrap(
    [report.caption, key].filter(Boolean).join(' · '),
    (width + right) / CHARACTER,
  );
  const margin = {
    l: 84,
    r: right,
    t: 30 + headroom + 22 * title.length,
    b: AXIS_ROOM + LINE * caption.length + 14,
  };
  const paper = { xref: 'paper', yref: 'paper' } as const;
  const text = { ...paper, x: 0, xanchor: 'left', align: 'left', showarrow: false } as const;
  const [x0, x1] = [band?.low, band?.high].map((edge) =>
    clampFraction(fractionOf(figure.x, edge ?? figure.x.min)),
  );
  const shade = { fillcolor: `${ACCENT}1a`, line: { color: ACCENT, width: 0.8 } };

  const layout = plotlyLayout(figure, PALETTE);

  return {
    ...layout,
    width: margin.l + width + margin.r,
    height: margin.t + height + margin.b,
    margin: { ...margin, autoexpand: false },
    paper_bgcolor: '#ffffff',
    showlegend: longest > 0,
    legend: { x: 1 + (beside - 16) / width, y: 1, font: { size: 12 } },
    shapes: x1 > x0 ? [{ type: 'rect', ...paper, x0, x1, y0: 0, y1: 1, ...shade }] : [],
    annotations: [
      {
        ...text,
        text: title.join('<br>'),
        y: 1,
        yanchor: 'bottom',
        yshift: 12 + headroom,
        font: { size: 17 },
      },
      {
        ...text,
        text: caption.join('<br>'),
        y: 0,
        yanchor: 'top',
        yshift: -AXIS_ROOM,
        font: { size: 12, color: PALETTE.frame },
      },
      ...labels.map(peakAnnotation),
      ...(layout.annotations ?? []),
    ],
  };
}

function peakAnnotation({ heading, detail, x, shift, y, tip }: PeakLabel): Annotation {
  return {
    text: `<b>${escapeLabel(heading)}</b><br>${escapeLabel(detail)}`,
    xref: 'paper',
    yref: 'paper',
    x: x / REPORT_AREA.width,
    y: 1 - tip / REPORT_AREA.height,
    ax: shift,
    ay: Math.min(0, y - tip) - 4,
    yanchor: 'bottom',
    arrowhead: 0,
    arrowwidth: 0.6,
    arrowcolor: PALETTE.frame,
    borderpad: 0,
    font: { size: 10.5 },
  };
}

/** Lines of at most so many characters, escaped, since Plotly does not wrap text. */
function wrap(text: string, characters: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < characters) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map(escapeLabel);
}
