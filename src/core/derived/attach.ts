import type { Dataset, Variable } from '../model/dataset';
import type { Note } from '../model/note';
import { isVelocity, lackingNames } from './applies';

/** Vorticity and Q of a dataset as it was read, before any correction. Stored with the dataset. */
export interface Derived {
  /** The velocity's name. */
  source: string;
  vorticity: Variable;
  q: Variable;
  note: Note;
}

/**
 * Adds them to a dataset whose velocity may since have been calibrated, and whose lengths have been
 * multiplied by `lengthScale`. A gradient scales as their ratio, so nothing is computed again.
 */
export function withDerived(dataset: Dataset, derived: Derived, lengthScale: number): Dataset {
  const velocity = dataset.variables.find(({ name }) => name === derived.source);
  if (!velocity || !isVelocity(velocity)) return dataset;
  const rate = (velocity.components[0].conversion?.scale ?? 1) / lengthScale;
  const lacking = lackingNames(dataset);
  const added = [scaled(derived.vorticity, rate), scaled(derived.q, rate ** 2)].filter(({ name }) =>
    lacking.includes(name),
  );
  const notes = [...dataset.notes, derived.note];
  if (velocity.unit === '')
    notes.push({ kind: 'assumed', text: `For vorticity and Q, ${velocity.name} is taken as m/s.` });
  return { ...dataset, variables: [...dataset.variables, ...added], notes };
}

function scaled(variable: Variable, scale: number): Variable {
  if (scale === 1) return variable;
  const conversion = { scale, offset: 0 };
  return { ...variable, components: variable.components.map((own) => ({ ...own, conversion })) };
}
