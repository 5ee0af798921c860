import type { Derived } from '../derived/attach';
import { adjust, canTrim } from '../import/adjust';
import type { Dataset } from '../model/dataset';
import type { Note } from '../model/note';
import type { Corrections } from './nodes';

/** What an output was made from. Comparing this with the project tells if it is out of date. */
export interface Stamp {
  /** Of the settings of its node and of all above it. */
  signature: string;
  /** Of the files of each measurement that it comes from. */
  fingerprint: string;
}

export interface DataOutput extends Stamp {
  kind: 'data';
  /** Its storage group. */
  group: string;
  bytes: number;
  /** Before the node's corrections. */
  dataset: Dataset;
  derived?: Derived;
}

/** An export, stored in the pieces that `openFile` reads. One of many files is a zip. */
export interface FileOutput extends Stamp {
  kind: 'file';
  group: string;
  bytes: number;
  /** Without the dot: "csv", or "pvd.zip". */
  extension: string;
}

export type Output = DataOutput | FileOutput;

export function dataOutput(dataset: Dataset, stamp: Stamp, derived?: Derived): DataOutput {
  const { signature, fingerprint } = stamp;
  const variables = [...dataset.variables, ...(derived ? [derived.vorticity, derived.q] : [])];
  const bytes = variables
    .flatMap(({ components }) => components)
    .concat(dataset.motion ?? [])
    .reduce((sum, { points, runs, encoding }) => {
      const rows = runs.reduce((count, run) => count + run.rows, 0);
      return sum + points * rows * (encoding === 'float64' ? 8 : 4);
    }, 0);
  return { kind: 'data', signature, fingerprint, group: dataset.group, bytes, dataset, derived };
}

/**
 * The dataset as the user has corrected it. Corrections made for another case may not fit this
 * one; those are left out, with a caution.
 */
export function corrected(
  { dataset, derived }: Pick<DataOutput, 'dataset' | 'derived'>,
  { calibrations = [], lengthUnit, trim = 0, derive }: Corrections,
): Dataset {
  const attached = derive === derived?.source ? derived : undefined;
  const { variables } = adjust(dataset, { derived: attached });
  const known = calibrations.filter((one) => variables.some(({ name }) => name === one.variable));
  const trims = trim === 0 || (canTrim(dataset) && trim < dataset.time.frames - 1);
  const misfits = calibrations
    .filter((one) => !known.includes(one))
    .map(({ variable }) => `There is no variable ${variable}, so its calibration is not used.`);
  if (!trims) misfits.push(`The record is too short to trim ${trim} frames, so it is left whole.`);

  const adjusted = adjust(dataset, {
    calibrations: new Map(known.map(({ variable, ...calibration }) => [variable, calibration])),
    lengthUnit,
    trim: trims ? trim : 0,
    derived: attached,
  });
  if (misfits.length === 0) return adjusted;
  const cautions = misfits.map((text): Note => ({ kind: 'caution', text }));
  return { ...adjusted, notes: [...adjusted.notes, ...cautions] };
}
