// The one place where what a file says of its variables becomes SI units, or an assumption.

import type { RecordedVariable, Recording } from '../formats/format';
import type { Variable } from '../model/dataset';
import type { Note } from '../model/note';
import { isPressureName, PASCAL } from '../model/pressure';
import { toSI } from '../model/units';

interface Interpreted extends Omit<Variable, 'components'> {
  /** A written value times `scale`, plus `offset`, is in `unit`. */
  scale: number;
  offset: number;
  notes: Note[];
}

/** Solver output seldom states units, but these names all but always mean these. */
const CONVENTIONS = [
  { name: /^(U|u|UMean|[Vv]elocity|VELOCITY)$/, vector: true, unit: 'm/s' },
  { name: /^(rho|rhoMean|[Dd]ensity|DENSITY)$/, vector: false, unit: 'kg/m³' },
];

export function interpretVariable(recorded: RecordedVariable, recording: Recording): Interpreted {
  const { name, unit: writtenUnit, components } = recorded;
  const { unit, scale, offset } = toSI(writtenUnit);
  const stated: Interpreted = {
    name,
    unit,
    writtenUnit,
    unitAssumed: false,
    scale,
    offset,
    notes: [],
  };
  if (scale !== 1 || offset !== 0) {
    const text = `${name} was converted from ${writtenUnit} to ${unit}.`;
    return { ...stated, notes: [{ kind: 'repaired', text }] };
  }
  if (writtenUnit !== '') return stated;

  // A lone column of numbers with no heading is most likely a microphone's.
  const unnamed = recording.variables.length === 1 && /^Column \d+$/.test(name);
  if (components === 1 && (unnamed || isPressureName(name))) {
    return { ...stated, unit: PASCAL, unitAssumed: true };
  }
  const convention = CONVENTIONS.find(
    (known) => known.name.test(name) && known.vector === components > 1,
  );
  if (!convention) return stated;
  const text = `${name} has no unit in the files and is taken as ${convention.unit}.`;
  return { ...stated, unit: convention.unit, notes: [{ kind: 'assumed', text }] };
}
