import type { Segmentation } from '../../core/explore/spectra-tasks';
import type { Dataset } from '../../core/model/dataset';
import { formatNumber } from '../../core/model/format-number';
import { mayBeKinematic, PASCAL } from '../../core/model/pressure';
import { calibrate, defaultScalar, scalarsOf } from '../../core/model/scalar';
import type { Scalar } from '../../core/model/scalar';
import { binsIn } from '../../core/signal/bands';
import type { BinGrid, FrequencyRange } from '../../core/signal/bands';
import { decibels, levelReference } from '../../core/signal/level';
import { binCount, smoothingWidth } from '../../core/signal/segments';
import type { WindowName } from '../../core/signal/windows';
import type { Span } from '../../core/store/matrix';

export type View = 'level' | 'filtered' | 'raw';
export type Resolution = 'narrow' | 'third' | 'octave';

/** A spectrum needs bins between zero and the Nyquist frequency. */
export const FEWEST_FRAMES = 4;

/** What the user has chosen to look at in one dataset, and what follows from it directly. */
export class Choices {
  readonly dataset: Dataset;
  readonly scalars: Scalar[];

  scalar: Scalar;
  view: View;
  /** Null stands for all frequencies. */
  band = $state.raw<FrequencyRange | null>(null);
  resolution = $state<Resolution>('narrow');
  perHertz = $state(false);
  window = $state<WindowName>('hann');
  width: number;
  /** Seconds between frames: the files' own, until the user gives another. */
  step: number | null;
  /** In kg/m³. Giving one says that pressure with no stated unit is kinematic. */
  density = $state<number | null>(null);
  /** The user has said that pressure with no stated unit is in Pa. */
  pascalsConfirmed = $state(false);

  readonly segmentation: Segmentation | null;
  readonly grid: BinGrid | null;
  /** The band's bins in the spectrum, or null for all frequencies. */
  readonly bandBins: Span | null;
  /** The band's bins in the transform of the whole record, which never include the mean. */
  readonly passedBins: Span;
  readonly unit: string;
  readonly scale: number;

  constructor(dataset: Dataset) {
    const { frames } = dataset.time;
    this.dataset = dataset;
    this.scalars = scalarsOf(dataset);
    this.scalar = $state.raw(defaultScalar(this.scalars));
    this.view = $state(frames < FEWEST_FRAMES ? 'raw' : 'level');
    this.width = $state(smoothingWidth(frames));
    this.step = $state(dataset.time.step);

    this.segmentation = $derived(
      frames < FEWEST_FRAMES ? null : { width: this.width, window: this.window },
    );
    this.grid = $derived(
      this.segmentation && this.step !== null ? { width: this.width, step: this.step } : null,
    );
    this.bandBins = $derived(this.band && this.grid && binsIn(this.band, this.grid));
    this.passedBins = $derived.by(() => {
      if (!this.band || this.step === null) return { start: 1, end: binCount(frames) };
      const { start, end } = binsIn(this.band, { width: frames, step: this.step });
      return { start: Math.max(1, start), end: Math.max(1, end) };
    });
    this.unit = $derived(calibrate(this.scalar.variable, this.density).unit);
    this.scale = $derived(calibrate(this.scalar.variable, this.density).scale);
  }

  /** Turns power in the square of the stored unit into dB. */
  get toLevel(): (power: number) => number {
    const reference = levelReference(this.unit) / this.scale;
    return (power) => decibels(power, reference);
  }

  get levelUnit(): string {
    return this.unit === PASCAL ? 'dB re 20 µPa' : `dB re 1 ${this.unit}`.trimEnd();
  }

  /** How pressure with no stated unit is being read; '' where there is no doubt. */
  get assumption(): string {
    const { variable } = this.scalar;
    if (!mayBeKinematic(variable)) return '';
    if (this.density !== null) return `kinematic × ${formatNumber(this.density, 6)} kg/m³`;
    return variable.unitAssumed ? 'taken as Pa' : 'kinematic, no density';
  }

  get bandLabel(): string {
    const { band } = this;
    return band ? `${formatNumber(band.low)}–${formatNumber(band.high)} Hz` : 'all frequencies';
  }
}
