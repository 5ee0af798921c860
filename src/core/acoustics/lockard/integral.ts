// Deals the sum over panels and observers across the pool, in pieces of bounded size.

import type { Job } from '../../jobs/pool';
import { blockIndices, blockPoints, rowCount, spanLength, splitSpan } from '../../store/matrix';
import type { Span } from '../../store/matrix';
import { slicePanels } from '../panels';
import type { Panels, Station } from '../panels';
import type { SurfaceFlow } from '../surface-flow';
import { binsBelowNyquist } from './source-spectra';
import type { PanelBlock } from './source-spectra';

export interface Integral extends Omit<PanelBlock, 'flow' | 'block' | 'panels'> {
  surfaces: { flow: SurfaceFlow; panels: Panels }[];
  stations: Station[];
}

/** Fixed, so that the order of the sum, and with it the result, does not depend on the pool. */
const SHARES = 16;
/** In a share's answer: 8 MB. */
const MOST_SUMS = 2 ** 20;

export function observersAtOnce(frames: number): number {
  return Math.ceil(MOST_SUMS / (2 * binsBelowNyquist(frames)));
}

/** The panels of each block of points, in parts that are no wider than a block. */
export function panelBlocks(
  integral: Integral,
  { flow, panels }: Integral['surfaces'][number],
): PanelBlock[][] {
  const { medium, dimensions, window, step } = integral;
  const { matrix } = flow.pressure;
  const { owners } = panels;
  let end = 0;
  return blockIndices(matrix).map((block) => {
    const points = blockPoints(matrix, block);
    const start = end;
    if (!owners) end = points.end;
    else while (owners[end] < points.end) end++;
    return splitSpan({ start, end }, matrix.blockWidth).map((part) => {
      return { flow, block, panels: slicePanels(panels, part), medium, dimensions, window, step };
    });
  });
}

/** The transform of the sound at some observers: for each, both parts of each bin. */
export async function integrate(
  job: Job,
  integral: Integral,
  observers: Span,
): Promise<Float64Array> {
  const blocks = integral.surfaces
    .flatMap((surface) => panelBlocks(integral, surface).flat())
    .filter(({ panels }) => panels.areas.some((area) => area !== 0));
  const length = 2 * binsBelowNyquist(rowCount(blocks[0].flow.pressure.matrix));
  const shares = divide({ start: 0, end: blocks.length }, SHARES);
  // A small surface has too few blocks to share out, and then the observers are shared too.
  const pieces = divide(observers, Math.floor(SHARES / shares.length)).flatMap((some) => {
    const stations = integral.stations
      .filter(({ observer }) => observer >= some.start && observer < some.end)
      .map((station) => ({ ...station, observer: station.observer - some.start }));
    return shares.map(({ start, end }) => ({
      at: (some.start - observers.start) * length,
      request: { blocks: blocks.slice(start, end), stations, observers: spanLength(some) },
    }));
  });

  const parts = await job.all(
    'sumPanels',
    pieces.map(({ request }) => request),
  );
  const sums = new Float64Array(spanLength(observers) * length);
  parts.forEach((part, piece) => {
    const own = sums.subarray(pieces[piece].at);
    for (let at = 0; at < part.length; at++) own[at] += part[at];
  });
  const heard = new Set(integral.stations.map(({ observer }) => observer));
  for (let at = 0; at < spanLength(observers); at++)
    if (!heard.has(observers.start + at)) sums.fill(NaN, at * length, (at + 1) * length);
  return sums;
}

function divide(span: Span, most: number): Span[] {
  const count = Math.min(most, spanLength(span));
  const edge = (piece: number): number =>
    span.start + Math.round((piece * spanLength(span)) / count);
  return Array.from({ length: count }, (_, piece) => ({
    start: edge(piece),
    end: edge(piece + 1),
  }));
}
