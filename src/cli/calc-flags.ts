import { readFileSync, statSync } from 'node:fs';
import { flagOf } from '../core/analysis/parameter';
import type { Parameter, Settings } from '../core/analysis/parameter';
import { CALCULATIONS } from '../core/analysis/registry';
import { schemaOf } from '../core/analysis/schema';
import type { FlagKind } from './arguments';
import { READING_FLAGS } from './reading-flags';
import { systemError } from './terminal';

/** Those of every function: one that the chosen function lacks earns a note, not a refusal. */
const PARAMETERS = new Map(
  CALCULATIONS.flatMap((calculation) => Object.entries(schemaOf(calculation))),
);

export const CALC_FLAGS = new Map<string, FlagKind>([
  ['--function', 'value'],
  ['--dataset', 'value'],
  ['--out', 'value'],
  ...READING_FLAGS,
  ...[...PARAMETERS].map(([key, parameter]) => [flagOf(key), kindOf(parameter)] as const),
]);

function kindOf({ control: { kind } }: Parameter): FlagKind {
  return kind === 'switch' || kind === 'list' ? kind : 'value';
}

export function settingsOf(flags: Map<string, string>): Settings {
  const settings: Settings = {};
  for (const [key, { control }] of PARAMETERS) {
    const text = flags.get(flagOf(key));
    if (text === undefined) continue;
    settings[key] = control.kind === 'contour' ? typedOrInFile(text) : text;
  }
  return settings;
}

const MOST_FILE_BYTES = 2 ** 24;

function typedOrInFile(text: string): string {
  // Typed corners have semicolons or line ends between them, which a path all but never has.
  if (/[;\n]/.test(text)) return text;
  try {
    if (statSync(text).size > MOST_FILE_BYTES) throw new Error('it is too large to be one');
    const content = readFileSync(text, 'utf8');
    // An empty setting would mean no contour at all, and so select everything.
    if (!content.trim()) throw new Error('it is empty');
    return content;
  } catch (error) {
    throw systemError(`The contour file "${text}"`, 'read', error);
  }
}
