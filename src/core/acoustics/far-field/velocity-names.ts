// Finds a velocity by its name, and says along which axis each of its components lies.

import { velocitiesOf } from '../../derived/applies';
import type { Dataset, Variable } from '../../model/dataset';

/** A mean or a variance beside the instantaneous value radiates nothing. */
export const STATISTIC = /mean|avg|average|rms|prime2|variance/i;

const VELOCITY = /^(?:u|v|vel|velocity)$/i;
/** The conserved variable of compressible solvers, ρu. */
const MOMENTUM = /^(?:momentum|rho[ _*-]?(?:u|vel(?:ocity)?))$/i;
const MOMENTUM_COMPONENT =
  /^(?:rho[ _*-]?([uvw])|(?:momentum|rho[ _*-]?u)[ ._:[-]*([xyz0-3ijk])\]?|([xyz])[ _-]?momentum)$/i;
const VELOCITY_COMPONENT =
  /^(?:([uvw])|(?:u|v|vel|velocity)[ ._:[-]*([xyzuvw0-3ijk])\]?|([xyzuvw])[ _-]?vel(?:ocity)?)$/i;
const AXIS_LETTERS = ['uxi', 'vyj', 'wzk'];

export function isMomentum({ name }: Variable): boolean {
  return MOMENTUM.test(name) || MOMENTUM_COMPONENT.test(name);
}

/** Plain names come first: another velocity may be the grid's, or that of the step before. */
export function usualVelocity(dataset: Dataset): Variable[] {
  const { variables } = dataset;
  const vector = (all: Variable[]): Variable[] =>
    all
      .filter(({ name, components }) => components.length > 1 && !STATISTIC.test(name))
      .slice(0, 1);
  const candidates = [
    vector(velocitiesOf(dataset).filter(({ name }) => VELOCITY.test(name))),
    componentsAmong(variables, VELOCITY_COMPONENT),
    vector(variables.filter(isMomentum)),
    componentsAmong(variables, MOMENTUM_COMPONENT),
    vector(velocitiesOf(dataset)),
  ];
  return candidates.find((found) => found.length > 0) ?? [];
}

/** The axis along which two components say nothing: z, unless their names tell otherwise. */
export function lackingAxis(pair: Variable[]): number {
  const axes = axesOf(pair, pair.some(isMomentum) ? MOMENTUM_COMPONENT : VELOCITY_COMPONENT);
  return axes.length === 2 && axes[0] >= 0 && axes[0] < axes[1] ? 3 - axes[0] - axes[1] : 2;
}

function componentsAmong(variables: Variable[], pattern: RegExp): Variable[] {
  const scalars = variables.filter(({ components }) => components.length === 1);
  const axes = axesOf(scalars, pattern);
  const found = [0, 1, 2].flatMap((axis) => scalars[axes.indexOf(axis)] ?? []);
  return found.length > 1 ? found : [];
}

/** -1 for a name that is no component's. Numbers count from 1, unless there is a 0. */
function axesOf(variables: Variable[], pattern: RegExp): number[] {
  const marks = variables.map(({ name }) => pattern.exec(name)?.slice(1).find(Boolean));
  const first = marks.includes('0') ? 0 : 1;
  return marks.map((mark = '?') =>
    /\d/.test(mark)
      ? Number(mark) - first
      : AXIS_LETTERS.findIndex((letters) => letters.includes(mark.toLowerCase())),
  );
}
