// The variables that a calculation reads, and the units that it reads them in.

import { isPhase } from '../model/against';
import type { Dataset } from '../model/dataset';
import { per } from '../model/derived-units';
import type { Note } from '../model/note';
import { isPressureName, KINEMATIC, mayBeKinematic, PASCAL } from '../model/pressure';
import {
  applyDensity,
  calibrationNote,
  defaultScalar,
  densityNote,
  scalarsOf,
} from '../model/scalar';
import type { Scalar } from '../model/scalar';
import type { Matrix } from '../store/matrix';
import type { Quantity } from './calculation';
import { SettingError } from './parameter';
import { LENGTH, TIME, UNITS } from './parameters/input';
import type { CommonValues } from './schema';

/** A stored value times `scale`, plus `offset`, is in the quantity's unit. */
export interface Input extends Quantity {
  matrices: Matrix[];
  scale: number;
  offset: number;
  /** Whether its rate of change is wanted, rather than itself. */
  derivative: boolean;
  /** Whether it is still only taken to be in Pa, so that a later calculation may give a density. */
  unitAssumed: boolean;
  /** Whether it is an angle that goes round, and so has no plain mean. */
  isPhase?: boolean;
}

interface InputPlan {
  inputs: Input[];
  scales: Dataset['scales'];
  notes: Note[];
}

type ReferenceKey = 'referenceLength' | 'referenceSpeed' | 'referenceDensity';

/** A unit's reference value is this factor times L, U and ρ to these powers. */
const DIMENSIONS: Record<
  string,
  [factor: number, length: number, speed: number, density: number] | undefined
> = {
  [PASCAL]: [0.5, 0, 2, 1],
  [KINEMATIC]: [1, 0, 2, 0],
  N: [0.5, 2, 2, 1],
  'N·m': [0.5, 3, 2, 1],
  m: [1, 1, 0, 0],
  s: [1, 1, -1, 0],
  '1/s': [1, -1, 1, 0],
  'm/s': [1, 0, 1, 0],
  'm/s²': [1, -1, 2, 0],
  'kg/m³': [1, 0, 0, 1],
};

export function planInputs(given: CommonValues, dataset: Dataset): InputPlan {
  const { references } = dataset;
  const values = {
    ...given,
    referenceLength: given.referenceLength ?? references?.length ?? null,
    referenceSpeed: given.referenceSpeed ?? references?.speed ?? null,
    referenceDensity: given.referenceDensity ?? given.density ?? references?.density ?? null,
    referencePressure: given.referencePressure ?? references?.pressure ?? null,
  };
  const all = scalarsOf(dataset);
  const named = values.variable.flatMap((name) => all.find((scalar) => scalar.name === name) ?? []);
  const scalars = named.length > 0 ? named : [defaultScalar(all)];
  const { dimensionless, density } = values;

  const unread = dimensionless.find(
    (name) => ![LENGTH, TIME, ...scalars.map((s) => s.name)].includes(name),
  );
  if (unread) {
    throw new SettingError(
      'dimensionless',
      `${unread} is to be dimensionless, but is not among the variables.`,
    );
  }
  const scales = { ...dataset.scales };
  if (dimensionless.includes(LENGTH)) scales.length = referenceValue('m', 'length', values);
  if (dimensionless.includes(TIME)) scales.time = referenceValue('s', 'time', values);

  const inputs = scalars.flatMap((scalar) => {
    const input = { ...inputOf(scalar, values), isPhase: isPhase(dataset, scalar.variable.unit) };
    return values.derivative ? [input, derivativeOf(input, scales.time)] : [input];
  });
  const notes = [
    ...calibrationNote(dataset),
    ...scalars.flatMap(({ variable }) => densityNote(variable, density)),
  ];
  if (density !== null && !scalars.some(({ variable }) => mayBeKinematic(variable))) {
    notes.push({
      kind: 'skipped',
      text: 'The density multiplies nothing: no chosen variable may be kinematic pressure.',
    });
  }
  return { inputs, scales: scales.length || scales.time ? scales : undefined, notes };
}

function inputOf({ name, variable, matrices }: Scalar, values: CommonValues): Input {
  const { scale, unit } = applyDensity(variable, values.density);
  const input = {
    name,
    unit,
    matrices,
    scale,
    offset: 0,
    derivative: false,
    unitAssumed: variable.unitAssumed && values.density === null,
  };
  if (!values.dimensionless.includes(name)) return input;

  if (unit === KINEMATIC && isPressureName(name)) {
    throw new SettingError('density', `${name} is kinematic. Give the density, to make it a Cp.`);
  }
  const reference = referenceValue(unit, name, values);
  const isPressure = unit === PASCAL && variable.components.length === 1;
  return {
    ...input,
    name: isPressure && name === 'p' ? 'Cp' : `${name}*`,
    unit: '',
    scale: scale / reference,
    offset: isPressure ? -(values.referencePressure ?? 0) / reference : 0,
  };
}

function derivativeOf(input: Input, timeScale: number | undefined): Input {
  return {
    ...input,
    name: `d${input.name}/dt${timeScale ? '*' : ''}`,
    unit: timeScale ? input.unit : per(input.unit, 's'),
    scale: input.scale * (timeScale ?? 1),
    offset: 0,
    derivative: true,
  };
}

function referenceValue(unit: string, what: string, values: CommonValues): number {
  const dimensions = DIMENSIONS[unit];
  if (!dimensions) {
    const reason = unit ? `is in ${unit}, which the references cannot make` : 'has no unit';
    throw new SettingError('dimensionless', `${what} ${reason}. Leave it as it is.`);
  }
  const raise = (key: ReferenceKey, power: number): number => {
    const value = power === 0 ? 1 : values[key];
    if (value !== null) return value ** power;
    throw new SettingError(
      key,
      `Making ${what} dimensionless needs the ${UNITS[key].label.toLowerCase()}.`,
    );
  };
  const [factor, length, speed, density] = dimensions;
  return (
    factor *
    raise('referenceLength', length) *
    raise('referenceSpeed', speed) *
    raise('referenceDensity', density)
  );
}
