import { untrack } from 'svelte';
import { computeSpectra } from '../../core/explore/spectra';
import type { Spectra } from '../../core/explore/spectra';
import { linkRun } from '../compare/link.svelte';
import type { LinkedRun } from '../compare/link.svelte';
import { Choices } from '../state/choices.svelte';
import { Computation } from '../state/computation.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { termsOf } from '../state/observers';
import type { Term } from '../state/observers';
import { Pins } from '../state/pins.svelte';
import { workspace } from '../state/workspace.svelte';

/** One variable of one dataset, as the graphs draw it. */
export type Source = Pick<Exploration, 'dataset' | 'choices' | 'pins' | 'spectra' | 'meanName'> & {
  /** Set for a part of an observer's pressure, or a check on it. */
  term?: Term;
  /** Set for the run that the stage is compared with. */
  link?: LinkedRun['link'];
};

const FOLLOWED = [
  'sourceBand',
  'band',
  'window',
  'width',
  'step',
  'density',
  'references',
] as const;

/** What the graphs of a dataset show, itself first. Create it where `$effect` may be used. */
export class Comparison {
  readonly sources: Source[];
  #variables = $state.raw<Source[]>([]);
  #linked = $state.raw<Source[]>([]);

  constructor(exploration: Exploration) {
    const { variables, datasets } = exploration.entry.graphs;
    $effect(() => {
      const { scalars, scalar: shown } = exploration.choices;
      const others = scalars.filter((scalar) => scalar !== shown && variables.has(scalar.name));
      this.#variables = untrack(() => others.map(({ name }) => otherVariable(exploration, name)));
    });
    const compared = $derived(workspace.comparedWith(exploration.entry));
    $effect(() => {
      const other = compared;
      this.#linked = untrack(() => (other ? [linkRun(exploration, other)] : []));
    });
    this.sources = $derived([
      exploration,
      ...this.#linked,
      ...this.#variables,
      ...workspace.entries.flatMap((entry) =>
        datasets.has(entry.id) && entry !== exploration.entry && entry !== compared?.entry
          ? (entry.exploration ?? [])
          : [],
      ),
    ]);
  }
}

/** Another variable of the same dataset, which follows its settings and its pins. */
function otherVariable(exploration: Exploration, name: string): Source {
  const { dataset, meanName, weights } = exploration;
  const choices = new Choices(dataset);
  choices.scalar = choices.scalars.find((scalar) => scalar.name === name) ?? choices.scalar;
  for (const setting of FOLLOWED) {
    $effect(() => void Object.assign(choices, { [setting]: exploration.choices[setting] }));
  }

  const term = termsOf(dataset).find((one) => one === name);
  const pins = new Pins(choices, () => spectra.value);
  $effect(() => {
    // Terms at every pin would be a thicket, so they go with the latest.
    const wanted = exploration.pins.list.slice(term ? -1 : 0);
    untrack(() => {
      for (const { point } of pins.list)
        if (!wanted.some((pin) => pin.point === point)) pins.remove(point);
      for (const { point } of wanted) pins.add(point);
    });
  });
  $effect(() => () => pins.clear());

  const spectra = new Computation<Spectra>(() => {
    const { matrices, segmentation } = choices;
    if (!segmentation) return null;
    return {
      label: `Computing the spectra of ${name}`,
      work: (job) => computeSpectra(job, matrices, weights, segmentation),
      groupOf: ({ power }) => power.group,
    };
  });
  return { dataset, choices, pins, spectra, meanName, term };
}
