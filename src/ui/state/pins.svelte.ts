import { isLong, MOST_FILTERED_FRAMES } from '../../core/explore/long-record';
import type { FilteredPoint, PointAnalysis } from '../../core/explore/point-tasks';
import type { Spectra } from '../../core/explore/spectra';
import { spanLength } from '../../core/store/matrix';
import type { Choices } from './choices.svelte';
import { Computation } from './computation.svelte';
import type { Plan } from './computation.svelte';
import { pointName } from './observers';

/** Distinct from each other, and legible on both the light and the dark panel. */
const COLOURS = [
  '#2f80ed',
  '#1fa968',
  '#e8590c',
  '#c256d6',
  '#c79a00',
  '#e5487c',
  '#17a8b8',
  '#7c6ff0',
  '#7ba318',
  '#a9714b',
  '#6f8fa8',
  '#d93636',
];

/** A point that is being followed, with its signal and spectrum. */
export class Pin {
  analysis!: Computation<PointAnalysis>;
  /** The band-passed signal, while a band is chosen. */
  filtered!: Computation<FilteredPoint>;
  /** As in the files that the point came from. */
  readonly number: number;
  readonly name: string;
  readonly dispose: () => void;

  constructor(
    { choices, spectra, canFilter }: Pins,
    readonly point: number,
    readonly colour: string,
  ) {
    const { numbers, time } = choices.dataset;
    this.number = numbers?.[point] ?? point;
    this.name = pointName(choices.dataset, point);
    this.dispose = $effect.root(() => {
      this.analysis = new Computation(() => {
        if (isLong(time.frames)) return recall(spectra(), point);
        const request = {
          // With one frame to a band, the trace runs over the bands instead.
          matrices: time.frames === 1 ? choices.scalar.matrices : choices.matrices,
          point,
          segmentation: choices.segmentation,
        };
        return { work: (job) => job.run('analysePoint', request) };
      });
      this.filtered = new Computation(() => {
        const { band, matrices, passedBins: bins } = choices;
        if (!band || !canFilter || spanLength(bins) === 0) return null;
        const request = { matrices, point, bins };
        return { subject: matrices, work: (job) => job.run('filterPoint', request) };
      });
    });
  }

  /** The rms of the band-passed signal, in the stored unit. */
  get filteredRms(): number {
    return this.filtered.value?.rms ?? NaN;
  }
}

/** A long record is read once for all its points, so a pin only collects its own share. */
function recall(spectra: Spectra | null, point: number): Plan<PointAnalysis> | null {
  if (!spectra?.outlines) return null;
  const { power, outlines, means, variances } = spectra;
  return {
    async work(job) {
      const stored = await job.run('recallPoint', { power, outlines, point });
      return { ...stored, trace: null, mean: means[point], variance: variances[point] };
    },
  };
}

export class Pins {
  list = $state.raw<Pin[]>([]);

  constructor(
    readonly choices: Choices,
    readonly spectra: () => Spectra | null,
  ) {}

  /** A band-pass is one transform of the whole record, which must fit in memory. */
  get canFilter(): boolean {
    return this.choices.dataset.time.frames <= MOST_FILTERED_FRAMES;
  }

  has(point: number): boolean {
    return this.list.some((pin) => pin.point === point);
  }

  /** When the colours have run out, the oldest pin makes way. */
  add(point: number, wanted?: string): void {
    if (this.has(point)) return;
    if (this.list.length === COLOURS.length) this.remove(this.list[0].point);
    const [colour] = COLOURS.filter((free) => !this.list.some((pin) => pin.colour === free));
    this.list = [...this.list, new Pin(this, point, wanted ?? colour)];
  }

  toggle(point: number): void {
    if (this.has(point)) this.remove(point);
    else this.add(point);
  }

  remove(point: number): void {
    this.list.find((pin) => pin.point === point)?.dispose();
    this.list = this.list.filter((pin) => pin.point !== point);
  }

  clear(): void {
    for (const pin of this.list) pin.dispose();
    this.list = [];
  }
}
