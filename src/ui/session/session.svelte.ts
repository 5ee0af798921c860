import { SvelteMap } from 'svelte/reactivity';
import { partsOf } from '../../core/project/fingerprints';
import { record, redo, undo } from '../../core/project/history';
import type { History, SideEffect } from '../../core/project/history';
import type { Project, ProjectNode } from '../../core/project/nodes';
import type { DataOutput, Output } from '../../core/project/output';
import { standingsOf } from '../../core/project/standing';
import type { Standing } from '../../core/project/standing';
import {
  allNodes,
  findNode,
  lineage,
  measurementsOf,
  withDescendants,
} from '../../core/project/tree';
import type { ViewState } from '../../core/project/view-state';
import { pool } from '../services/jobs.svelte';
import { Links } from './links.svelte';
import { Runner } from './runner.svelte';

export const UNTITLED = 'Untitled';

/** A removed node's output can be had back for this many steps of undo, and is then freed. */
const STEPS_WITH_OUTPUTS = 6;

/** An open project: its tree with its history, its outputs, and the jobs that make them. */
export class Session {
  history: History<Project>;
  /** By the id of the node. */
  readonly outputs = new SvelteMap<string, Output>();
  views: Record<string, ViewState>;
  readonly links = new Links();
  readonly runner: Runner = new Runner(this);
  readonly standings: Map<string, Standing>;
  readonly selected: ProjectNode | undefined;
  /** Storage groups that hold files inflated from a bundle. */
  readonly archives: string[] = [];
  /** Follows each change to the tree, the outputs or the selection, before any data is freed. */
  onChange: (() => void) | undefined;

  #selectedId = $state<string>();

  constructor({ screen, ...project }: Project = { name: UNTITLED, roots: [] }) {
    this.history = $state.raw({ past: [], present: project, future: [] });
    this.views = $state.raw(screen?.views ?? {});
    this.#selectedId = screen?.selected;
    this.standings = $derived(
      standingsOf(this.project, this.outputs, (node) => this.links.filesOf(node)),
    );
    this.selected = $derived(
      findNode(this.project, this.#selectedId ?? '') ?? this.project.roots.at(0),
    );
  }

  get project(): Project {
    return this.history.present;
  }

  /** The project with where the user left off, as it is saved. */
  get document(): Project {
    const views = allNodes(this.project).flatMap(({ id }) =>
      Object.hasOwn(this.views, id) ? [[id, this.views[id]]] : [],
    );
    const screen = { selected: this.selected?.id, views: Object.fromEntries(views) };
    return { ...this.project, screen };
  }

  get isEmpty(): boolean {
    return this.project.roots.length === 0;
  }

  /** By id, for each measurement whose files have been seen. */
  get fingerprints(): Record<string, string | undefined> {
    const measurements = measurementsOf(this.project);
    return Object.fromEntries(
      measurements.map(({ id }) => [id, this.standings.get(id)?.fingerprint]),
    );
  }

  /**
   * Ties the outputs that came with the project to its paths, so that they go out of date with other
   * paths even while there are no files. The first that is done speaks for a measurement not `known`.
   */
  recallFiles(known: Record<string, string | undefined> = {}): void {
    for (const node of measurementsOf(this.project)) {
      const done = withDescendants([node]).find(
        ({ id }) => this.standings.get(id)?.status === 'done',
      );
      const output = this.outputs.get(done?.id ?? '');
      const fingerprint = Object.hasOwn(known, node.id)
        ? known[node.id]
        : output && partsOf(output)[0];
      if (fingerprint) this.links.remember(node, fingerprint);
    }
  }

  dataOf(id: string): DataOutput | undefined {
    const output = this.outputs.get(id);
    return output?.kind === 'data' ? output : undefined;
  }

  select(id: string): void {
    this.#selectedId = id;
    this.onChange?.();
  }

  /** `label` names the step for undo: "Remove walls". */
  edit(label: string, project: Project): void {
    this.#move(record(this.history, label, project));
  }

  /** Makes a change that lies outside the tree, as a step of undo like any other. */
  editView(label: string, effect: SideEffect): void {
    effect.redo();
    this.#move(record(this.history, label, this.project, effect));
  }

  undo(): void {
    this.history.past.at(-1)?.effect?.undo();
    this.#move(undo(this.history));
  }

  redo(): void {
    this.history.future.at(-1)?.effect?.redo();
    this.#move(redo(this.history));
  }

  /** Takes the output's storage over, and frees that of the one before. Null leaves none. */
  setOutput(id: string, output: Output | null): void {
    const before = this.outputs.get(id);
    if (output) this.outputs.set(id, output);
    else this.outputs.delete(id);
    this.onChange?.();
    if (!before || before.group === output?.group) return;
    this.runner.stopReadersOf(id);
    void pool.storage.remove(before.group);
  }

  /** Frees the outputs of removed nodes, except those that undo or redo would soon bring back. */
  freeRemoved(steps = STEPS_WITH_OUTPUTS): void {
    const { past, present, future } = this.history;
    const near = [past, future].flatMap((side) => side.slice(Math.max(0, side.length - steps)));
    const ids = [present, ...near.map(({ state }) => state)].flatMap(allNodes).map(({ id }) => id);
    for (const id of [...this.outputs.keys()]) if (!ids.includes(id)) this.setOutput(id, null);
  }

  /** Lets go of the memory. What has been saved stays on the shelf. */
  dispose(): void {
    const groups = [...this.outputs.values()].map(({ group }) => group);
    for (const group of [...groups, ...this.archives]) void pool.storage.remove(group);
  }

  #move(history: History<Project>): void {
    const way = lineage(this.project, this.selected?.id ?? '');
    this.history = history;
    // The selection of a node that has gone passes to the nearest one above it.
    this.#selectedId = way.findLast(({ id }) => findNode(this.project, id))?.id;
    this.runner.stopOutdated();
    this.onChange?.();
    this.freeRemoved();
  }
}
