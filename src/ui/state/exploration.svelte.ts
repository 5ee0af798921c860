import { computeSpectra } from '../../core/explore/spectra';
import type { Spectra } from '../../core/explore/spectra';
import { averagingWeights } from '../../core/geometry/measure';
import type { Surface } from '../../core/geometry/surface';
import { datasetKind } from '../../core/model/dataset';
import type { Dataset } from '../../core/model/dataset';
import { pointCount } from '../../core/model/points';
import { Choices } from './choices.svelte';
import { Computation } from './computation.svelte';
import { Field } from './field.svelte';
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
  readonly pins: Pins;
  readonly playback: Playback;
  readonly weights: Float64Array;
  /** What the mean spectrum is called, or null where there is only one point. */
  readonly meanName: string | null;
  spectra!: Computation<Spectra>;
  surface!: Computation<Surface>;
  /** Null without a mesh. */
  field: Field | null = null;
  readonly #stop: () => void;

  constructor(readonly dataset: Dataset) {
    const choices = (this.choices = new Choices(dataset));
    const { mesh } = dataset.points;
    const points = pointCount(dataset.points);
    this.pins = new Pins(choices);
    this.playback = new Playback(choices);
    this.weights = averagingWeights(dataset.geometry);
    this.meanName = points > 1 || mesh ? MEAN_NAMES[datasetKind(dataset)] : null;

    this.#stop = $effect.root(() => {
      this.surface = new Computation(() =>
        mesh ? { work: (job) => job.run('extractSurface', mesh) } : null,
      );
      this.spectra = new Computation(() => {
        const { scalar, segmentation } = choices;
        if (!segmentation) return null;
        return {
          label: `Computing the spectra of ${scalar.name}`,
          work: (job) => computeSpectra(job, scalar.matrices, this.weights, segmentation),
          groupOf: (spectra) => spectra.power.group,
        };
      });
      if (mesh) this.field = new Field(choices, this.spectra, this.playback);
    });

    if (mesh) return;
    for (let point = 0; point < Math.min(points, PINNED_CHANNELS); point++) this.pins.add(point);
  }

  dispose(): void {
    this.pins.clear();
    this.#stop();
  }
}
