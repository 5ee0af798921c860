import Plotly from 'plotly.js-dist';
import { plotlyData, plotlyLayout } from './figure';
import type { Figure, Palette } from './figure';
import { reportLayout } from './report';
import type { Report } from './report';

/** Pixels of a PNG to each of the figure's: about 300 to the inch across a page. */
const PNG_SCALE = 2.5;

/** Plotly only draws: pointing, zooming and choosing are done over it, the same way by keyboard. */
export async function drawFigure(
  element: HTMLElement,
  figure: Figure,
  palette: Palette,
  size: { width: number; height: number },
): Promise<void> {
  const layout = { ...plotlyLayout(figure, palette), ...size };
  await Plotly.react(element, plotlyData(figure), layout, { staticPlot: true });
}

/** Most of a first graph's time goes on compiling Plotly's code. This spreads that over two tasks. */
export async function warmUp(pause: () => Promise<void>): Promise<void> {
  const element = document.createElement('div');
  for (const visible of [false, true]) {
    await pause();
    const layout = { width: 200, height: 200, xaxis: { visible }, yaxis: { visible } };
    await Plotly.react(element, visible ? [{ y: [0, 1] }] : [], layout, { staticPlot: true });
  }
  Plotly.purge(element);
}

export function clearFigure(element: HTMLElement): void {
  Plotly.purge(element);
}

export async function reportImage(report: Report, format: 'svg' | 'png'): Promise<Blob> {
  const layout = reportLayout(report);
  const { width, height } = layout;
  const url = await Plotly.toImage(
    { data: plotlyData(report.figure), layout },
    { format, width, height, scale: format === 'png' ? PNG_SCALE : 1 },
  );
  const encoded = url.slice(url.indexOf(',') + 1);
  if (format === 'svg') return new Blob([decodeURIComponent(encoded)], { type: 'image/svg+xml' });
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  return new Blob([bytes], { type: 'image/png' });
}
