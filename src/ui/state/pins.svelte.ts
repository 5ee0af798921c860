import type { PointAnalysis } from '../../core/explore/point-tasks';
import { spanLength } from '../../core/store/matrix';
import type { Choices } from './choices.svelte';
import { Computation } from './computation.svelte';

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
  filtered!: Computation<Float64Array>;
  /** As in the files that the point came from. */
  readonly number: number;
  readonly name: string;
  readonly dispose: () => void;

  constructor(
    choices: Choices,
    readonly point: number,
    readonly colour: string,
  ) {
    const { points, numbers, time } = choices.dataset;
    this.number = numbers?.[point] ?? point;
    this.name = (points.mesh ? undefined : points.names?.[point]) ?? `Point ${this.number}`;
    this.dispose = $effect.root(() => {
      this.analysis = new Computation(() => {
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
        if (!band || spanLength(bins) === 0) return null;
        const request = { matrices, point, bins };
        return { subject: matrices, work: (job) => job.run('filterPoint', request) };
      });
    });
  }

  /** The rms of the band-passed signal, in the stored unit. */
  get filteredRms(): number {
    const { value } = this.filtered;
    return value ? Math.sqrt(value.reduce((sum, x) => sum + x * x, 0) / value.length) : NaN;
  }
}

export class Pins {
  list = $state.raw<Pin[]>([]);

  constructor(private readonly choices: Choices) {}

  has(point: number): boolean {
    return this.list.some((pin) => pin.point === point);
  }

  /** When the colours have run out, the oldest pin makes way. */
  add(point: number): void {
    if (this.has(point)) return;
    if (this.list.length === COLOURS.length) this.remove(this.list[0].point);
    const [colour] = COLOURS.filter((free) => !this.list.some((pin) => pin.colour === free));
    this.list = [...this.list, new Pin(this.choices, point, colour)];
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
