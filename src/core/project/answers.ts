import type { Dataset, Variable } from '../model/dataset';
import { formatNumber } from '../model/format-number';
import type { Note } from '../model/note';
import { mayBeKinematic, PASCAL } from '../model/pressure';
import { densityNote } from '../model/scalar';
import type { Answers } from './nodes';

/** Relative. Steps that differ by less have only been rounded. */
const SAME_STEP = 1e-6;

/** The dataset as the screen showed it with these answers, and notes on what they did. */
export function answered(
  source: Dataset,
  answers: Answers = {},
): { dataset: Dataset; notes: Note[] } {
  const { density = null } = answers;
  const { step, notes } = stepFor(source.time.step, answers);
  const kinematic = source.variables.filter((one) => density !== null && mayBeKinematic(one));
  notes.push(...kinematic.flatMap((one) => densityNote(one, density)));
  const outdated = kinematic.flatMap((one) => densityNote(one, null)).map(({ text }) => text);
  const dataset = {
    ...source,
    variables: source.variables.map((one) =>
      density && kinematic.includes(one) ? inPascals(one, density) : one,
    ),
    time: { ...source.time, step },
    notes: [...source.notes.filter(({ text }) => !outdated.includes(text)), ...notes],
  };
  return { dataset, notes };
}

/** As on screen, a step that was given for one time axis is not carried over to another. */
function stepFor(
  own: number | null,
  { timeStep, filesStep = 0 }: Answers,
): { step: number | null; notes: Note[] } {
  if (!timeStep) return { step: own, notes: [] };
  const given = `${formatNumber(timeStep, 9)} s`;
  if (Math.abs((own ?? 0) - filesStep) <= SAME_STEP * filesStep) {
    const text = `As you set it, the frames are ${given} apart.`;
    return { step: timeStep, notes: [{ kind: 'assumed', text }] };
  }
  const text = `The time step of ${given} was given for files with other times, so it is not used.`;
  return { step: own, notes: [{ kind: 'caution', text }] };
}

function inPascals(variable: Variable, density: number): Variable {
  const components = variable.components.map((matrix) => {
    const { scale = 1, offset = 0 } = matrix.conversion ?? {};
    return { ...matrix, conversion: { scale: density * scale, offset: density * offset } };
  });
  return { ...variable, unit: PASCAL, unitAssumed: false, components };
}
