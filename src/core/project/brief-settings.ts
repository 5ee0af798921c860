// Settings as they are shown to the user, where they are not being edited.

import type { Settings } from '../analysis/parameter';
import { formatCount } from '../model/format-number';
import { otherIds } from './nodes';
import type { CalculationNode, Project } from './nodes';
import { fullName } from './tree';

const MOST_LETTERS = 60;
const NUMBER = /(^|[\s,;:])[-+]?\.?\d/;

export const REMOVED_DATASET = 'a removed dataset';

/** With names in place of the ids of other datasets. */
export function namedSettings(project: Project, node: CalculationNode): Settings {
  const names = otherIds(node).map((id) => fullName(project, id) || REMOVED_DATASET);
  return names.length > 0 ? { ...node.settings, with: names.join(', ') } : node.settings;
}

/** "36 rows" for a table that is too long to show. Headings and comments do not count. */
export function tableSummary(text: string): string | undefined {
  const table = text.trim();
  const hasLines = table.includes('\n');
  if (!hasLines && (table.length <= MOST_LETTERS || !table.includes(';'))) return undefined;
  const lines = table.split(hasLines ? '\n' : ';');
  const rows = lines.filter((line) => NUMBER.test(line) && !/^\s*[#%!]/.test(line));
  return formatCount(rows.length, 'row');
}
