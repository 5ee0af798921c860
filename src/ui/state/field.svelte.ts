import { isWide, meanwhile } from '../../core/explore/animation';
import type { Animation, StoredModes } from '../../core/explore/frame-tasks';
import { bandPower } from '../../core/explore/spectra';
import type { Spectra } from '../../core/explore/spectra';
import { isLevelUnit } from '../../core/model/derived-units';
import { binsIn } from '../../core/signal/bands';
import type { FrequencyRange } from '../../core/signal/bands';
import { spanLength } from '../../core/store/matrix';
import type { ColourScale, DefaultScales } from '../../viz/colour-scale';
import { modeShading } from './mode-shading.svelte';
import { fixedScale } from './fixed-scale';
import type { Choices } from './choices.svelte';
import { Computation } from './computation.svelte';
import { passBand } from './filtering.svelte';

/** In ms. A wide band's first picture has the workers to itself for this long. */
const HEAD_START = 300;
/** In dB. A narrower scale would make much of a difference that nobody can hear. */
const LEAST_DIFFERENCE = 1;

/** How to colour a mesh. A value times `gain`, plus `offset`, is in the legend's unit. */
export type Shading = { gain: number; offset: number; suggested: ColourScale } & (
  { still: Float32Array; animation?: undefined } | { animation: Animation }
);

/** What all the fields of one dataset share. */
export interface FieldSource {
  choices: Choices;
  spectra: Computation<Spectra>;
  modes: Computation<StoredModes>;
  scales: DefaultScales;
}

/** For a grid of bands: a band of the spectrum or of a result, in place of the chosen one. */
export interface Variant {
  band?: FrequencyRange;
  sourceBand?: number;
}

/** The values on a mesh that the choices call for. Create it where `$effect` may be used. */
export class Field {
  readonly shading: Shading | null;
  /** Whether what is on show, if anything, is about to be replaced. */
  readonly updating: boolean;
  /** The values last drawn, and what they were drawn from. */
  drawn = $state.raw<{ values: Float32Array; shading: Shading } | null>(null);

  constructor({ choices, spectra, modes, scales }: FieldSource, variant: Variant = {}) {
    const band = $derived(variant.band ?? choices.band);
    const matrices = $derived(choices.matricesOf(variant.sourceBand ?? choices.sourceBand));

    const inBand = new Computation<Float64Array>(() => {
      const { value: source } = spectra;
      const bins = band && choices.grid && binsIn(band, choices.grid);
      if (!source || !bins || spanLength(bins) === 0) return null;
      return { subject: source, work: (job) => bandPower(job, source, bins) };
    });
    const power = $derived(band ? inBand.value : spectra.value?.variances);
    const passed = passBand(
      modes,
      () => (choices.view === 'filtered' ? choices.binsPassedBy(band) : null),
      HEAD_START,
    );
    const wide = $derived.by(() => {
      const bins = choices.binsPassedBy(band);
      return modes.value && isWide(modes.value, bins) ? { modes: modes.value, bins } : null;
    });
    const estimate = $derived(wide && !inBand.pending ? power : null);
    const early = $derived(
      wide && estimate && passed.pending ? meanwhile(wide.modes, wide.bins) : null,
    );
    // Held until the next band can be shown, so that the last one is not made and drawn again.
    let animation = $state.raw<Animation>();
    let meanSquares = $state.raw<Float64Array>();
    $effect(() => {
      if (passed.pending && !early) return;
      animation = early ?? passed.value?.animation;
      // A wide band is shown before its exact power is known, and its scale must then hold still.
      meanSquares = estimate ?? passed.value?.power;
    });
    // Without spectra there are no statistics over time, and the first frame sets the scale.
    const first = new Computation<Float64Array>(() => {
      const request = { matrices, row: 0 };
      return choices.segmentation || choices.mode
        ? null
        : { subject: choices.scalar, work: (job) => job.run('readRow', request) };
    });

    const mode = modeShading(choices, scales, () => variant.sourceBand ?? choices.sourceBand);

    function level(): Shading | null {
      const powers = power;
      if (!powers) return null;
      const { toLevel } = choices;
      const still = new Float32Array(powers.length);
      for (let point = 0; point < still.length; point++) still[point] = toLevel(powers[point]);
      return { still, gain: 1, offset: 0, suggested: scales.level((point) => still[point]) };
    }

    function filtered(): Shading | null {
      const squares = meanSquares;
      if (!animation || !squares) return null;
      const gain = choices.scale;
      return {
        animation,
        gain,
        offset: 0,
        suggested: scales.signed((point) => gain * Math.sqrt(2 * squares[point])),
      };
    }

    function raw(): Shading | null {
      if (choices.mode) return mode.value;
      const gain = choices.scale;
      const middles = first.value ?? spectra.value?.means;
      if (!middles) return null;
      const variances = spectra.value?.variances;
      const swing = (side: number) => (point: number) =>
        gain * (middles[point] + side * Math.sqrt(2 * (variances?.[point] ?? 0)));
      const size = (point: number): number => Math.max(LEAST_DIFFERENCE, Math.abs(middles[point]));
      const suggested =
        fixedScale(choices, variant.sourceBand ?? choices.sourceBand) ??
        (choices.scalar.variable.meanDifferences && scales.signed(size)) ??
        (isLevelUnit(choices.unit) ? scales.level(swing(0)) : scales.spanning(swing(-1), swing(1)));
      // A small signal on a large mean needs that taken out to survive float32. A power does not.
      const datum = suggested.min > suggested.max / 2 ? suggested.min / gain : 0;
      return { animation: { matrices, datum }, gain, offset: gain * datum, suggested };
    }

    this.shading = $derived({ level, filtered, raw }[choices.view]());
    this.updating = $derived(
      {
        level: spectra.pending || inBand.pending,
        filtered: modes.pending || (passed.pending && !early),
        raw: spectra.pending || mode.pending,
      }[choices.view],
    );
  }

  /** In the legend's unit; NaN until the present choices have been drawn. */
  valueAt(point: number): number {
    const { drawn } = this;
    if (!drawn || drawn.shading !== this.shading) return NaN;
    return drawn.values[point] * drawn.shading.gain + drawn.shading.offset;
  }
}
