import { untrack } from 'svelte';
import type { Drawable } from '../../core/geometry/drawable';
import { pointCount } from '../../core/model/points';
import { positionOn } from '../../core/model/time-axis';
import { isDataNode } from '../../core/project/nodes';
import type { Corrections } from '../../core/project/nodes';
import { allNodes, datasetName, lineage, parentOf, updateNode } from '../../core/project/tree';
import type { ViewState } from '../../core/project/view-state';
import { Session } from '../session/session.svelte';
import { applyLook, applyView } from './apply-view';
import { captureView } from './capture-view';
import { Entry } from './entry.svelte';
import type { Subject } from './entry.svelte';
import type { Exploration } from './exploration.svelte';

/** What a measurement's view loses when its time axis changes, as it may in another case. */
const UNTIMED: ViewState = {
  timeStep: undefined,
  width: undefined,
  frame: undefined,
  speed: undefined,
};

/** The project on screen: an entry for each of its datasets, and which of them is on the stage. */
class Workspace {
  session = $state.raw(new Session());
  entries = $state.raw<Entry[]>([]);
  /** That of the selected node, or else of the nearest above it that has an output. */
  active = $state.raw<Entry | null>(null);

  /** The geometry that is drawn around whichever dataset is on the stage. */
  readonly context: Drawable[] = $derived(
    this.entries
      .filter((entry) => entry.isGeometry && entry.isContext && entry !== this.active)
      .flatMap((entry) => entry.surface ?? []),
  );

  constructor() {
    this.open(this.session);
    $effect.root(() => {
      // As text, so that a change which leaves the views as they were saves nothing.
      const views = $derived(JSON.stringify(this.#views()));
      $effect(() => {
        void views;
        untrack(() => this.#noteViews());
      });
    });
  }

  open(session: Session): void {
    this.#noteViews();
    this.session.onChange = undefined;
    for (const entry of this.entries) entry.dispose();
    this.entries = [];
    this.session = session;
    session.onChange = () => this.#follow();
    this.#follow();
  }

  entryOf(id: string): Entry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }

  companionsOf(entry: Entry): Entry[] {
    return this.entries.filter((other) => other !== entry && entry.companions.has(other.id));
  }

  /** The run that an entry is shown beside, while that is there. */
  comparedWith(entry: Entry): Exploration | null {
    const other = this.entries.find(({ id }) => id === entry.compared);
    return other && other !== entry ? other.exploration : null;
  }

  /** Puts two datasets in one scene, or parts them. */
  pair(one: Entry, other: Entry, together: boolean): void {
    for (const [entry, companion] of [
      [one, other],
      [other, one],
    ]) {
      entry.show();
      if (together) entry.companions.add(companion.id);
      else entry.companions.delete(companion.id);
    }
  }

  show(entry: Entry): void {
    this.session.select(entry.id);
  }

  viewOf(entry: Entry): ViewState {
    return captureView(entry, this.companionsOf(entry));
  }

  /** Puts a kept view back on screen, with the other datasets that were in its scene. */
  restore(entry: Entry, view: ViewState): void {
    applyView(entry, view);
    for (const { node, look } of view.companions ?? []) {
      const companion = this.entryOf(node);
      if (companion && companion !== entry) applyLook(companion.look, look);
    }
    for (const other of this.entries) {
      if (entry.companions.has(other.id)) other.companions.add(entry.id);
      else other.companions.delete(entry.id);
    }
    this.#prepare(entry);
  }

  #views(): Record<string, ViewState> {
    return Object.fromEntries(this.entries.map((entry) => [entry.id, this.viewOf(entry)]));
  }

  #noteViews(): void {
    this.session.views = { ...this.session.views, ...this.#views() };
  }

  #follow(): void {
    const { session, entries } = this;
    const { project } = session;
    const now = allNodes(project)
      .filter(isDataNode)
      .flatMap((node) => {
        const output = session.dataOf(node.id);
        return output ? this.#entryFor({ node, output, name: datasetName(project, node.id) }) : [];
      });
    if (now.length !== entries.length || now.some((entry, at) => entry !== entries[at]))
      this.entries = now;

    const way = lineage(project, session.selected?.id ?? '');
    this.#activate(way.flatMap(({ id }) => this.entryOf(id) ?? []).at(-1) ?? null);
    for (const entry of entries) if (!now.includes(entry)) entry.dispose();
  }

  #entryFor(subject: Subject): Entry {
    const { id } = subject.node;
    const { dataset } = subject.output;
    const before = this.entryOf(id);
    if (before?.original === dataset) {
      before.follow(subject);
      return before;
    }
    const entry: Entry = new Entry(subject, (corrections) => this.#correct(entry, corrections));
    const { views } = this.session;
    // After a change of settings, a result may be quite another thing, which the view would not suit.
    const alike =
      before?.original.timeless === dataset.timeless &&
      before?.original.bands?.centre.length === dataset.bands?.centre.length &&
      before?.original.time.step === dataset.time.step;
    if (!before && Object.hasOwn(views, id)) applyView(entry, views[id]);
    else if (before && alike && (!dataset.origin || samePoints(before, entry)))
      applyView(entry, this.viewOf(before));
    else if (before && !dataset.origin) applyView(entry, { ...this.viewOf(before), ...UNTIMED });
    else {
      const source = this.entryOf(parentOf(this.session.project, id)?.id ?? '');
      const references = source && this.viewOf(source).references;
      if (references) applyView(entry, { references });
      for (const question of before?.settled ?? []) entry.settled.add(question);
    }
    return entry;
  }

  #correct({ node }: Entry, corrections: Corrections): void {
    const { session } = this;
    session.edit(`Correct ${node.name}`, updateNode(session.project, node, { corrections }));
  }

  #activate(entry: Entry | null): void {
    // Turning to another dataset of the same scene leaves the camera and the clock where they are.
    const from = this.active?.exploration;
    if (from && entry?.exploration && entry.companions.has(from.entry.id)) {
      const { playback, dataset } = entry.exploration;
      entry.display.pose = from.display.pose;
      playback.position = positionOn(dataset.time, from.dataset.time, from.playback.position) ?? 0;
      playback.playing = from.playback.playing;
    }
    if (entry) this.#prepare(entry);
    this.active = entry;
  }

  /** An entry is explored only once it is needed, by itself or in another's scene or graphs. */
  #prepare(entry: Entry): void {
    for (const id of [
      entry.id,
      entry.compared ?? '',
      ...entry.companions,
      ...entry.graphs.datasets,
    ])
      this.entryOf(id)?.show();
  }
}

function samePoints(one: Entry, other: Entry): boolean {
  return pointCount(one.original.points) === pointCount(other.original.points);
}

export const workspace = new Workspace();
