import { readFileSync, statSync } from 'node:fs';
import { flagOf } from '../core/analysis/parameter';
import type { Parameter, Settings } from '../core/analysis/parameter';
import { CALCULATIONS } from '../core/analysis/registry';
import { schemaOf } from '../core/analysis/schema';
import { decode, detectEncoding } from '../core/formats/text/encoding';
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
  ['--preset', 'value'],
  ['--out', 'value'],
  ...READING_FLAGS,
  ...[...PARAMETERS].map(([key, parameter]) => [flagOf(key), kindOf(parameter)] as const),
]);

function kindOf({ control: { kind } }: Parameter): FlagKind {
  if (kind === 'datasets') return 'list';
  return kind === 'switch' || kind === 'list' ? kind : 'value';
}

export function settingsOf(flags: Map<string, string>): Settings {
  const settings: Settings = {};
  for (const [key, { control, label }] of PARAMETERS) {
    const text = flags.get(flagOf(key));
    if (text === undefined) continue;
    const mayBeFile = control.kind === 'contour' || control.kind === 'table';
    settings[key] = mayBeFile ? typedOrInFile(text, label.toLowerCase()) : text;
  }
  return settings;
}

const MOST_FILE_BYTES = 2 ** 24;

/** Typed rows have semicolons or line ends between them, or are one row of numbers. */
const TYPED = /[;\n]|^([^:/\\]+:)?\s*[-+.\d][-+.\de]*([\s,]+[-+.\de]+)+\s*$/i;

function typedOrInFile(text: string, what: string): string {
  if (TYPED.test(text)) return text;
  try {
    if (statSync(text).size > MOST_FILE_BYTES) throw new Error('it is too large to be one');
    const bytes = readFileSync(text);
    const content = decode(bytes, detectEncoding(bytes));
    // An empty setting would mean the default, such as no contour, and so select everything.
    if (!content.trim()) throw new Error('it is empty');
    return content;
  } catch (error) {
    throw systemError(`The ${what} file "${text}"`, 'read', error);
  }
}
