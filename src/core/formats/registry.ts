import { eddy } from './eddy';
import { ensight } from './ensight';
import type { Format } from './format';
import { openfoamProbes } from './openfoam-probes';
import { table } from './table';

/** Asked in this order, so the most particular formats come first. */
export const FORMATS: Format[] = [eddy, ensight, openfoamProbes, table];

/** Those whose files name other files, without which they cannot be read. */
export const FORMATS_WITH_COMPANIONS: Format[] = [ensight];

export function formatNamed(name: string): Format {
  const format = FORMATS.find((candidate) => candidate.name === name);
  if (!format) throw new RangeError(`There is no format called ${name}.`);
  return format;
}
