import { extname } from 'node:path';
import { EXPORTERS } from '../core/export';
import type { Exporter } from '../core/export';
import { InputError } from '../core/model/input-error';

export const EXTENSIONS = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
  EXPORTERS.map(({ extension }) => `.${extension}`),
);

/** By the extension of the file. */
export function exporterFor(path: string): Exporter {
  const wanted = extname(path).slice(1).toLowerCase();
  const exporter = EXPORTERS.find(({ extension }) => extension === wanted);
  if (exporter) return exporter;
  throw new InputError(`--out needs a name that ends in ${EXTENSIONS}, not "${path}".`);
}
