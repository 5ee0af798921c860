// Which of a dataset's variables are the pressure, the velocity and the density.

import { SettingError } from '../../analysis/parameter';
import type { ValuesOf } from '../../analysis/parameter';
import type { Vector } from '../../geometry/vector';
import type { Dataset, Variable } from '../../model/dataset';
import type { Note } from '../../model/note';
import { isPressureName, KINEMATIC, PASCAL } from '../../model/pressure';
import { SQUARE } from '../surface/span';
import type { FLOW, INPUT } from './flow-parameters';
import { isMomentum, lackingAxis, STATISTIC, usualVelocity } from './velocity-names';

export interface FlowVariables {
  pressure: Variable;
  /** One vector, or a scalar for each component. */
  velocity?: Variable[];
  /** Of a velocity with two components, the axis that has none. */
  lacking?: number;
  density?: Variable;
}

type Values = ValuesOf<typeof FLOW & typeof INPUT>;

/** Exports for people call these pressure too, but the integral wants the static one. */
const NOT_STATIC = /total|dynamic|stagnation|_?tot$/i;
const DENSITY = /^(rho|dens(ity|ite|idad)?|dichte)$/i;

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
  if (!density && velocity.some(isMomentum))
    throw new SettingError(
      'densityVariable',
      `${dataset.name} has a momentum, which gives the velocity only with a density. Choose one, or take the surface as solid.`,
    );
  const lacking = components === 2 ? lackingAxis(velocity) : undefined;
  return { pressure, velocity, lacking, density };
}

/** Only a 2D flow can do without a component, and only without that along its span. */
export function requireComponents(
  { velocity = [], lacking }: FlowVariables,
  span: Vector | null,
): void {
  if (lacking === undefined || (span && Math.abs(span[lacking]) > 1 - SQUARE)) return;
  throw new SettingError(
    'velocity',
    `The velocity from ${velocity.map(({ name }) => name).join(' and ')} has no ${'xyz'[lacking]} component, which this surface needs. Choose all three, or take the surface as solid.`,
  );
}

/** Taken for a wall, a permeable surface is wrong by many decibels. */
export function solidNote(dataset: Dataset, chosen: FlowVariables, { surface }: Values): Note[] {
  const others = dataset.variables.filter((variable) => variable !== chosen.pressure);
  const couldBeVelocity = others.flatMap(({ components }) => components).length > 1;
  if (surface !== 'auto' || chosen.velocity || !couldBeVelocity) return [];
  const text = `${dataset.name} has no velocity that is known by its name, and is taken as a solid wall. If fluid crosses it, choose the velocity.`;
  return [{ kind: 'assumed', text }];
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
    candidates.find(({ name }) => /^(static[ _-]?)?pressure$/i.test(name)) ??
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
