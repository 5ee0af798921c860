import { calculate } from '../../core/analysis/calculate';
import type { Request } from '../../core/analysis/plan';
import type { FileHandle } from '../../core/import/file-handle';
import { importFiles } from '../../core/import/import-files';
import type { ImportReport } from '../../core/import/import-files';
import type { Dataset } from '../../core/model/dataset';
import { formatCount } from '../../core/model/format-number';
import { Exploration } from './exploration.svelte';
import { Activity, jobs, pool } from './jobs.svelte';
import { messages } from './messages.svelte';

/** Gathers the files to open, which for a large folder or a download takes time of its own. */
export type FileSource = (signal: AbortSignal) => Promise<FileHandle[]>;

/** The open datasets, and which of them is on the stage. */
class Workspace {
  datasets = $state.raw<Dataset[]>([]);
  active = $state.raw<Exploration | null>(null);
  /** Made when a dataset is first shown. Only `active` needs to be reactive. */
  readonly #explorations = new WeakMap<Dataset, Exploration>();
  readonly #sources = new WeakMap<Dataset, Dataset>();
  /** Closing a dataset cancels the calculations that read it. */
  readonly #closers = new WeakMap<Dataset, AbortController>();

  /** Shows the first dataset as soon as it is whole, after `prepare` has had its say. */
  async open(source: FileSource, prepare?: (first: Exploration) => void): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const activity = new Activity('Looking through the files', () => controller.abort());
    let opened = 0;
    const onStart = (name: string): void => void (activity.label = `Reading ${name}`);
    const onDataset = (read: Dataset): void => {
      const dataset = this.#add(read);
      if (opened++ > 0) return;
      const exploration = this.show(dataset);
      prepare?.(exploration);
    };

    messages.clear();
    try {
      const report = await jobs.runBatch(activity, signal, async (job) =>
        importFiles(job, await source(signal), { onStart, onDataset }),
      );
      announce(report, opened);
    } catch (error) {
      if (!signal.aborted) messages.report('The files could not be opened', error);
    }
  }

  /** Runs a calculation, and shows its result unless the user has turned to something else. */
  async calculate(source: Dataset, request: Request): Promise<void> {
    const controller = new AbortController();
    const activity = new Activity(`Calculating ${request.function} of ${source.name}`, () =>
      controller.abort(),
    );
    const signal = AbortSignal.any([controller.signal, this.#closing(source).signal]);
    try {
      const made = await jobs.runBatch(activity, signal, (job) => calculate(job, source, request));
      const result = this.#add(made, source);
      if (this.active?.dataset === source && !this.active.draft) this.show(result);
    } catch (error) {
      if (!signal.aborted) messages.report('The calculation failed', error);
    }
  }

  /** The dataset that a result was calculated from, while it is open. */
  sourceOf(result: Dataset): Dataset | undefined {
    const source = this.#sources.get(result);
    return this.datasets.find((open) => open === source);
  }

  /** How many calculations lie between a dataset and an open one that was read from files. */
  depthOf(dataset: Dataset): number {
    const source = this.sourceOf(dataset);
    return source ? this.depthOf(source) + 1 : 0;
  }

  /** Lists a dataset under a name of its own: last, or after its source's other results. */
  #add(unnamed: Dataset, source?: Dataset): Dataset {
    let { name } = unnamed;
    for (let copy = 2; this.datasets.some((open) => open.name === name); copy++) {
      name = `${unnamed.name} ${copy}`;
    }
    const dataset = { ...unnamed, name };
    let at = this.datasets.length;
    if (source) {
      this.#sources.set(dataset, source);
      at = this.datasets.indexOf(source) + 1;
      while (at < this.datasets.length && this.depthOf(this.datasets[at]) > this.depthOf(source))
        at++;
    }
    this.datasets = this.datasets.toSpliced(at, 0, dataset);
    return dataset;
  }

  #closing(dataset: Dataset): AbortController {
    const controller = this.#closers.get(dataset) ?? new AbortController();
    this.#closers.set(dataset, controller);
    return controller;
  }

  show(dataset: Dataset): Exploration {
    const exploration = this.#explorations.get(dataset) ?? new Exploration(dataset);
    this.#explorations.set(dataset, exploration);
    return (this.active = exploration);
  }

  close(dataset: Dataset): void {
    const index = this.datasets.indexOf(dataset);
    this.datasets = this.datasets.toSpliced(index, 1);
    if (this.active?.dataset === dataset) {
      const neighbour = this.datasets.at(Math.min(index, this.datasets.length - 1));
      this.active = neighbour ? this.show(neighbour) : null;
    }
    this.#closing(dataset).abort();
    this.#explorations.get(dataset)?.dispose();
    void pool.storage.remove(dataset.group);
  }
}

function announce({ failures, passedOver }: ImportReport, opened: number): void {
  const reasons = passedOver.map(({ path, reason }) => `${path}: ${reason}`);
  if (opened === 0) {
    const details = [...failures, ...reasons];
    if (details.length === 0) details.push('There were no data files among what was opened.');
    messages.add({ kind: 'fault', title: 'Nothing could be opened', details });
    return;
  }
  if (failures.length > 0) {
    const title = `${formatCount(failures.length, 'file')} could not be opened`;
    messages.add({ kind: 'fault', title, details: failures });
  }
  if (reasons.length > 0) {
    const title = `Passed over ${formatCount(reasons.length, 'other file')}`;
    messages.add({ kind: 'notice', title, details: reasons });
  }
}

export const workspace = new Workspace();
