import type { Component } from 'svelte';
import type { Dataset } from '../../core/model/dataset';
import type { Exploration } from '../state/exploration.svelte';

type PanelProps<Part extends keyof Dataset> = { exploration: Exploration } & Required<
  Pick<Dataset, Part>
>;

/** All that the stage knows of one kind of graph. They are listed in kinds/index.ts. */
export interface GraphKind<Part extends keyof Dataset = keyof Dataset> {
  /** Projects and links store it, so it never changes. */
  name: string;
  label: string | ((dataset: Dataset) => string);
  /** The parts that a dataset must have. The panel is given them. */
  needs?: Part[];
  /** Any further condition. Reactive. */
  suits?(exploration: Exploration): boolean;
  /**
   * For a graph that is made for one sort of result. Wherever it suits, it opens in place of the
   * usual graphs, and with 'only' those are not offered at all.
   */
  precedence?: 'first' | 'only';
  /** It draws one variable of one dataset, and offers no overlays. */
  alone?: boolean;
  /** Its x axis is time, and not frequency. */
  overTime?: boolean;
  /** What an overlaid dataset with no line lacks, if the x axis is neither time nor frequency. */
  lack?: string;
  Panel: Component<PanelProps<NoInfer<Part>>>;
}

/** Checks the panel's props against what the graph needs. */
export function defineGraph<Part extends keyof Dataset = never>(kind: GraphKind<Part>): GraphKind {
  return kind as unknown as GraphKind;
}

export function labelOf({ label }: GraphKind, dataset: Dataset): string {
  return typeof label === 'string' ? label : label(dataset);
}

export function isSuited({ needs = [], suits }: GraphKind, exploration: Exploration): boolean {
  return needs.every((part) => exploration.dataset[part]) && (suits?.(exploration) ?? true);
}
