import { calculate } from '../../core/analysis/calculate';
import type { Request } from '../../core/analysis/plan';
import type { Surface } from '../../core/geometry/surface';
import { unusedName } from '../../core/import/summary';
import { isCancellation } from '../../core/jobs/queue';
import type { Dataset } from '../../core/model/dataset';
import { positionOn } from '../../core/model/time-axis';
import { Entry } from './entry.svelte';
import type { Reading } from './entry.svelte';
import { jobs, pool } from './jobs.svelte';
import { messages } from './messages.svelte';

/** The open datasets, and which of them is on the stage. */
class Workspace {
  entries = $state.raw<Entry[]>([]);
  active = $state.raw<Entry | null>(null);

  /** The geometry that is drawn around whichever dataset is on the stage. */
  readonly context: Surface[] = $derived(
    this.entries
      .filter((entry) => entry.isGeometry && entry.isContext && entry !== this.active)
      .flatMap((entry) => entry.surface ?? []),
  );

  /** Lists a dataset under a name of its own: last, or after its source's other results. */
  add(dataset: Dataset, reading?: Reading, source?: Entry): Entry {
    const { entries } = this;
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- read once
    const name = unusedName(dataset.name, new Set(entries.map((open) => open.dataset.name)));
    const entry = new Entry({ ...dataset, name }, reading, source);
    let at = entries.length;
    if (source) {
      at = entries.indexOf(source) + 1;
      while (at < entries.length && this.depthOf(entries[at]) > this.depthOf(source)) at++;
    }
    this.entries = entries.toSpliced(at, 0, entry);
    return entry;
  }

  /** Runs a calculation, and shows its result unless the user has turned to something else. */
  async calculate(source: Entry, request: Request): Promise<void> {
    const { dataset } = source;
    try {
      const result = await jobs.submit({
        label: `Calculating ${request.function} of ${dataset.name}`,
        signal: source.lifetime.signal,
        work: (job) => calculate(job, dataset, request),
        discard: ({ group }) => void pool.storage.remove(group),
      }).result;
      const entry = this.add(result, undefined, source);
      if (this.active === source && !source.exploration?.draft) this.show(entry);
    } catch (error) {
      if (!isCancellation(error)) messages.report('The calculation failed', error);
    }
  }

  /** What a result was calculated from, while that is open. */
  sourceOf({ source }: Entry): Entry | undefined {
    return this.entries.find((open) => open === source);
  }

  /** How many calculations lie between an entry and an open one that was read from files. */
  depthOf(entry: Entry): number {
    const source = this.sourceOf(entry);
    return source ? this.depthOf(source) + 1 : 0;
  }

  companionsOf(entry: Entry): Entry[] {
    return this.entries.filter((other) => entry.companions.has(other));
  }

  /** Puts two datasets in one scene, or parts them. */
  pair(one: Entry, other: Entry, together: boolean): void {
    for (const [entry, companion] of [
      [one, other],
      [other, one],
    ]) {
      entry.show();
      if (together) entry.companions.add(companion);
      else entry.companions.delete(companion);
    }
  }

  show(entry: Entry): void {
    // Turning to another dataset of the same scene leaves the camera and the clock where they are.
    const from = this.active?.exploration;
    if (from && entry.exploration && entry.companions.has(from.entry)) {
      const { playback, dataset } = entry.exploration;
      entry.display.pose = from.display.pose;
      playback.position = positionOn(dataset.time, from.dataset.time, from.playback.position) ?? 0;
      playback.playing = from.playback.playing;
    }
    entry.show();
    this.active = entry;
  }

  close(entry: Entry): void {
    const index = this.entries.indexOf(entry);
    this.entries = this.entries.toSpliced(index, 1);
    if (this.active === entry) {
      this.active = this.entries.at(Math.min(index, this.entries.length - 1)) ?? null;
      this.active?.show();
    }
    for (const companion of entry.companions) companion.companions.delete(entry);
    entry.dispose();
  }
}

export const workspace = new Workspace();
