import { expect } from 'vitest';
import { tecplot } from '../../../src/core/formats/tecplot';
import { measurePoints } from '../../../src/core/geometry/measure';
import type { Points } from '../../../src/core/model/points';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { readAll } from './text-support';

export type Contents = string | Record<string, string | Uint8Array>;

const filesOf = (contents: Contents) =>
  memoryFiles(typeof contents === 'string' ? { 'flow.dat': contents } : contents);

export async function open(contents: Contents) {
  const { recordings, failures } = await readAll(tecplot, filesOf(contents));
  expect(failures).toEqual([]);
  return recordings;
}

/** The one message that dropping the files gives. */
export async function refusal(contents: Contents) {
  const { failures } = await load(filesOf(contents));
  expect(failures).toHaveLength(1);
  return failures[0];
}

export const cellSizes = ({ mesh }: Points) => [
  ...measurePoints({ mesh: mesh!, location: 'cell' }).sizes,
];

export const XYP = 'VARIABLES = "X" "Y" "P"\n';

/** A 2 by 1 rectangle, whose four pressures count up from `first`. */
export const plate = (first: number, settings = '', left = 0) =>
  `ZONE I=2, J=2, F=BLOCK ${settings}\n${left} ${left + 2} ${left} ${left + 2}\n0 0 1 1\n${pressures(first)}`;

export const pressures = (first: number) =>
  `${[0, 1, 2, 3].map((at) => (first + at).toFixed(2)).join(' ')}\n`;

export const counting = (count: number) => Array.from({ length: count }, (_, at) => at + 1);
