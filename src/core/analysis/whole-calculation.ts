// A calculation that needs all points together, or no source at all. Those that treat each point by
// itself share sampling and block tasks instead: see calculation.ts.

import type { Job } from '../jobs/pool';
import type { BandTable } from '../model/band-table';
import type { Dataset } from '../model/dataset';
import type { Note } from '../model/note';
import type { Fact, Quantity } from './calculation';
import type { ParameterGroup, Schema, ValuesOf } from './parameter';

export interface Sources {
  /** `NO_SOURCE` for a calculation that starts from its settings alone. */
  source: Dataset;
  /** The datasets that the `with` setting names, in its order. */
  others: Dataset[];
}

/** A result, before it is given its name and origin. Its notes are only its own. */
export type Made = Omit<Dataset, 'name' | 'group' | 'format' | 'origin'>;

/** What the checks found, and the work that remains. The form shows all but `run`. */
export interface Prepared {
  /** These go into the result's notes too, as do the warnings. */
  facts: Fact[];
  warnings: string[];
  notes?: Note[];
  outputs: Quantity[];
  bands?: BandTable;
  points: number;
  /** Of the result, and of what is stored on the way to it. */
  bytes: number;
  /** For the 3D view: x, y, z of each point, and of both ends of each segment. */
  marks?: { points?: Float64Array; segments?: Float64Array };
  /** Stores the result's values in `group`. */
  run(job: Job, group: string): Promise<Made>;
}

export interface WholeCalculation<S extends Schema = Schema> {
  name: string;
  title: string;
  help: string;
  /** Its heading in the menu and the form. */
  family: 'Far field' | 'Structure' | 'Sources';
  /** All that it takes. */
  parameters: S;
  /** The same, as the form and the help lay them out. */
  groups: ParameterGroup[];
  /** It starts from its settings alone, and so stands at the top of a project. */
  sourceless?: boolean;
  /** What in the interactive view it gives the like of, so that its form starts from that. */
  resembles?: 'spectrum' | 'band';
  /** The key of a choice after which its node is named, rather than after its title. */
  namedBy?: string;
  /** Why a dataset cannot be its source, if it cannot. */
  objectTo?(dataset: Dataset): string | undefined;
  /**
   * Checks the settings and the geometry, and throws `InputError` with what is wrong. The form calls
   * it at every change, so it reads few values if any, and leaves all heavy work to workers.
   */
  prepare(job: Job, values: ValuesOf<S>, sources: Sources): Promise<Prepared>;
}

type Joined<Groups> = Groups extends readonly [{ parameters: infer S }, ...infer Rest]
  ? S & Joined<Rest>
  : Record<never, never>;

/** Infers the types of a calculation's values from its groups. */
export function defineWholeCalculation<const Groups extends readonly ParameterGroup[]>(
  calculation: Omit<
    WholeCalculation<Joined<Groups> & Record<never, never>>,
    'parameters' | 'groups'
  > & { groups: Groups },
): WholeCalculation {
  const groups = [...calculation.groups];
  const parameters: Schema = Object.assign({}, ...groups.map((group) => group.parameters));
  return { ...calculation, groups, parameters } as unknown as WholeCalculation;
}

export const NO_SOURCE: Dataset = {
  name: '',
  group: '',
  format: '',
  points: { count: 0 },
  geometry: { positions: null, sizes: new Float64Array(), dimensions: new Uint8Array() },
  variables: [],
  time: { frames: 0, start: 0, step: null },
  notes: [],
};
