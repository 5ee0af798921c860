// What is said about the picture, on screen and in figures.

import { isLevelUnit } from '../../core/model/derived-units';
import { formatFixed, formatNumber, withUnit } from '../../core/model/format-number';
import { spanLength } from '../../core/store/matrix';
import { shortUnit } from '../graphs/value-axis';
import type { Choices } from '../state/choices.svelte';
import type { Exploration } from '../state/exploration.svelte';
import type { Production } from './production.svelte';

export function legendUnit({ view, unit }: Choices): string {
  return view === 'level' ? 'dB' : shortUnit(unit);
}

export function titleOf({ lead, bands }: Production): string {
  const { view, band, bandLabel, signalName, scalar, resolution } = lead.choices;
  if (view === 'raw') return bands ? scalar.name : signalName;
  const which = bands
    ? `by ${resolution === 'third' ? 'third octave' : 'octave'}`
    : band && bandLabel;
  if (view === 'filtered') return `${signalName}, ${which ?? 'less its mean'}`;
  return which ? `Level of ${signalName}, ${which}` : `Overall level of ${signalName}`;
}

/** What the title and the legend's unit leave unsaid. */
export function subtitleOf(production: Production): string {
  const { choices } = production.lead;
  const { view, levelUnit, unit, basis, assumption } = choices;
  const reference = view === 'level' ? levelUnit : isLevelUnit(unit) && unit;
  const others = production.actors.flatMap((actor) => {
    const { choices: own, dataset, entry } = actor.exploration;
    const values = actor.isoValues(production.scaleOf(actor));
    const at = `${values.length > 1 ? '±' : ''}${formatNumber(values.at(-1) ?? NaN, 7)}`;
    // A companion may hold another variable, or be read another way.
    const differences = [
      own.signalName !== choices.signalName && own.signalName,
      own.assumption !== assumption && own.assumption,
    ].filter(Boolean);
    return [
      differences.length > 0 && `${dataset.name}: ${differences.join(', ')}`,
      values.length > 0 && `isosurfaces at ${withUnit(at, legendUnit(own))}`,
      entry.look.arrows && own.view !== 'level' && `arrows: ${entry.look.arrows}`,
    ];
  });
  return [reference, basis, assumption, ...others].filter(Boolean).join(' · ');
}

export function timeLabel({ choices, dataset }: Exploration, position: number): string {
  const { step } = choices;
  if (step === null) return `frame ${formatFixed(position, 0.1)}`;
  return `${formatFixed(dataset.time.start + position * step, step / 10)} s`;
}

/** Why there is nothing to show, or ''. */
export function obstacleTo({ lead, bands }: Production): string {
  const { view, bandBins, passedBins } = lead.choices;
  if (view !== 'raw' && lead.silence) return lead.silence;
  if (bands) return '';
  if (view === 'level' && bandBins && spanLength(bandBins) === 0) {
    return 'No bin of the spectrum lies in this band. Widen it, or lengthen the segments.';
  }
  if (view === 'filtered' && spanLength(passedBins) === 0) {
    return 'The record is too short to resolve this band. Widen it.';
  }
  return '';
}
