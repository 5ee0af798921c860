// The same quantity in two runs, in the same unit.

import { SettingError } from '../analysis/parameter';
import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import type { Note } from '../model/note';
import { sumOf } from '../model/numbers';
import { ABSOLUTE_PRESSURE, isPressureName, mayBeKinematic } from '../model/pressure';
import { applyDensity, defaultScalar, densityNote, scalarsOf } from '../model/scalar';
import type { Scalar } from '../model/scalar';

export interface Pair {
  name: string;
  unit: string;
  /** The source's, and then the other run's. */
  scalars: Scalar[];
  scales: number[];
  warnings: string[];
  notes: Note[];
}

interface Densities {
  density: number | null;
  otherDensity: number | null;
}

/** Its namesake or, since solvers name it differently, the only pressure. */
export function counterpartOf({ name }: Scalar, own: Dataset, other: Dataset): Scalar | undefined {
  const scalars = scalarsOf(other);
  const pressures = (all: Scalar[]): Scalar[] => all.filter((one) => isPressureName(one.name));
  const isOnlyPressure = (all: Scalar[]): boolean => pressures(all).length === 1;
  const isPressure = isPressureName(name) && [scalarsOf(own), scalars].every(isOnlyPressure);
  return (
    scalars.find((one) => one.name === name) ??
    scalars.find((one) => one.name.toLowerCase() === name.toLowerCase() && isPressureName(name)) ??
    (isPressure ? pressures(scalars)[0] : undefined)
  );
}

export async function pairVariable(
  job: Job,
  runs: Dataset[],
  name: string | undefined,
  { density, otherDensity }: Densities,
): Promise<Pair> {
  const all = scalarsOf(runs[0]);
  const own = all.find((scalar) => scalar.name === name) ?? defaultScalar(all);
  const theirs = counterpartOf(own, runs[0], runs[1]);
  if (!theirs) {
    const known = scalarsOf(runs[1]).map((scalar) => scalar.name);
    throw new SettingError(
      'variable',
      `The other run, ${runs[1].name}, has no ${own.name}. Choose a variable that both have; it has ${known.join(', ')}.`,
    );
  }
  const scalars = [own, theirs];
  const kinematic = await Promise.all(scalars.map((scalar) => looksKinematic(job, scalar)));
  const densities = [
    kinematic[0] ? density : null,
    otherDensity ?? (kinematic[1] ? density : null),
  ];
  const [first, second] = scalars.map(({ variable }, run) =>
    applyDensity(variable, densities[run]),
  );
  const labels = [`the source, ${runs[0].name}`, `the other run, ${runs[1].name}`];
  const lone = kinematic[0] === kinematic[1] ? -1 : kinematic.indexOf(true);

  if (first.unit !== second.unit) {
    const [ownUnit, theirUnit] = [first, second].map(({ unit }) => unit || 'no unit');
    const problem = `${own.name} has ${ownUnit} in ${labels[0]}, but ${theirUnit} in ${labels[1]}.`;
    throw kinematic.includes(true)
      ? new SettingError('density', `${problem} Give the density, to have both in Pa.`)
      : new SettingError('variable', `${problem} Levels can be compared only in one unit.`);
  }

  const warnings: string[] = [];
  if (lone >= 0) {
    const remedy =
      densities[lone] === null
        ? 'It is taken as Pa. If it is kinematic, give the density: otherwise every difference is off, by 1.6 dB in air and 60 dB in water.'
        : `It alone is multiplied by ${densities[lone]} kg/m³.`;
    warnings.push(`${own.name} looks kinematic only in ${labels[lone]}. ${remedy}`);
  }
  const notes = kinematic.every(Boolean) ? densityNote(own.variable, density) : [];
  if (density !== null && !kinematic.includes(true)) {
    const text = `The density does not multiply ${own.name}, which looks kinematic in neither run.`;
    notes.push({ kind: 'skipped', text });
  }
  if (otherDensity !== null && mayBeKinematic(theirs.variable)) {
    const text = `In ${labels[1]}, ${theirs.name} is multiplied by ${otherDensity} kg/m³.`;
    notes.push({ kind: 'assumed', text });
  }
  if (theirs.name !== own.name)
    notes.push({ kind: 'assumed', text: `${own.name} is compared with ${theirs.name}.` });
  const scales = [first.scale, second.scale];
  return { name: own.name, unit: first.unit, scalars, scales, warnings, notes };
}

/** Pressure with no stated unit may be kinematic, unless it is as high as the atmosphere's. */
async function looksKinematic(job: Job, { variable, matrices }: Scalar): Promise<boolean> {
  if (!variable.unitAssumed) return mayBeKinematic(variable);
  const frame = (await job.run('readRow', { matrices, row: 0 })).filter(Number.isFinite);
  return !(sumOf(frame) / frame.length > ABSOLUTE_PRESSURE);
}
