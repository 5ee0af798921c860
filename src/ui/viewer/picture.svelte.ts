import { isLevelUnit } from '../../core/model/derived-units';
import { spanLength } from '../../core/store/matrix';
import { DefaultScales } from '../../viz/colour-scale';
import type { ColourScale } from '../../viz/colour-scale';
import { shortUnit } from '../graphs/value-axis';
import type { Limits } from '../state/display.svelte';
import type { Exploration } from '../state/exploration.svelte';
import type { Field } from '../state/field.svelte';

/** How the field on show is coloured and described. */
export class Picture {
  /** A value times `gain`, plus `offset`, is in the legend's unit. */
  readonly values: Float32Array | null;
  readonly gain: number;
  readonly offset: number;
  readonly scale: ColourScale | null;

  constructor(
    private readonly exploration: Exploration,
    field: Field,
  ) {
    const { choices, spectra, weights } = exploration;
    const defaults = new DefaultScales(weights);
    const showsLevel = $derived(choices.view === 'level');
    const levels = $derived(field.power && new Float32Array(field.power.map(choices.toLevel)));
    const band = $derived(field.frame?.band);
    // Without spectra there are no statistics over time, and the frame has to set its own scale.
    const lone = $derived(choices.segmentation ? null : field.frame);

    const suggested = $derived.by(() => {
      const { scale } = choices;
      if (showsLevel) return levels && defaults.level((point) => levels[point]);
      if (band) return defaults.signed((point) => scale * Math.sqrt(2 * band.power[point]));
      if (lone) {
        const value = (point: number): number => scale * (lone.values[point] + lone.datum);
        return isLevelUnit(choices.unit) ? defaults.level(value) : defaults.spanning(value, value);
      }
      if (!spectra.value) return null;
      const { means, variances } = spectra.value;
      const swing = (side: number) => (point: number) =>
        scale * (means[point] + side * Math.sqrt(2 * variances[point]));
      return defaults.spanning(swing(-1), swing(1));
    });

    this.values = $derived(showsLevel ? levels : (field.frame?.values ?? null));
    this.gain = $derived(showsLevel ? 1 : choices.scale);
    this.offset = $derived(showsLevel ? 0 : choices.scale * (field.frame?.datum ?? 0));
    this.scale = $derived(suggested && { ...suggested, ...this.limits });
  }

  /** The user's own limits, in place of the suggested ones. */
  get limits(): Limits | null {
    return this.exploration.display.limits.get(this.#limitsKey) ?? null;
  }

  set limits(limits: Limits | null) {
    this.exploration.display.limits.set(this.#limitsKey, limits);
  }

  get #limitsKey(): string {
    const { view, scalar } = this.exploration.choices;
    return `${view} ${scalar.name}`;
  }

  valueAt(point: number): number {
    return (this.values?.[point] ?? NaN) * this.gain + this.offset;
  }

  get unit(): string {
    const { choices } = this.exploration;
    return choices.view === 'level' ? 'dB' : shortUnit(choices.unit);
  }

  get title(): string {
    const { view, band, bandLabel, signalName: name } = this.exploration.choices;
    if (view === 'raw') return name;
    if (view === 'filtered') return `${name}, ${band ? bandLabel : 'less its mean'}`;
    return band ? `Level of ${name}, ${bandLabel}` : `Overall level of ${name}`;
  }

  /** What the legend's unit leaves unsaid. */
  get subtitle(): string {
    const { view, levelUnit, unit, basis, assumption } = this.exploration.choices;
    const reference = view === 'level' ? levelUnit : isLevelUnit(unit) && unit;
    return [reference, basis, assumption].filter(Boolean).join(' · ');
  }

  /** Why there is nothing to show, or ''. */
  get obstacle(): string {
    const { view, bandBins, passedBins } = this.exploration.choices;
    if (view !== 'raw' && this.exploration.silence) return this.exploration.silence;
    if (view === 'level' && bandBins && spanLength(bandBins) === 0) {
      return 'No bin of the spectrum lies in this band. Widen it, or lengthen the segments.';
    }
    if (view === 'filtered' && spanLength(passedBins) === 0) {
      return 'The record is too short to resolve this band. Widen it.';
    }
    return '';
  }
}
