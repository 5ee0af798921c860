// The ways in which solvers head their columns.

import type { Line } from '../text/lines';
import { namesAxis, parseLabel, type Label } from './names';

const SATURNE_TITLES = /^#COLUMN_TITLES:/;
/** Fluent puts its quoted names in parentheses, and SU2's Tecplot form puts them after a keyword. */
const FLUENT_NAMES = /^\s*\((".*")\)\s*$/;
const SU2_KEYWORD = /^\s*VARIABLES\s*=\s*/i;
const STAR_MONITOR = /^(.+?)(?: Monitor: (.+)|( Monitor \d+): (.+)|: (\1))$/i;
/** SU2's residuals: "rms[Rho]" and "max[k]" have a field in their brackets, not a unit. */
const SU2_RESIDUAL = /^(rel|avg|cauchy)?(rms|max|bgs|cauchy|res\w*)\[[^\]]+\]$/i;

/** A header line without whatever a solver writes around the names. */
export function bareNames(line: string): string {
  return line.replace(FLUENT_NAMES, '$1').replace(SU2_KEYWORD, '');
}

/** Code_Saturne's .dat files list their columns among many other comments, between bars. */
export function saturneHeader(preamble: Line[]): { line: Line; labels: Label[] } | undefined {
  const line = preamble.find(({ text }) => SATURNE_TITLES.test(text));
  if (!line) return undefined;
  const names = line.text
    .replace(SATURNE_TITLES, '')
    .split('|')
    .map((name) => name.trim());
  return { line, labels: names.map((name) => ({ name, unit: name === 't' ? 's' : '' })) };
}

/** A heading of the header `line`, as a name and a unit. */
export function labelOf(cell: string, line: string): Label {
  // A spreadsheet takes SU2's padded quotes for part of the name, and quotes them again.
  const heading = cell.replace(/^"([^"]*)"$/, '$1');
  // In Fluent's "velocity(in)", the parentheses hold a surface.
  const isPlace = FLUENT_NAMES.test(line) && /\S\(.*\)$/.test(heading);
  const isResidual = SU2_RESIDUAL.test(heading) && /iter/i.test(line);
  if (isPlace || isResidual) return { name: heading, unit: '' };

  // STAR-CCM+ writes "<monitor> Monitor: <quantity> (<unit>)", for the time axis too.
  const label = parseLabel(heading);
  const [, monitor, plain, number = '', numbered, repeated] = STAR_MONITOR.exec(label.name) ?? [];
  if (!monitor) return label;
  const quantity = plain ?? numbered ?? repeated;
  const isAxis = namesAxis(quantity) && !/^frequency$/i.test(quantity);
  return { ...label, name: isAxis ? quantity : monitor + number };
}
