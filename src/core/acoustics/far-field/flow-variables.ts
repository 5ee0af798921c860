// Which of a dataset's variables are the pressure, the velocity and the density.

import { SettingError } from '../../analysis/parameter';
import type { ValuesOf } from '../../analysis/parameter';
import { velocitiesOf } from '../../derived/applies';
import type { Dataset, Variable } from '../../model/dataset';
import { isPressureName, KINEMATIC, PASCAL } from '../../model/pressure';
import type { FLOW, INPUT } from './flow-parameters';

export interface FlowVariables {
  pressure: Variable;
  /** One vector, or a scalar for each component. */
  velocity?: Variable[];
  density?: Variable;
}

type Values = ValuesOf<typeof FLOW & typeof INPUT>;

/** A mean or a variance beside the instantaneous value radiates nothing. */
const STATISTIC = /mean|avg|average|rms|prime2|variance/i;
/** Exports for people call these pressure too, but the integral wants the static one. */
const NOT_STATIC = /total|dynamic|stagnation|_?tot$/i;
const DENSITY = /^(rho|r|dens(ity|ite|idad)?|dichte)$/i;
const COMPONENT =
  /^(?:([uvw])|(?:u|v|vel|velocity)[ ._:[-]*([xyz012ijk])\]?|([xyz])[ _-]?vel(?:ocity)?)$/i;
const AXIS_LETTERS = ['ux0i', 'vy1j', 'wz2k'];

export function flowVariables(dataset: Dataset, values: Values): FlowVariables {
  const pressure = named(dataset, values, 'variable')[0] ?? usualPressure(dataset, values);
  if (values.surface === 'solid') return { pressure };

  const chosen = named(dataset, values, 'velocity');
  const velocity = chosen.length > 0 ? chosen : usualVelocity(dataset);
  if (velocity.length === 0 && values.surface === 'auto') return { pressure };
  const components = velocity.flatMap((variable) => variable.components).length;
  if (components < 2 || components > 3) {
    const found =
      chosen.length > 0
        ? `That makes ${components} components`
        : `${dataset.name} has no velocity that is known by its name`;
    throw new SettingError(
      'velocity',
      `${found}. Choose a vector or its components, or take the surface as solid.`,
    );
  }
  const density =
    named(dataset, values, 'densityVariable')[0] ??
    scalars(dataset).find(
      ({ name, unit }) => DENSITY.test(name) || (unit === 'kg/m³' && !STATISTIC.test(name)),
    );
  return { pressure, velocity, density };
}

function scalars({ variables }: Dataset): Variable[] {
  return variables.filter(({ components }) => components.length === 1);
}

function named(
  dataset: Dataset,
  values: Values,
  key: 'variable' | 'velocity' | 'densityVariable',
): Variable[] {
  if (key !== 'velocity' && values[key].length > 1)
    throw new SettingError(key, `Choose one of ${values[key].join(', ')}.`);
  return values[key].map((name) => {
    const variable = dataset.variables.find((candidate) => candidate.name === name);
    if (variable) return variable;
    throw new SettingError(key, `${dataset.name} has no "${name}". All the surfaces need it.`);
  });
}

function usualPressure(dataset: Dataset, { inputUnits }: Values): Variable {
  const candidates = scalars(dataset).filter(
    ({ name }) => !STATISTIC.test(name) && !NOT_STATIC.test(name),
  );
  const found =
    candidates.find(
      ({ name }) => name.toLowerCase() === (inputUnits === 'coefficient' ? 'cp' : 'p'),
    ) ??
    candidates.find(({ name }) => isPressureName(name)) ??
    candidates.find(({ unit }) => unit === PASCAL || unit === KINEMATIC);
  if (found) return found;
  const names = scalars(dataset)
    .map(({ name }) => name)
    .join(', ');
  throw new SettingError(
    'variable',
    `${dataset.name} has no static pressure that is known by its name. Choose it from: ${names}.`,
  );
}

function usualVelocity(dataset: Dataset): Variable[] {
  const vector = velocitiesOf(dataset).find(({ name }) => !STATISTIC.test(name));
  if (vector) return [vector];
  const [x, y, z] = AXIS_LETTERS.map((letters) =>
    scalars(dataset).find(({ name }) => {
      const letter = COMPONENT.exec(name)?.slice(1).find(Boolean);
      return letter !== undefined && letters.includes(letter.toLowerCase());
    }),
  );
  return x && y ? [x, y, ...(z ? [z] : [])] : [];
}
