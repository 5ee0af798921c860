import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { Hints } from '../../core/formats/format';
import type { Surface } from '../../core/geometry/surface';
import { adjust } from '../../core/import/adjust';
import type { Adjustments, Calibration } from '../../core/import/adjust';
import type { FileHandle } from '../../core/import/file-handle';
import type { ReadChoice } from '../../core/import/summary';
import type { Dataset } from '../../core/model/dataset';
import { newId } from '../../core/project/nodes';
import { Computation } from './computation.svelte';
import { Display } from './display.svelte';
import { Exploration } from './exploration.svelte';
import { pool } from './jobs.svelte';
import { Look } from './look.svelte';

/** How a dataset was read, so that it can be read again another way. */
export interface Reading {
  handles: FileHandle[];
  /** What it was called among those files. */
  name: string;
  hints: Hints;
  choice: ReadChoice;
}

export type Question = 'pascals' | 'columns' | 'start-up' | 'gap';

/** One line of the data list: a dataset, the user's corrections to it, and its view. */
export class Entry {
  /** Its node's in the project. */
  readonly id = newId();
  /** As it was read or calculated. */
  original: Dataset;
  adjustments = $state.raw<Adjustments>({});
  readonly dataset: Dataset;
  /** Null for geometry alone, and until it is first shown. */
  exploration = $state.raw<Exploration | null>(null);
  readonly display = new Display();
  look: Look;
  /** The other datasets that share its scene. */
  readonly companions = new SvelteSet<Entry>();
  /** The questions that the user has answered or waved away. */
  readonly settled = new SvelteSet<Question>();
  /** For geometry alone: whether it is drawn around the other datasets. */
  isContext = $state(true);
  /** Aborted when the stored values go, which cancels the calculations that read them. */
  lifetime = new AbortController();

  #shown = $state(false);
  #surface!: Computation<Surface>;
  readonly #stop: () => void;

  constructor(
    original: Dataset,
    public reading?: Reading,
    readonly source?: Entry,
  ) {
    this.original = $state.raw(original);
    this.dataset = $derived(adjust(this.original, this.adjustments));
    this.look = $state.raw(new Look(original));
    const points = $derived(this.dataset.points);
    this.#stop = $effect.root(() => {
      this.#surface = new Computation(() => {
        const onMesh = points;
        if (!onMesh.mesh || !(this.#shown || this.isGeometry)) return null;
        return { work: (job) => job.run('extractSurface', { points: onMesh }) };
      });
    });
  }

  get isGeometry(): boolean {
    return this.original.variables.length === 0;
  }

  get surface(): Surface | null {
    return this.#surface.value;
  }

  show(): void {
    this.#shown = true;
    if (!this.exploration) this.#explore();
  }

  adjust(change: Adjustments): void {
    if ('calibrations' in change) this.display.limits.clear();
    if (change.trim) this.settled.add('start-up');
    this.adjustments = { ...this.adjustments, ...change };
    if ('lengthUnit' in change) {
      // Whatever was placed in metres is now in the wrong place.
      Object.assign(this.display, { pose: null, clip: null });
      this.look = new Look(this.dataset);
    }
    this.#explore();
  }

  /** Null goes back to what the files say. */
  calibrate(name: string, calibration: Calibration | null): void {
    const others = [...(this.adjustments.calibrations ?? [])].filter(([other]) => other !== name);
    this.adjust({
      calibrations: new SvelteMap(calibration ? [...others, [name, calibration]] : others),
    });
  }

  /** Takes the same files read another way. Its frames and columns may differ, so it starts afresh. */
  replace(original: Dataset, reading: Reading): void {
    this.#release();
    this.lifetime = new AbortController();
    this.original = { ...original, name: this.original.name };
    this.reading = reading;
    const known = [...(this.adjustments.calibrations ?? [])].filter(([name]) =>
      original.variables.some((variable) => variable.name === name),
    );
    this.adjust({ calibrations: new SvelteMap(known), trim: 0, derived: undefined });
  }

  dispose(): void {
    this.exploration?.dispose();
    this.#stop();
    this.#release();
  }

  #explore(): void {
    const previous = this.exploration;
    this.exploration = this.isGeometry ? null : new Exploration(this, previous);
    previous?.dispose();
  }

  #release(): void {
    this.lifetime.abort();
    void pool.storage.remove(this.original.group);
  }
}
