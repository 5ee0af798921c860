import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { Abscissa } from '../../core/explore/place-tasks';
import type { ViewState } from '../../core/project/view-state';

type Settings = Required<NonNullable<ViewState['graphs']>>;

/** How the user has set up one dataset's graphs. It outlives them, as the dataset's display does. */
export class GraphSettings {
  /** The user's own choice of graph, by name, for each place on the stage. */
  readonly kinds = new SvelteMap<number, string>();
  /** The options that the user has switched, by name. */
  readonly switches = new SvelteMap<string, boolean>();
  readonly abscissas = new SvelteMap<string, Abscissa>();
  /** What is overlaid: variables by name, and datasets by the ids of their nodes. */
  readonly variables = new SvelteSet<string>();
  readonly datasets = new SvelteSet<string>();
  /** Whether a time series is graphed against position by its level or by its present value. */
  levelAlong = $state(true);
  /** Which of a sphere's principal cuts the directivity shows. */
  cut = $state(0);
  spectrogramPoint = $state<number | null>(null);
  spectrogramWidth = $state<number | null>(null);

  /** As a view keeps them. */
  get settings(): Settings {
    const { levelAlong, cut, spectrogramPoint, spectrogramWidth } = this;
    return {
      kinds: [...this.kinds],
      switches: [...this.switches],
      abscissas: [...this.abscissas],
      variables: [...this.variables],
      datasets: [...this.datasets],
      levelAlong,
      cut,
      spectrogramPoint,
      spectrogramWidth,
    };
  }

  set settings({ kinds, switches, abscissas, variables, datasets, ...others }: Settings) {
    for (const held of [this.kinds, this.switches, this.abscissas, this.variables, this.datasets])
      held.clear();
    for (const entry of kinds) this.kinds.set(...entry);
    for (const entry of switches) this.switches.set(...entry);
    for (const entry of abscissas) this.abscissas.set(...entry);
    for (const name of variables) this.variables.add(name);
    for (const id of datasets) this.datasets.add(id);
    Object.assign(this, others);
  }
}
