// Which point and variable the settings name as the reference, and in which unit it is read.

import type { Dataset } from '../../model/dataset';
import type { Note } from '../../model/note';
import { pointCount } from '../../model/points';
import { isPressureName, mayBeKinematic } from '../../model/pressure';
import { applyDensity, defaultScalar, densityNote, scalarsOf } from '../../model/scalar';
import type { Scalar } from '../../model/scalar';
import { joinNames } from '../../model/typed-text';
import type { Input } from '../inputs';
import { SettingError } from '../parameter';
import type { Settings } from '../parameter';
import type { CommonValues } from '../schema';
import type { ReferenceValues } from './parameters';

const MOST_LISTED = 12;

export interface Channel extends Pick<Input, 'matrices' | 'scale' | 'unit'> {
  /** "p at point 17". */
  name: string;
  /** An index into its dataset's points. */
  point: number;
  notes: Note[];
}

/** `inputs` are the variables of the source, and are given only where that holds the reference. */
export function chooseChannel(
  values: ReferenceValues & CommonValues,
  dataset: Dataset,
  inputs?: Input[],
): Channel {
  const { reference, referenceVariable, referenceCalibration, density } = values;
  const scalars = scalarsOf(dataset);
  const isLone = pointCount(dataset.points) === 1;
  const column = findColumn(dataset, reference);
  if (reference === null && !(isLone && (referenceVariable !== null || !inputs)))
    throw new SettingError('reference', `Choose a reference. ${offer(dataset)}`);
  if (column && referenceVariable !== null && referenceVariable !== column.name) {
    const both = `The reference cannot be both ${column.name} and ${referenceVariable}.`;
    throw new SettingError('referenceVariable', `${both} Leave one out.`);
  }
  const point = column || reference === null ? 0 : findPoint(dataset, reference);
  const wanted = referenceVariable ?? (inputs && values.variable.at(0));
  const scalar = column ?? (wanted ? findScalar(dataset, wanted) : defaultScalar(scalars));

  // A microphone's pressure seldom has a unit, and is in Pa whatever the flow's is.
  const { variable, matrices } = scalar;
  const isKinematic = inputs || !variable.unitAssumed || values.referenceKinematic;
  const asInput = inputs?.find((input) => !input.derivative && sameValues(input, scalar));
  const { scale, unit } = asInput ?? applyDensity(variable, isKinematic ? density : null);
  const name = [
    scalar.name,
    !isLone && `at ${pointName(dataset, point)}`,
    !inputs && `of ${dataset.name}`,
  ]
    .filter(Boolean)
    .join(' ');

  let notes = densityNote(inputs ? variable : { ...variable, name }, density);
  if (!isKinematic && mayBeKinematic(variable)) {
    const text = `The reference, ${name}, has no unit in the files and is taken as Pa. If it is kinematic, give a density and turn on "Kinematic too".`;
    notes = [{ kind: 'assumed', text }];
  }
  const assume = (text: string): void => void notes.push({ kind: 'assumed', text });
  if (referenceCalibration !== null)
    assume(`As you set it, the reference, ${name}, is multiplied by ${referenceCalibration}.`);
  else if (!inputs && dataset.uncalibrated)
    assume(
      `The reference's full scale is taken as 1 Pa, which matters only to a gain or a cross-spectrum. For those, give the reference's calibration.`,
    );
  // The first column of a force file is the drag, where the lift is more often meant.
  if (!column && !wanted && scalars.length > 1 && !isPressureName(scalar.name)) {
    const rest = listed(scalars.filter((one) => one !== scalar).map((one) => one.name));
    assume(`The reference was not named, and is taken to be ${name}. There is also ${rest}.`);
  }
  if (isLone && asInput && inputs?.length === 1)
    notes.push({
      kind: 'caution',
      text: `${name} is set against itself. Choose another variable.`,
    });
  return { name, point, matrices, scale: scale * (referenceCalibration ?? 1), unit, notes };
}

/** In a table that holds the reference, the other columns are what there is to set against it. */
export function otherColumns(settings: Settings, dataset: Dataset): Settings {
  const { variable, reference, referenceVariable } = settings as Partial<Settings>;
  const column = findColumn(dataset, referenceVariable || reference || null);
  if (variable || settings.with || !column) return {};
  const rest = scalarsOf(dataset).filter(({ name }) => name !== column.name);
  return { variable: joinNames(rest.map(({ name }) => name)) };
}

/** A column may be named as its header is written, with the unit: "force [N]". */
function findColumn(dataset: Dataset, text: string | null): Scalar | undefined {
  if (text === null || pointCount(dataset.points) > 1) return undefined;
  const scalars = scalarsOf(dataset);
  const named = (wanted: string): Scalar | undefined => scalars.find(({ name }) => name === wanted);
  return named(text.trim()) ?? named(text.replace(/[[(][^[(]*[\])]\s*$/, '').trim());
}

function sameValues({ matrices }: Input, scalar: Scalar): boolean {
  return matrices.length === scalar.matrices.length && matrices[0] === scalar.matrices[0];
}

function channelNames({ points }: Dataset): string[] {
  return (points.mesh ? undefined : points.names) ?? [];
}

function pointName(dataset: Dataset, point: number): string {
  return channelNames(dataset).at(point) ?? `point ${dataset.numbers?.[point] ?? point}`;
}

function findPoint(dataset: Dataset, text: string): number {
  const number = /^\d+$/.test(text) ? Number(text) : -1;
  const numbered = dataset.numbers?.indexOf(number) ?? number;
  const isThere = numbered >= 0 && numbered < pointCount(dataset.points);
  const point = isThere ? numbered : channelNames(dataset).indexOf(text);
  if (point >= 0) return point;
  const elsewhere = /\/|\.(wav|csv|dat|txt|eddy)$/i.test(text)
    ? ' A file is given as the other dataset, with --with.'
    : '';
  const problem = `There is no reference "${text}".`;
  throw new SettingError('reference', `${problem} ${offer(dataset)}${elsewhere}`);
}

function findScalar(dataset: Dataset, wanted: string): Scalar {
  const scalars = scalarsOf(dataset);
  const scalar = scalars.find(({ name }) => name === wanted);
  if (scalar) return scalar;
  const known = listed(scalars.map(({ name }) => name));
  throw new SettingError(
    'referenceVariable',
    `${dataset.name} has no "${wanted}". Choose from: ${known}.`,
  );
}

function offer(dataset: Dataset): string {
  const { name, numbers, points } = dataset;
  const count = pointCount(points);
  if (count === 1)
    return `${name} has the columns ${listed(scalarsOf(dataset).map((scalar) => scalar.name))}.`;
  const names = channelNames(dataset);
  const range = numbers ? listed(Array.from(numbers, String)) : `0 to ${count - 1}`;
  return `${name} has the points ${range}${names.length > 0 ? `, called ${listed(names)}` : ''}.`;
}

function listed(names: string[]): string {
  return names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ' and more' : '');
}
