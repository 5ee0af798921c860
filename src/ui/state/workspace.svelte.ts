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

  /** Shows the first dataset as soon as it is whole, after `prepare` has had its say. */
  async open(source: FileSource, prepare?: (first: Exploration) => void): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const activity = new Activity('Looking through the files', () => controller.abort());
    let opened = 0;
    const onStart = (name: string): void => void (activity.label = `Reading ${name}`);
    const onDataset = (dataset: Dataset): void => {
      this.datasets = [...this.datasets, dataset];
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
