// What is said about the picture, on screen and in figures.

import { isLevelUnit, shortUnit } from '../../core/model/derived-units';
import { formatFixed, formatNumber, withUnit } from '../../core/model/format-number';
import { quantityOf } from '../../core/model/showing';
import { alignedWith, positionOn } from '../../core/model/time-axis';
import type { TimeAxis } from '../../core/model/time-axis';
import { splitNames } from '../../core/model/typed-text';
import { spanLength } from '../../core/store/matrix';
import { phaseLabel, shareLabel } from '../state/shown-mode';
import type { Choices } from '../state/choices.svelte';
import type { Exploration } from '../state/exploration.svelte';
import type { Actor } from './actor.svelte';
import type { Production } from './production.svelte';
import { sameRange, shownRange, variantFor } from './same-band';

export function legendUnit({ view, unit, mode }: Choices): string {
  if (mode) return mode.decomposition.unit;
  return view === 'level' ? 'dB' : shortUnit(unit);
}

export function titleOf({ lead, bands }: Production): string {
  const { view, band, bandLabel, signalName, scalar, resolution } = lead.choices;
  const quantity = scalar.variable.meanDifferences
    ? 'Difference in level'
    : quantityOf(lead.dataset);
  if (view === 'raw')
    return `${quantity ? `${quantity} of ` : ''}${bands ? scalar.name : signalName}`;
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
  const { origin } = choices.dataset;
  const runs =
    choices.scalar.variable.meanDifferences &&
    origin &&
    `${origin.source.name} less ${splitNames(origin.settings.with ?? '')}`;
  const reference = runs || (view === 'level' ? levelUnit : isLevelUnit(unit) && unit);
  const others = production.actors.flatMap((actor) => {
    const { choices: own, dataset, entry } = actor.exploration;
    const values = actor.isoValues(production.scaleOf(actor));
    const at = `${values.length > 1 ? '±' : ''}${formatNumber(values.at(-1) ?? NaN, 7)}`;
    // A companion may hold another variable, or be read another way.
    const differences = [
      ...(own === choices ? [] : signalDifferences(production, actor)),
      actor === production.rival
        ? rivalRecord(dataset.time, production.lead)
        : partOfRecord(dataset.time, production.lead.dataset.time),
      own.assumption !== assumption && own.assumption,
    ].filter(Boolean);
    return [
      differences.length > 0 && `${dataset.name}: ${differences.join(', ')}`,
      values.length > 0 && `isosurfaces at ${withUnit(at, legendUnit(own))}`,
      entry.look.arrows && own.view !== 'level' && `arrows: ${entry.look.arrows}`,
    ];
  });
  const share = choices.mode && !production.bands && shareLabel(choices.mode);
  const { against } = production.lead.dataset;
  return [against && `against ${against.name}`, reference, share, basis, assumption, ...others]
    .filter(Boolean)
    .join(' · ');
}

/** Where a companion does not show the variable and the bands that the title names. */
function signalDifferences({ lead, bands }: Production, actor: Actor): (string | false)[] {
  const own = actor.exploration.choices;
  const variable = own.scalar.name !== lead.choices.scalar.name && own.scalar.name;
  if (bands) {
    const lacking = bands.filter((_, band) => actor.fields[band] === null);
    const which =
      lacking.length === bands.length
        ? 'these bands'
        : lacking.map(({ label }) => label).join(', ');
    return [variable, lacking.length > 0 && `nothing in ${which}`];
  }
  const range = shownRange(lead.choices);
  if (own.view !== 'raw') return [variable, !variantFor(own, range) && 'nothing in this band'];
  return [own.dataset.bands && !sameRange(range, shownRange(own)) ? own.signalName : variable];
}

/** Says when a companion's record lasts, if it is absent for some of the clock's. */
function partOfRecord(own: TimeAxis, clock: TimeAxis): string | false {
  if (own.step === null || clock.step === null || Math.min(own.frames, clock.frames) === 1)
    return false;
  const end = own.start + (own.frames - 1) * own.step;
  const isWhole = [0, clock.frames - 1].every((at) => positionOn(own, clock, at) !== null);
  return !isWhole && `only ${formatFixed(own.start, own.step)}–${formatFixed(end, own.step)} s`;
}

/** A level takes no notice of when a run was. */
function rivalRecord(own: TimeAxis, { choices, dataset }: Exploration): string | false {
  if (choices.view === 'level') return false;
  if (alignedWith(own, dataset.time) === own) return partOfRecord(own, dataset.time);
  return `played from its own start, ${formatNumber(own.start, 6)} s`;
}

export function timeLabel({ choices, dataset }: Exploration, position: number): string {
  if (choices.mode) return phaseLabel(position);
  const { step } = choices;
  if (step === null) return `frame ${formatFixed(position, 0.1)}`;
  return `${formatFixed(dataset.time.start + position * step, step / 10)} s`;
}

/** Why there is nothing to show, or ''. */
export function obstacleTo({ lead, bands }: Production): string {
  const { view, bandBins, passedBins } = lead.choices;
  if (view !== 'raw' && lead.silence) return lead.silence;
  if (bands) return '';
  if (lead.choices.mode?.isMissing) return 'This mode has no power at this frequency.';
  if (view === 'level' && bandBins && spanLength(bandBins) === 0) {
    return 'No bin of the spectrum lies in this band. Widen it, or lengthen the segments.';
  }
  if (view === 'filtered' && spanLength(passedBins) === 0) {
    return 'The record is too short to resolve this band. Widen it.';
  }
  return '';
}
