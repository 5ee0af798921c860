import type { Settings } from '../../core/analysis/parameter';
import { counterpartOf } from '../../core/compare/pair-variables';
import { highestPoint } from '../../core/explore/percentiles';
import type { BandTable } from '../../core/model/band-table';
import { formatNumber } from '../../core/model/format-number';
import { mayBeKinematic } from '../../core/model/pressure';
import { binsIn, nyquist, proportionalBands, sumOver } from '../../core/signal/bands';
import type { BinGrid, FrequencyRange } from '../../core/signal/bands';
import { spanLength } from '../../core/store/matrix';
import { closestBand, sameRange } from '../scene/same-band';
import type { Exploration } from '../state/exploration.svelte';
import { answer, settingsOnScreen } from '../why/answer';

/** The level difference of the two runs as they are on screen, opened at the band on screen. */
export async function showDifference(lead: Exploration, other: Exploration): Promise<void> {
  const { band, grid, resolution } = lead.choices;
  const top = nyquist(Math.max(lead.choices.step ?? 0, other.choices.step ?? 0));
  const usual = resolution === 'octave' ? 'octave' : 'third';
  const settings = {
    ...settingsOnScreen(lead, 'difference'),
    ...otherSettings(lead, other),
    with: other.entry.id,
    levels: 'true',
    bands: band && grid ? bandsAround(band, grid, top) : usual,
  };
  const name = `Difference from ${other.dataset.name}`;
  await answer(lead, { function: 'difference', name, settings }, ({ dataset: { bands } }) => ({
    sourceBand: bands && Math.max(0, band ? closestBand(bands, band) : loudestBand(lead, bands)),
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

function loudestBand(
  { choices: { grid }, spectra }: Exploration,
  { low, high }: BandTable,
): number {
  const power = spectra.value?.meanPower;
  if (!power || !grid) return 0;
  return highestPoint(
    low.map((_, at) => sumOver(power, binsIn({ low: low[at], high: high[at] }, grid))),
  );
}
