import { eddy } from './eddy';
import { ensight } from './ensight';
import type { Format } from './format';
import { openfoamProbes } from './openfoam-probes';
import { stl } from './stl';
import { table } from './table';

/** Asked in this order, so the most particular formats come first. */
export const FORMATS: Format[] = [
  eddy,
  ensight,
  openfoamProbes,
  stl,
  // Last, because so much text passes for a table.
  table,
];

export function formatNamed(name: string): Format {
  const format = FORMATS.find((candidate) => candidate.name === name);
  if (!format) throw new RangeError(`There is no format called ${name}.`);
  return format;
}
