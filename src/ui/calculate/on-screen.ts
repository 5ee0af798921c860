import type { Calculation } from '../../core/analysis/calculation';
import type { Settings } from '../../core/analysis/parameter';
import { formatNumber } from '../../core/model/format-number';
import { joinNames } from '../../core/model/typed-text';
import { smoothingWidth } from '../../core/signal/segments';
import type { Choices } from '../state/choices.svelte';

/**
 * The explorer's choices as settings, so that a calculation gives what is being looked at. What is
 * said of the data holds for any function that asks for it. How the data is analysed holds only for
 * one that does the same: another's window or bands serve another purpose.
 */
export function onScreen(choices: Choices, { resembles }: Calculation): Settings {
  const { band } = choices;
  const settings = ofData(choices);
  if (resembles === 'spectrum') return { ...settings, ...ofSpectrum(choices) };
  if (resembles === 'band' && band)
    settings.bands = `${formatNumber(band.low, 6)}-${formatNumber(band.high, 6)}`;
  return settings;
}

export function ofData({
  dataset,
  scalar,
  density,
  step,
  sourceBand,
  references,
}: Choices): Settings {
  const settings: Settings = {
    variable: joinNames([dataset.decomposition ? scalar.variable.name : scalar.name]),
  };
  if (density !== null) settings.density = String(density);
  if (step !== null && step !== dataset.time.step) settings.timeStep = String(step);
  if (dataset.bands && dataset.time.frames > 1)
    settings.sourceBand = formatNumber(dataset.bands.centre[sourceBand], 6);
  for (const [key, value] of Object.entries(references)) {
    if (value !== undefined)
      settings[`reference${key[0].toUpperCase()}${key.slice(1)}`] = String(value);
  }
  return settings;
}

function ofSpectrum({
  dataset,
  width,
  window,
  resolution,
  weighted,
  canWeight,
}: Choices): Settings {
  const bands = resolution === 'octave' ? 'octave' : 'third';
  const isUsual = width === smoothingWidth(dataset.time.frames);
  return {
    value: weighted && canWeight ? 'dba' : 'db',
    window,
    bands,
    ...(!isUsual && { width: String(width) }),
  };
}
