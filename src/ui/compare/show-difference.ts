import { rangeOfBins } from '../../core/analysis/block-power';
import type { Settings } from '../../core/analysis/parameter';
import { counterpartOf } from '../../core/compare/pair-variables';
import { highestPoint } from '../../core/explore/percentiles';
import { formatNumber } from '../../core/model/format-number';
import { mayBeKinematic } from '../../core/model/pressure';
import { binsIn, nyquist, proportionalBands } from '../../core/signal/bands';
import type { BinGrid, FrequencyRange } from '../../core/signal/bands';
import { spanLength } from '../../core/store/matrix';
import { closestBand, sameRange } from '../scene/same-band';
import type { Exploration } from '../state/exploration.svelte';
import { answer, settingsOnScreen } from '../why/answer';
import { widthBeside } from './link.svelte';

/** The level difference of the two runs as they are on screen, opened at the band on screen. */
export async function showDifference(lead: Exploration, other: Exploration): Promise<void> {
  const { band, resolution } = lead.choices;
  const [own, theirs] = [lead.choices.grid, other.choices.grid];
  if (!own || !theirs) return;
  const grid = { ...own, width: widthBeside(lead.choices, other.dataset, theirs.step) };
  const top = nyquist(Math.max(own.step, theirs.step));
  const usual = resolution === 'octave' ? 'octave' : 'third';
  const settings = {
    ...settingsOnScreen(lead, 'difference'),
    ...otherSettings(lead, other),
    with: other.entry.id,
    levels: 'true',
    width: String(grid.width),
    bands: band ? bandsAround(band, grid, top) : usual,
  };
  const name = `Difference from ${other.dataset.name}`;
  const shown = band ?? peakOf(lead, own);
  await answer(lead, { function: 'difference', name, settings }, ({ dataset: { bands } }) => ({
    sourceBand: bands && Math.max(0, closestBand(bands, shown)),
  }));
}

/** What the user has said about the other run. */
function otherSettings(lead: Exploration, { choices, dataset }: Exploration): Settings {
  const { density, step } = choices;
  const scalar = counterpartOf(lead.choices.scalar, lead.dataset, dataset);
  const settings: Settings = {};
  if (
    density !== null &&
    density !== lead.choices.density &&
    scalar &&
    mayBeKinematic(scalar.variable)
  )
    settings.otherDensity = String(density);
  const isRetimed = step !== dataset.time.step || lead.choices.step !== lead.dataset.time.step;
  if (step !== null && isRetimed) settings.otherTimeStep = String(step);
  return settings;
}

/** A standard division that has this band, or else the band itself with octaves on either side. */
function bandsAround(band: FrequencyRange, grid: BinGrid, top: number): string {
  const standard = (['third', 'octave'] as const).find((division) =>
    proportionalBands(division, grid).some((one) => sameRange(one, band)),
  );
  if (standard) return standard;
  const octaves = proportionalBands('octave', grid);
  const edge = (hertz: number): number => Number(formatNumber(hertz, 3));
  const below = octaves.map(({ low, high }) => ({
    low: edge(low),
    high: Math.min(edge(high), band.low),
  }));
  const above = octaves.map(({ low, high }) => ({
    low: Math.max(edge(low), band.high),
    high: edge(high),
  }));
  return [...below, band, ...above]
    .filter(
      (one) =>
        one === band ||
        (one.low < Math.min(one.high, top) && spanLength(binsIn(one, grid, top)) > 0),
    )
    .map(({ low, high }) => `${formatNumber(low, 6)}-${formatNumber(high, 6)}`)
    .join();
}

/** The bin in which the mean spectrum is highest, leaving out bin 0. */
function peakOf({ spectra }: Exploration, grid: BinGrid): FrequencyRange {
  const bin = 1 + Math.max(0, highestPoint(spectra.value?.meanPower.subarray(1) ?? []));
  return rangeOfBins({ start: bin, end: bin + 1 }, grid);
}
