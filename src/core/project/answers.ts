import type { Dataset, Variable } from '../model/dataset';
import { formatNumber } from '../model/format-number';
import { mayBeKinematic, PASCAL } from '../model/pressure';
import { densityNote } from '../model/scalar';
import type { Answers } from './nodes';

/** The dataset as the screen showed it with these answers. Nothing is copied. */
export function answered(dataset: Dataset, { density, timeStep }: Answers = {}): Dataset {
  let { variables, time, notes } = dataset;
  if (density) {
    const outdated = variables.flatMap((one) => densityNote(one, null)).map(({ text }) => text);
    notes = notes
      .filter(({ text }) => !outdated.includes(text))
      .concat(variables.flatMap((one) => densityNote(one, density)));
    variables = variables.map((one) => (mayBeKinematic(one) ? inPascals(one, density) : one));
  }
  if (timeStep) {
    const text = `As you set it, the frames are ${formatNumber(timeStep, 9)} s apart.`;
    notes = [...notes, { kind: 'assumed', text }];
    time = { ...time, step: timeStep };
  }
  return { ...dataset, variables, time, notes };
}

function inPascals(variable: Variable, density: number): Variable {
  const components = variable.components.map((matrix) => {
    const { scale = 1, offset = 0 } = matrix.conversion ?? {};
    return { ...matrix, conversion: { scale: density * scale, offset: density * offset } };
  });
  return { ...variable, unit: PASCAL, unitAssumed: false, components };
}
