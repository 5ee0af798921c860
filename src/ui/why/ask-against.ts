import type { Settings } from '../../core/analysis/parameter';
import { formatNumber } from '../../core/model/format-number';
import type { ViewState } from '../../core/project/view-state';
import { binsIn, nyquist } from '../../core/signal/bands';
import type { BinGrid, FrequencyRange } from '../../core/signal/bands';
import { SINC_EDGE } from '../../core/signal/resample-sinc';
import { defaultOverlap, largestSmoothLength, segmentCount } from '../../core/signal/segments';
import { spanLength } from '../../core/store/matrix';
import { rangeDigits } from '../state/band-label';
import type { Entry } from '../state/entry.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { speedFor } from '../state/playback.svelte';
import { answer, settingsOnScreen } from './answer';
import type { Question } from './questions';

/** Bands to either side of the chosen one, for the graph and for stepping through the map. */
const NEIGHBOURS = 8;
const FEWEST_SEGMENTS = 3;

export interface Chosen {
  name: string;
  /** Those that name it. */
  settings: Settings;
  /** Seconds between its frames, if it has a clock of its own. */
  step?: number | null;
}

/** Calculates against a reference, and opens the result on the band that is on screen. */
export async function askAgainst(
  exploration: Exploration,
  question: Question,
  reference: Chosen,
): Promise<void> {
  const { band, step, width: shown } = exploration.choices;
  if (step === null) return;
  const { frames } = exploration.dataset.time;
  // A spectrum on screen may do without averages, but coherence cannot.
  const isTooWide = segmentCount(frames, shown, defaultOverlap(shown)) < FEWEST_SEGMENTS;
  const grid = { width: isTooWide ? Math.max(2, largestSmoothLength(frames / 4)) : shown, step };
  const { moves } = question;
  const top = SINC_EDGE * nyquist(reference.step ?? 0);
  const settings = {
    ...settingsOnScreen(exploration, question.name),
    ...(isTooWide && { width: String(grid.width) }),
    ...reference.settings,
    bands: !band ? 'single' : moves ? spelt(band) : bandsAround(band, grid, top),
    ...question.settings,
  };
  const name = `${question.label.toLowerCase()} (${reference.name})`;

  const view = ({ dataset }: Entry): ViewState => {
    if (moves) return { playing: true, speed: band ? speedFor(band, step) : undefined };
    const middle = band ? (band.low + band.high) / 2 : 0;
    return {
      sourceBand: Math.max(0, dataset.bands?.low.findLastIndex((low) => low <= middle) ?? 0),
    };
  };
  await answer(exploration, { function: question.name, settings, name }, view);
}

function spelt(range: FrequencyRange): string {
  const edges = [range.low, range.high];
  return edges.map((edge) => formatNumber(edge, Math.max(6, rangeDigits(range)))).join('-');
}

/** The chosen band among others of the same ratio, none above `top`; or every bin, if it is no wider. */
function bandsAround(band: FrequencyRange, grid: BinGrid, top: number): string {
  if (spanLength(binsIn(band, grid)) <= 1) return 'fft';
  if (band.low === 0) return spelt(band);
  const edge = (index: number): number => {
    const exact = band.low * (band.high / band.low) ** index;
    return index === 0 || index === 1 ? exact : Number(exact.toPrecision(rangeDigits(band)));
  };
  const bands: string[] = [];
  for (let index = -NEIGHBOURS; index <= NEIGHBOURS; index++) {
    const range = { low: edge(index), high: edge(index + 1) };
    const fits = range.high <= Math.min(top, nyquist(grid.step));
    if (index === 0 || (fits && spanLength(binsIn(range, grid)) > 0)) bands.push(spelt(range));
  }
  return bands.join();
}
