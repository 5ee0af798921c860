import { formatCount } from '../../model/format-number';
import { isInputError } from '../../model/input-error';
import type { Rotor } from './model';
import type { Aerodynamics } from './momentum';
import { solve } from './solve';
import type { Performance, Solution } from './solve';

interface SweepRequest {
  rotors: Rotor[];
  loading: Aerodynamics;
  /** Of each operating point. */
  names: string[];
}

interface Swept {
  /** Missing where momentum theory has no answer. */
  performances: (Performance | undefined)[];
  warnings: string[];
}

export async function sweepRotor({ rotors, loading, names }: SweepRequest): Promise<Swept> {
  let failure: unknown;
  const solutions = rotors.map((rotor) => {
    try {
      return solve({ rotor, loading });
    } catch (error) {
      if (!isInputError(error)) throw error;
      failure = error;
      return undefined;
    }
  });
  if (!solutions.some(Boolean)) throw failure;

  function warning(text: string, holds: (solution?: Solution) => unknown): string[] {
    const where = names.filter((_, at) => holds(solutions[at]));
    if (where.length < 2) return where.map((name) => `${text} at ${name}.`);
    return [
      `${text} at ${formatCount(where.length, 'point')}, from ${where[0]} to ${where.at(-1)}.`,
    ];
  }
  return {
    performances: solutions.map((solution) => solution?.performance),
    warnings: [
      ...warning('No inflow balances the blade, so values are missing', (one) => !one),
      ...warning('Part of the blade is stalled', (one) =>
        one?.flows?.some(({ stalled }) => stalled),
      ),
      ...warning('The angle of attack goes beyond the polar, whose nearest row was used,', (one) =>
        one?.flows?.some(({ beyond }) => beyond),
      ),
    ],
  };
}
