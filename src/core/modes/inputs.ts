// What a decomposition reads: which scalars, at which points, with which weights.

import { SettingError } from '../analysis/parameter';
import type { ValuesOf } from '../analysis/parameter';
import type { VARIABLES } from '../analysis/parameters/input';
import type { SELECTION } from '../analysis/parameters/selection';
import { indicesWhere } from '../geometry/index-list';
import { averagingWeights } from '../geometry/measure';
import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Note } from '../model/note';
import { sumOf } from '../model/numbers';
import { mayBeKinematic } from '../model/pressure';
import {
  applyDensity,
  calibrationNote,
  defaultScalar,
  densityNote,
  scalarsOf,
} from '../model/scalar';
import { placesByBlock } from './segments';
import type { ScaledInput } from './segments';

interface Quantities {
  names: string[];
  unit: string;
  inputs: ScaledInput[];
  notes: Note[];
}

interface Region extends Pick<Dataset, 'points' | 'geometry' | 'numbers' | 'notes'> {
  /** The source's index of each point. */
  chosen: Uint32Array;
  weights: Float64Array;
}

export function chooseQuantities(
  dataset: Dataset,
  { variable: wanted, density }: ValuesOf<Pick<typeof VARIABLES, 'variable' | 'density'>>,
): Quantities {
  const all = scalarsOf(dataset);
  const named = wanted.flatMap((name) => all.find((scalar) => scalar.name === name) ?? []);
  const scalars = named.length > 0 ? named : [defaultScalar(all)];
  const scaled = scalars.map((scalar) => ({
    ...scalar,
    ...applyDensity(scalar.variable, density),
  }));
  const [first] = scaled;
  const odd = scaled.find(({ unit }) => unit !== first.unit);
  if (odd) {
    const [one, other] = [first, odd].map(
      ({ name, unit }) => `${name} ${unit ? `is in ${unit}` : 'has no unit'}`,
    );
    throw new SettingError(
      'variable',
      `${one} and ${other}, so their powers cannot be added. Choose variables of one unit.`,
    );
  }
  const notes = [
    ...calibrationNote(dataset),
    ...scalars.flatMap(({ variable }) => densityNote(variable, density)),
  ];
  if (density !== null && !scalars.some(({ variable }) => mayBeKinematic(variable)))
    notes.push({ kind: 'skipped', text: '"Density" has no effect here.' });
  return {
    names: scalars.map(({ name }) => name),
    unit: first.unit,
    inputs: scaled.map(({ matrices, scale }) => ({ matrices, scale })),
    notes,
  };
}

export async function chooseRegion(
  job: Job,
  source: Dataset,
  { points: listed, parts, crop }: ValuesOf<Omit<typeof SELECTION, 'subsample'>>,
): Promise<Region> {
  const selection = {
    points: listed ?? undefined,
    parts: parts.length > 0 ? parts : undefined,
    crop: crop ?? undefined,
    subsample: 0,
  };
  const whole = { points: source.points, geometry: source.geometry };
  const sampling = Object.values(selection).some(Boolean)
    ? await job.run('buildSampling', { ...whole, spec: { selection, output: { kind: 'field' } } })
    : null;
  const { points, geometry } = sampling ?? whole;
  const chosen = sampling?.chosen ?? indicesWhere(geometry.sizes.length);
  const weights = averagingWeights(geometry);
  const weightless = weights.reduce((count, weight) => count + Number(weight === 0), 0);
  const text = `The modes are extended to ${formatCount(weightless, 'element')} of lower dimension or no size, which carry no weight. Select by part to decompose those.`;
  return {
    points,
    geometry,
    chosen,
    weights,
    numbers: sampling?.weights
      ? chosen.map((index) => source.numbers?.[index] ?? index)
      : source.numbers,
    notes: [...(sampling?.notes ?? []), ...(weightless ? [{ kind: 'method', text } as const] : [])],
  };
}

/** Leaves out the points with gaps, and scales the others' weights to sum to one. */
export async function weighPresent(
  job: Job,
  { inputs, names }: Quantities,
  region: Region,
  sourceName: string,
): Promise<{ weights: Float64Array; missing: Uint8Array; notes: Note[] }> {
  const blocks = placesByBlock(region.chosen, inputs[0].matrices[0].blockWidth).keys();
  const requests = [...blocks].map((block) => ({ inputs, block }));
  const gaps = new Set((await job.all('findGaps', requests)).flat());
  const missing = Uint8Array.from(region.chosen, (point) => Number(gaps.has(point)));
  const weights = region.weights.map((weight, place) => (missing[place] ? 0 : weight));
  const total = sumOf(weights);
  if (total === 0) {
    throw new InputError(
      `${sourceName}: ${names.join(' or ')} has missing values at every point, and a spectrum needs an unbroken record. Choose other frames or variables.`,
    );
  }
  const count = sumOf(missing);
  const text = `Left out for missing values: ${formatCount(count, 'point')} of ${formatCount(missing.length)}. The modes and their powers are those of the rest.`;
  return {
    weights: weights.map((weight) => weight / total),
    missing,
    notes: count > 0 ? [{ kind: 'skipped', text }] : [],
  };
}
