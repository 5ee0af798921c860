import type { Job } from '../../jobs/pool';
import type { Dataset } from '../../model/dataset';
import { blockPoints, blockShares } from '../../store/matrix';
import type { Matrix } from '../../store/matrix';
import { newGroup } from '../../store/storage';
import { slicePanels } from '../panels';
import type { Panels } from '../panels';
import type { PanelLayout } from '../surface';
import type { SurfaceFlow } from '../surface-flow';
import type { MarchRequest } from './march-task';
import { movingOf, storeShape } from './shape';

export interface MarchedSurface {
  dataset: Dataset;
  panels: Panels;
  layout: PanelLayout;
  flow: SurfaceFlow;
}

/** In Pa, with a row of observers for each time. */
export interface Signals {
  thickness: Float64Array;
  loading: Float64Array;
}

type Common = Pick<MarchRequest, 'motion' | 'medium' | 'source' | 'output' | 'stations'>;

/** Not the number of workers, so that the order of the sums, and so their rounding, is fixed. */
const SHARES = 16;
/** Bounds each share's histories, by taking so many observers at a time. */
const VALUES_PER_SHARE = 2 ** 18;

export async function march(
  job: Job,
  surfaces: MarchedSurface[],
  common: Common,
): Promise<Signals> {
  const length = common.output.frames * common.output.starts.length;
  const signals = { thickness: new Float64Array(length), loading: new Float64Array(length) };
  for (const surface of surfaces) {
    const moving = movingOf(surface.dataset, surface.layout);
    if (!moving) {
      await addSurface(job, surface, undefined, common, signals);
      continue;
    }
    const group = newGroup('shape');
    try {
      const shape = await storeShape(job, group, moving, surface.flow.pressure.matrix);
      await addSurface(job, surface, shape, common, signals);
    } finally {
      await job.storage.remove(group);
    }
  }
  return signals;
}

async function addSurface(
  job: Job,
  { dataset, panels, flow }: MarchedSurface,
  shape: Matrix[] | undefined,
  common: Common,
  signals: Signals,
): Promise<void> {
  const all = { points: panels.areas.length, blockWidth: flow.pressure.matrix.blockWidth };
  const { frames, starts } = common.output;
  const shares = blockShares(all, SHARES).map((blocks) => {
    const { start } = blockPoints(all, blocks[0]);
    const { end } = blockPoints(all, blocks[blocks.length - 1]);
    const own = slicePanels(panels, { start, end });
    return { name: dataset.name, flow, shape, first: start, panels: own };
  });

  const atOnce = Math.ceil(VALUES_PER_SHARE / frames);
  for (let first = 0; first < starts.length; first += atOnce) {
    const output = { ...common.output, starts: starts.slice(first, first + atOnce) };
    const stations = common.stations
      .map((station) => ({ ...station, observer: station.observer - first }))
      .filter(({ observer }) => observer >= 0 && observer < atOnce);
    const requests = shares.map((share) => ({ ...common, ...share, output, stations }));
    for (const heard of await job.all('marchPanels', requests)) {
      for (let observer = 0, from = 0; observer < output.starts.length; observer++) {
        for (let at = first + observer; at < frames * starts.length; at += starts.length, from++) {
          signals.thickness[at] += heard.thickness[from];
          signals.loading[at] += heard.loading[from];
        }
      }
    }
  }
}
