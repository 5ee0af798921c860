import { openingWidth } from '../../core/explore/long-record';
import type { Segmentation } from '../../core/explore/spectra-tasks';
import { bandName } from '../../core/model/band-table';
import type { Dataset, References } from '../../core/model/dataset';
import { isLevelUnit, levelUnit } from '../../core/model/derived-units';
import { formatNumber } from '../../core/model/format-number';
import { mayBeKinematic, PASCAL } from '../../core/model/pressure';
import { applyDensity, defaultScalar, scalarsOf } from '../../core/model/scalar';
import type { Scalar } from '../../core/model/scalar';
import { showingOf } from '../../core/model/showing';
import type { TimeAxis } from '../../core/model/time-axis';
import { binsIn, binSpacing, nyquist } from '../../core/signal/bands';
import type { BinGrid, FrequencyRange } from '../../core/signal/bands';
import { decibels, levelReference } from '../../core/signal/level';
import { binCount } from '../../core/signal/segments';
import type { WindowName } from '../../core/signal/windows';
import { sliceRows, spanLength } from '../../core/store/matrix';
import type { Matrix, Span } from '../../core/store/matrix';
import { clockOf, modeScalars, shownMode } from './shown-mode';
import type { ShownMode } from './shown-mode';
import { bandLabel } from './band-label';

export type View = 'level' | 'filtered' | 'raw';
export type Resolution = 'narrow' | 'third' | 'octave';

/** A spectrum needs bins between zero and the Nyquist frequency. */
export const FEWEST_FRAMES = 4;

/** What the user has chosen to look at in one dataset, and what follows from it directly. */
export class Choices {
  readonly dataset: Dataset;
  readonly scalars: Scalar[];

  scalar: Scalar;
  /** Which of a result's bands is on show. */
  sourceBand = $state(0);
  view: View;
  /** Null stands for all frequencies. */
  band = $state.raw<FrequencyRange | null>(null);
  resolution = $state<Resolution>('narrow');
  perHertz = $state(false);
  /** Whether the spectrum is to be A-weighted, where it is one of pressure. */
  weighted = $state(false);
  window: WindowName;
  width: number;
  /** Seconds between frames: the files' own, until the user gives another. */
  step: number | null;
  /** In kg/m³. Giving one says that pressure with no stated unit is kinematic. */
  density = $state<number | null>(null);
  references: References;

  /** The stored frames of that scalar and band. */
  readonly matrices: Matrix[];
  readonly segmentation: Segmentation | null;
  readonly grid: BinGrid | null;
  /** The band's bins in the spectrum, or null for all frequencies. */
  readonly bandBins: Span | null;
  /** The band's bins in the transform of the whole record, which never include the mean. */
  readonly passedBins: Span;
  readonly unit: string;
  readonly scale: number;
  /** For a spectral POD, the mode that the scalar and the band come to. */
  readonly mode: ShownMode | null;
  /** What the animation runs on: the record's frames, or a few periods of a mode. */
  readonly clock: TimeAxis;

  constructor(dataset: Dataset) {
    const { frames } = dataset.time;
    this.dataset = dataset;
    this.scalars = modeScalars(dataset) ?? scalarsOf(dataset);
    this.scalar = $state.raw(openingScalar(this.scalars));
    const isRaw = frames < FEWEST_FRAMES || dataset.bands || showingOf(dataset.origin).steady;
    this.view = $state(isRaw ? 'raw' : 'level');
    this.window = $state(usualWindow(dataset));
    this.width = $state(usualWidth(dataset));
    this.step = $state(dataset.time.step);
    this.references = $state({ ...dataset.references });

    this.matrices = $derived(this.matricesOf(this.sourceBand));
    this.segmentation = $derived(
      frames < FEWEST_FRAMES ? null : { width: this.width, window: this.window },
    );
    this.grid = $derived(
      this.segmentation && this.step !== null ? { width: this.width, step: this.step } : null,
    );
    this.bandBins = $derived(this.band && this.grid && binsIn(this.band, this.grid));
    this.passedBins = $derived(this.binsPassedBy(this.band));
    this.unit = $derived(applyDensity(this.scalar.variable, this.density).unit);
    this.scale = $derived(applyDensity(this.scalar.variable, this.density).scale);
    this.mode = $derived(shownMode(dataset, this.scalars.indexOf(this.scalar), this.sourceBand));
    this.clock = $derived(
      this.mode ? clockOf(this.mode, dataset.time.start) : { ...dataset.time, step: this.step },
    );
  }

  /** The chosen scalar's frames in one of a result's bands. */
  matricesOf(sourceBand: number): Matrix[] {
    const { frames } = this.dataset.time;
    const rows = { start: sourceBand * frames, end: (sourceBand + 1) * frames };
    return this.scalar.matrices.map((matrix) => sliceRows(matrix, rows));
  }

