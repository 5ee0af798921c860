import { untrack } from 'svelte';
import { prefersReducedMotion } from 'svelte/motion';
import { highestPoint } from '../../core/explore/percentiles';
import { computeSpectra } from '../../core/explore/spectra';
import type { Spectra } from '../../core/explore/spectra';
import { averagingWeights } from '../../core/geometry/measure';
import { canTrim } from '../../core/import/adjust';
import { datasetKind } from '../../core/model/dataset';
import type { Dataset } from '../../core/model/dataset';
import { pointCount } from '../../core/model/points';
import { ABSOLUTE_PRESSURE, mayBeKinematic } from '../../core/model/pressure';
import { showingOf } from '../../core/model/showing';
import { DefaultScales } from '../../viz/colour-scale';
import { strongestBand } from './shown-mode';
import { applyChoices } from './apply-choices';
import { Choices } from './choices.svelte';
import { Computation } from './computation.svelte';
import type { Display } from './display.svelte';
import type { Entry } from './entry.svelte';
import { Field } from './field.svelte';
import type { FieldSource } from './field.svelte';
import { modesOf } from './filtering.svelte';
import { pool } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import { isObserved, spreadObservers, termsOf } from './observers';
import { Pins } from './pins.svelte';
import { Playback } from './playback.svelte';

/** Points with no mesh have nowhere to be clicked, so the first few start out pinned. */
const PINNED_CHANNELS = 5;

const MEAN_NAMES = {
  channels: 'Mean of all points',
  surface: 'Area-weighted mean',
  volume: 'Volume-weighted mean',
};

/** One dataset being looked at: the user's choices, and all that is computed from them. */
export class Exploration {
  readonly choices: Choices;
  readonly dataset: Dataset;
  readonly display: Display;
  readonly pins: Pins;
  readonly playback: Playback;
  readonly weights: Float64Array;
  /** What the mean spectrum is called, or null where there is only one point. */
  readonly meanName: string | null;
  spectra!: Computation<Spectra>;
  /** Null without a mesh. */
  field: Field | null = null;
  fieldSource: FieldSource | null = null;
  readonly #stop: () => void;
  #startUp!: Computation<number>;
  /** Taken to be so until the means are known. */
  #looksAbsolute = $state(true);
  #disposed = false;

  /** `before` is the exploration of the same data before the user's last correction. */
  constructor(
    readonly entry: Entry,
    before: Exploration | null,
  ) {
    const dataset = (this.dataset = entry.dataset);
    const choices = (this.choices = new Choices(dataset));
    if (before) choices.resume(before.choices);
    const { mesh } = dataset.points;
    const points = pointCount(dataset.points);
    this.display = entry.display;
    this.pins = new Pins(choices, () => this.spectra.value);
    this.playback = new Playback(choices);
    this.weights = averagingWeights(dataset.geometry);
    this.meanName = points > 1 || mesh ? MEAN_NAMES[datasetKind(dataset)] : null;

    const observed = isObserved(dataset);
    let wantsPins = observed && !before && !entry.openingView?.pins?.length;

    this.#stop = $effect.root(() => {
      this.spectra = new Computation(() => {
        const { scalar, matrices, segmentation } = choices;
        if (!segmentation) return null;
        return {
          label: `Computing the spectra of ${scalar.name}`,
          work: (job) => computeSpectra(job, matrices, this.weights, segmentation),
          groupOf: (spectra) => spectra.power.group,
        };
      });
      $effect(() => {
        const mean = this.spectra.value?.means.find(Number.isFinite);
        if (mean !== undefined) this.#looksAbsolute = mean > ABSOLUTE_PRESSURE;
      });
      $effect(() => {
        const powers = this.spectra.value?.variances;
        const { positions } = dataset.geometry;
        if (!wantsPins || !powers || !positions) return;
        wantsPins = false;
        untrack(() => {
          if (this.pins.list.length > 0) return;
          for (const point of spreadObservers(positions, powers)) this.pins.add(point);
        });
      });
      this.#startUp = new Computation(() => {
        const variances = this.spectra.value?.variances;
        // A result has been trimmed already if it needed it, and a recording starts when it starts.
        if (!variances || dataset.origin || entry.original.uncalibrated || !canTrim(dataset))
          return null;
        const request = { matrices: choices.matrices, point: Math.max(0, highestPoint(variances)) };
        return { work: (job) => job.run('findStartUp', request) };
      });
      if (!mesh) return;
      const bandMatters = (): boolean =>
        choices.segmentation !== null && (choices.band !== null || choices.view === 'filtered');
      const modes = modesOf(() => choices.matrices, bandMatters);
      this.fieldSource = {
        choices,
        spectra: this.spectra,
        modes,
        scales: new DefaultScales(this.weights),
      };
      this.field = new Field(this.fieldSource);
    });

    if (before) {
      for (const { point } of before.pins.list) if (point < points) this.pins.add(point);
      this.playback.playing = before.playback.playing;
      return;
    }
    if (!entry.openingView?.pins)
      for (const term of termsOf(dataset)) entry.graphs.variables.add(term);
    const pinned = mesh || observed || dataset.waves ? 0 : Math.min(points, PINNED_CHANNELS);
    for (let point = 0; point < pinned; point++) this.pins.add(point);
    if (entry.openingView) applyChoices(this, entry.openingView);
    if (dataset.bands && entry.openingView?.sourceBand === undefined) void this.#startAtStrongest();
  }

  /** A result with bands opens on the band and, in a map, the point where it is highest. */
  async #startAtStrongest(): Promise<void> {
    const { choices, dataset } = this;
    if (dataset.time.frames > 1) return;
    if (dataset.decomposition) {
      choices.sourceBand = strongestBand(dataset, null);
      this.playback.playing = this.field !== null && !prefersReducedMotion.current;
      return;
    }
    // Shares add up to the whole in every band, even in one that holds nothing but rounding.
    const level = showingOf(dataset.origin).shares
      ? choices.scalars.find(({ name }) => name === 'level')
      : undefined;
    const [matrix] = (level ?? choices.scalar).matrices;
    try {
      const { row, point } = await pool.run({ priority: 'interactive' }, (job) =>
        job.run('findHighest', matrix),
      );
      choices.sourceBand = row;
      if (this.field) this.pins.add(point);
    } catch (error) {
      if (!this.#disposed) messages.report('The result could not be read', error);
    }
  }

  /** Whether its pressure may be kinematic, and nothing yet says whether it is. */
  get needsDensity(): boolean {
    const { scalar, density } = this.choices;
    if (density !== null || !mayBeKinematic(scalar.variable)) return false;
    return (
      !scalar.variable.unitAssumed || !(this.#looksAbsolute || this.entry.settled.has('pascals'))
    );
  }

  /** Whether it is known yet what there is to ask about density and start-up. */
  get isAssessed(): boolean {
    return !this.spectra.pending && !this.#startUp.pending;
  }

  /** How many frames look like a start-up that the user has not yet trimmed or kept. */
  get startUp(): number {
    return this.entry.settled.has('start-up') ? 0 : (this.#startUp.value ?? 0);
  }

  /** Why the variable has no level anywhere, or ''. */
  get silence(): string {
    const variances = this.spectra.value?.variances;
    if (!variances || variances.some((variance) => variance > 0)) return '';
    const { name } = this.choices.scalar;
    return variances.every(Number.isNaN)
      ? `${name} has missing values at every point, and a spectrum needs an unbroken record.`
      : `${name} never changes, so it has no spectrum and no level.`;
  }

  dispose(): void {
    this.#disposed = true;
    this.pins.clear();
    this.#stop();
  }
}
