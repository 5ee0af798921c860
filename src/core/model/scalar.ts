import type { Matrix } from '../store/matrix';
import type { Dataset, Variable } from './dataset';
import type { Note } from './note';
import { isPressureName, mayBeKinematic, PASCAL } from './pressure';

/** One number for each point and frame: a scalar variable, a component or a magnitude. */
export interface Scalar {
  /** "p", "U.x" or "U.mag". */
  name: string;
  variable: Variable;
  /** One matrix, or the components to take the magnitude of. */
  matrices: Matrix[];
}

const COMPONENT_NAMES: Record<number, string[] | undefined> = {
  2: ['x', 'y'],
  3: ['x', 'y', 'z'],
  6: ['xx', 'xy', 'xz', 'yy', 'yz', 'zz'],
  9: ['xx', 'xy', 'xz', 'yx', 'yy', 'yz', 'zx', 'zy', 'zz'],
};

export function scalarsOf(dataset: Dataset): Scalar[] {
  return dataset.variables.flatMap((variable) => {
    const { name, components } = variable;
    if (components.length === 1) return [{ name, variable, matrices: components }];
    const scalars = components.map((matrix, index) => ({
      name: `${name}.${COMPONENT_NAMES[components.length]?.[index] ?? index}`,
      variable,
      matrices: [matrix],
    }));
    if (components.length > 3) return scalars;
    return [...scalars, { name: `${name}.mag`, variable, matrices: components }];
  });
}

/** The pressure, or else the first there is. */
export function defaultScalar(scalars: Scalar[]): Scalar {
  return (
    scalars.find(({ name }) => name.toLowerCase() === 'p') ??
    scalars.find(({ name, variable }) => variable.unit === PASCAL && isPressureName(name)) ??
    scalars.find(({ variable }) => variable.unit === PASCAL || mayBeKinematic(variable)) ??
    scalars[0]
  );
}

/** What turns stored values into the values shown, and the unit those are in. */
interface Scaling {
  scale: number;
  unit: string;
}

/** `density` is in kg/m³, and says that pressure with no stated unit is kinematic. */
export function applyDensity(variable: Variable, density: number | null): Scaling {
  if (density !== null && mayBeKinematic(variable)) return { scale: density, unit: PASCAL };
  return { scale: 1, unit: variable.unit };
}

/** Says how a pressure that may be kinematic is being read. Nothing for any other variable. */
export function densityNote(variable: Variable, density: number | null): Note[] {
  if (!mayBeKinematic(variable)) return [];
  const { name, unitAssumed } = variable;
  let text = `${name} is taken as kinematic, and multiplied by ${density} kg/m³ to give Pa.`;
  if (density === null) {
    text = unitAssumed
      ? `${name} has no unit in the files and is taken as Pa. If it is kinematic, give a density.`
      : `${name} is kinematic. Give a density to have it in Pa.`;
  }
  return [{ kind: 'assumed', text }];
}

export function calibrationNote({ uncalibrated }: Dataset): Note[] {
  const text = "The recording's full scale is taken as 1 Pa. Give its calibration for true levels.";
  return uncalibrated ? [{ kind: 'assumed', text }] : [];
}
