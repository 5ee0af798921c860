import { spanLength } from '../../core/store/matrix';
import { DefaultScales } from '../../viz/colour-scale';
import type { ColourScale } from '../../viz/colour-scale';
import type { Exploration } from '../state/exploration.svelte';
import type { Field } from '../state/field.svelte';

type Limits = Pick<ColourScale, 'min' | 'max'>;

/** How the field on show is coloured and described. */
export class Picture {
  /** The user's own limits, which hold until the view or the variable changes. */
  limits: Limits | null;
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
        return defaults.spanning(value, value);
      }
      if (!spectra.value) return null;
      const { means, variances } = spectra.value;
      const swing = (side: number) => (point: number) =>
        scale * (means[point] + side * Math.sqrt(2 * variances[point]));
      return defaults.spanning(swing(-1), swing(1));
    });

    this.limits = $derived.by((): Limits | null => {
      void [choices.view, choices.scalar];
      return null;
    });
    this.values = $derived(showsLevel ? levels : (field.frame?.values ?? null));
    this.gain = $derived(showsLevel ? 1 : choices.scale);
    this.offset = $derived(showsLevel ? 0 : choices.scale * (field.frame?.datum ?? 0));
    this.scale = $derived(suggested && { ...suggested, ...this.limits });
  }

  valueAt(point: number): number {
    return (this.values?.[point] ?? NaN) * this.gain + this.offset;
  }

  get unit(): string {
    const { choices } = this.exploration;
    return choices.view === 'level' ? 'dB' : choices.unit;
  }

  get title(): string {
    const { view, band, bandLabel, scalar } = this.exploration.choices;
    if (view === 'raw') return scalar.name;
    if (view === 'filtered') return `${scalar.name}, ${band ? bandLabel : 'less its mean'}`;
    return band ? `Level of ${scalar.name}, ${bandLabel}` : `Overall level of ${scalar.name}`;
  }

  /** Why there is nothing to show, or ''. */
  get obstacle(): string {
    const { view, bandBins, passedBins } = this.exploration.choices;
    if (view === 'level' && bandBins && spanLength(bandBins) === 0) {
      return 'No bin of the spectrum lies in this band. Widen it, or lengthen the segments.';
    }
    if (view === 'filtered' && spanLength(passedBins) === 0) {
      return 'The record is too short to resolve this band. Widen it.';
    }
    return '';
  }
}