  binsPassedBy(band: FrequencyRange | null): Span {
    const { frames } = this.dataset.time;
    if (!band || this.step === null) return { start: 1, end: binCount(frames) };
    const { start, end } = binsIn(band, { width: frames, step: this.step });
    return { start: Math.max(1, start), end: Math.max(1, end) };
  }

  /** Carries on from the choices made before the dataset was corrected, as far as they still fit. */
  resume(before: Choices): void {
    const { frames, step } = this.dataset.time;
    const earlier = before.dataset.time;
    this.scalar = this.scalars.find(({ name }) => name === before.scalar.name) ?? this.scalar;
    const { sourceBand, resolution, perHertz, weighted, window, density, references } = before;
    Object.assign(this, {
      sourceBand,
      resolution,
      perHertz,
      weighted,
      window,
      density,
      references,
    });
    if (frames < FEWEST_FRAMES) return;
    this.view = before.view;
    if (before.width !== usualWidth(before.dataset)) this.width = Math.min(frames, before.width);
    if (step !== earlier.step) return;
    this.step = before.step;
    this.band = before.band;
  }

  /** Seconds in one unit of dimensionless time, if the references give it. */
  get timeScale(): number | undefined {
    const { length, speed } = this.references;
    return this.dataset.scales?.time ?? (length && speed ? length / speed : undefined);
  }

  /** Turns power in the square of the stored unit into dB. */
  get toLevel(): (power: number) => number {
    const reference = levelReference(this.unit) / this.scale;
    return (power) => decibels(power, reference);
  }

  get canWeight(): boolean {
    return this.unit === PASCAL && this.grid !== null;
  }

  get levelUnit(): string {
    return levelUnit(this.unit, levelReference(this.unit));
  }

  /** How pressure with no stated unit is being read; '' where there is no doubt. */
  get assumption(): string {
    const { variable } = this.scalar;
    if (this.dataset.uncalibrated) return 'uncalibrated';
    if (!mayBeKinematic(variable)) return inheritedAssumption(this.dataset);
    if (this.density !== null) return `kinematic × ${formatNumber(this.density, 6)} kg/m³`;
    return variable.unitAssumed ? 'taken as Pa' : 'kinematic, no density';
  }

  /** "p", or for a result with bands "p, 125 Hz". */
  get signalName(): string {
    const { bands, scales } = this.dataset;
    const { name } = this.scalar;
    return bands ? `${name}, ${bandName(bands, this.sourceBand, scales?.time)}` : name;
  }

  /** Whether a result's levels are per bin or per band, where its unit does not say. */
  get basis(): string {
    const { bands, timeless } = this.dataset;
    if (!bands || !timeless || !isLevelUnit(this.unit) || /\/(Hz|St)|per bin/.test(this.unit))
      return '';
    return bands.division === 'fft' ? 'per bin' : 'per band';
  }

  /** The frequencies that the band's bins stand for: the band's level is their total. */
  get summedRange(): FrequencyRange | null {
    const { bandBins: bins, grid } = this;
    if (!bins || !grid || spanLength(bins) === 0) return null;
    const spacing = binSpacing(grid);
    return {
      low: Math.max(0, bins.start - 0.5) * spacing,
      high: Math.min((bins.end - 0.5) * spacing, nyquist(grid.step)),
    };
  }

  get bandLabel(): string {
    return this.band ? bandLabel(this.band) : 'all frequencies';
  }
}

/** A table's column may be a pressure that was saved with no unit. */
export function lacksUnit({ dataset, unit }: Choices): boolean {
  return unit === '' && dataset.table !== undefined;
}

/** Of force coefficients, the lift: drag swings twice for each pair of vortices that is shed. */
function openingScalar(scalars: Scalar[]): Scalar {
  const usual = defaultScalar(scalars);
  return (/^cd$/i.test(usual.name) && scalars.find(({ name }) => /^cl$/i.test(name))) || usual;
}

/** Signals that have been windowed already are taken whole, and as they are. */
export function usualWindow({ windowed }: Dataset): WindowName {
  return windowed ? 'none' : 'hann';
}

export function usualWidth({ windowed, time }: Dataset): number {
  return windowed ? time.frames : openingWidth(time.frames);
}

/** What the calculations that led to a result assumed about its pressure. */
function inheritedAssumption({ origin, notes }: Dataset): string {
  for (let step = origin; step; step = step.source.origin) {
    const { density } = step.settings;
    if (density) return `kinematic × ${density} kg/m³`;
  }
  const noted = (words: string): boolean => notes.some(({ text }) => text.includes(words));
  if (noted('full scale is taken as')) return 'uncalibrated';
  return origin && noted('taken as Pa') ? 'taken as Pa' : '';
}
