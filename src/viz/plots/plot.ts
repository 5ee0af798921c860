import Plotly from 'plotly.js-dist';
import { plotlyData, plotlyLayout } from './figure';
import type { Figure, Palette } from './figure';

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

export function clearFigure(element: HTMLElement): void {
  Plotly.purge(element);
}
