import { SvelteSet } from 'svelte/reactivity';
import type { WholeSurface } from '../../core/geometry/drawable';
import type { Calibration } from '../../core/import/adjust';
import type { Job } from '../../core/jobs/pool';
import type { Dataset } from '../../core/model/dataset';
import type { MeshPoints } from '../../core/model/points';
import type { Corrections, DataNode } from '../../core/project/nodes';
import { corrected } from '../../core/project/output';
import type { DataOutput } from '../../core/project/output';
import type { ViewState } from '../../core/project/view-state';
import { GraphSettings } from './graph-settings.svelte';
import { Computation } from './computation.svelte';
import { Display } from './display.svelte';
import { Exploration } from './exploration.svelte';
import { Look } from './look.svelte';
import { ownTask } from '../services/own-task';

export type Question = NonNullable<ViewState['settled']>[number];

/** What an entry shows: a node of the project with its output, under its full name. */
export interface Subject {
  node: DataNode;
  output: DataOutput;
  name: string;
}

/** A node's output as the user has corrected it, and its view. */
export class Entry {
  readonly id: string;
  /** As it was read or calculated. */
  readonly original: Dataset;
  dataset: Dataset;
  /** Null for geometry alone, and until it is first shown. */
  exploration = $state.raw<Exploration | null>(null);
  /** The view that its exploration will start from. */
  openingView = $state.raw<ViewState>();
  readonly display = new Display();
  readonly graphs = new GraphSettings();
  look: Look;
  /** The ids of the other datasets that share its scene. */
  readonly companions = new SvelteSet<string>();
  /** The id of the run that it is shown beside. */
  compared = $state<string>();
  /** The id of the dataset whose density it took over in a shared scene. */
  densityLender: string | undefined;
  /** The questions that the user has answered or waved away. */
  readonly settled = new SvelteSet<Question>();
  /** For geometry alone: whether it is drawn around the other datasets. */
  isContext = $state(true);
  /** Aborted when it leaves the workspace. */
  readonly lifetime = new AbortController();

  #subject: Subject;
  #shown = $state(false);
  #surface!: Computation<WholeSurface>;
  readonly #stop: () => void;

  /** `correct` changes the node in the project, which comes back through `follow`. */
  constructor(
    subject: Subject,
    private readonly correct: (corrections: Corrections) => void,
  ) {
    this.id = subject.node.id;
    this.original = subject.output.dataset;
    this.#subject = $state.raw(subject);
    this.dataset = $state.raw(datasetOf(subject));
    this.look = $state.raw(new Look(this.dataset));
    const points = $derived(this.dataset.points);
    this.#stop = $effect.root(() => {
      this.#surface = new Computation(() => {
        const onMesh = points;
        if (!onMesh.mesh || !(this.#shown || this.isGeometry)) return null;
        return { work: (job) => surfaceOf(job, onMesh) };
      });
    });
  }

  get node(): DataNode {
    return this.#subject.node;
  }

  get corrections(): Corrections {
    return this.node.corrections;
  }

  get isGeometry(): boolean {
    return this.original.variables.length === 0;
  }

  get surface(): WholeSurface | null {
    return this.#surface.value;
  }

  /** For another dataset's scene, without exploring this one. */
  prepareSurface(): void {
    this.#shown = true;
  }

  show(): void {
    this.#shown = true;
    if (!this.exploration) this.#explore();
  }

  adjust(change: Corrections): void {
    if (change.trim) this.settled.add('start-up');
    this.correct({ ...this.corrections, ...change });
  }

  /** Null goes back to what the files say. */
  calibrate(variable: string, calibration: Calibration | null): void {
    const others = this.corrections.calibrations?.filter((one) => one.variable !== variable) ?? [];
    this.adjust({ calibrations: calibration ? [...others, { ...calibration, variable }] : others });
  }

  /** Keeps up with its node, for as long as that has the same stored values. */
  follow(subject: Subject): void {
    const { node, output, name } = this.#subject;
    const [before, now] = [node.corrections, subject.node.corrections];
    this.#subject = subject;
    if (before === now && output === subject.output && name === subject.name) return;
    this.dataset = datasetOf(subject);
    if (before.calibrations !== now.calibrations) this.display.limits.clear();
    if (before.lengthUnit !== now.lengthUnit) {
      // Whatever was placed in metres is now in the wrong place.
      Object.assign(this.display, { pose: null, clip: null });
      this.look = new Look(this.dataset);
    }
    if (this.exploration) this.#explore();
  }

  dispose(): void {
    this.lifetime.abort();
    this.exploration?.dispose();
    this.#stop();
  }

  #explore(): void {
    const previous = this.exploration;
    this.exploration = this.isGeometry ? null : new Exploration(this, previous);
    previous?.dispose();
  }
}

/** A dataset takes over the surface of its first picture, without keeping it for longer than that. */
const surfaces = new WeakMap<MeshPoints, WeakRef<WholeSurface>>();

async function surfaceOf(job: Job, points: MeshPoints): Promise<WholeSurface> {
  const known = surfaces.get(points)?.deref();
  if (known) return known;
  // Copying a large mesh to a worker would add to the task that lays out the view.
  await ownTask();
  const surface = await job.run('extractSurface', { points });
  surfaces.set(points, new WeakRef(surface));
  return surface;
}

function datasetOf({ node, output, name }: Subject): Dataset {
  return { ...corrected(output, node.corrections), name };
}
