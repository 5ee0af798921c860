// The flags that correct how files are read, as the app's inspector does.

import type { Hints } from '../core/formats/format';
import { adjust, calibrationAsRead } from '../core/import/adjust';
import type { Calibration } from '../core/import/adjust';
import { parseChoice } from '../core/import/choice-text';
import type { ChoiceText } from '../core/import/choice-text';
import type { ReadChoice } from '../core/import/summary';
import type { Dataset, Variable } from '../core/model/dataset';
import { InputError } from '../core/model/input-error';
import { defaultScalar, scalarsOf } from '../core/model/scalar';
import { parseNumber, splitNames } from '../core/model/typed-text';
import type { FlagKind } from './arguments';

type Flags = Map<string, string>;

export const READING_HELP: [usage: string, help: string][] = [
  ['--time-column NAME|none', "A table's time column, where the guess is wrong."],
  ['--time-unit UNIT|steps', "That column's unit, such as ms."],
  [
    '--stretch N',
    'In a record with gaps, the unbroken stretch to read, from 1. Default: the longest.',
  ],
  ['--unit UNIT', 'The unit that the variable was really written in, such as kPa.'],
  [
    '--calibration FACTOR',
    "What 1 in the files stands for, in that unit: a recording's Pa per unit.",
  ],
  [
    '--length-unit UNIT',
    'The unit that positions were written in, where the files do not say. Default: m.',
  ],
  ['--read-variables NAMES', 'The only variables to read and store, such as p,U.'],
  ['--read-frames FIRST-LAST', 'The only frames to read, from 0. Add /2 for every second one.'],
  [
    '--read-crop BOX',
    "Stores only the elements centred in x,y,z,x,y,z, in the files' own lengths.",
  ],
  ['--read-subsample LEVEL', 'Stores signals averaged over cells 2^LEVEL times coarser.'],
];

export const WAYS_OUT =
  'Read less with --read-crop, --read-subsample, --read-frames or --read-variables, ' +
  'or set TMPDIR to a folder with room.';

export const READING_FLAGS = READING_HELP.map(([usage]): [string, FlagKind] => [
  usage.split(' ')[0],
  'value',
]);

export function hintsOf(flags: Flags): Hints {
  const timeColumn = flags.get('--time-column');
  return {
    timeColumn: timeColumn === 'none' ? '' : timeColumn,
    timeUnit: flags.get('--time-unit'),
  };
}

export function choiceOf(flags: Flags): ReadChoice {
  const flag = (key: string): string => `--read-${key}`;
  const given = (key: keyof ChoiceText): string => flags.get(flag(key)) ?? '';
  const text = {
    variables: given('variables'),
    frames: given('frames'),
    crop: given('crop'),
    subsample: given('subsample'),
  };
  const stretch = flags.get('--stretch');
  return {
    ...parseChoice(text, flag),
    stretch:
      stretch === undefined ? undefined : parseNumber(stretch, { whole: true, least: 1 }) - 1,
  };
}

/** What narrows or rescales the source would cut, renumber or falsify a reference from elsewhere. */
export function flagsForReference(flags: Flags): Flags {
  const isForSource = (flag: string): boolean =>
    flag.startsWith('--read-') || ['--unit', '--calibration', '--variable'].includes(flag);
  const kept = new Map([...flags].filter(([flag]) => !isForSource(flag)));
  const variable = flags.get('--reference-variable');
  return variable === undefined ? kept : kept.set('--variable', variable);
}

/** A unit or a calibration is for the variables of --variable, or else the default one. */
export function adjustByFlags(dataset: Dataset, flags: Flags): Dataset {
  const [unit, factor] = [flags.get('--unit'), flags.get('--calibration')];
  const calibrations = new Map<string, Calibration>();
  if (unit !== undefined || factor !== undefined) {
    if (factor !== undefined && parseNumber(factor) === 0)
      throw new InputError('--calibration cannot be 0.');
    for (const variable of chosenVariables(dataset, flags.get('--variable'))) {
      calibrations.set(variable.name, {
        factor: parseNumber(factor ?? '1'),
        unit: unit ?? calibrationAsRead(variable).unit,
      });
    }
  }
  return adjust(dataset, { calibrations, lengthUnit: flags.get('--length-unit') });
}

function chosenVariables(dataset: Dataset, names: string | undefined): Variable[] {
  const scalars = scalarsOf(dataset);
  if (scalars.length === 0) return [];
  if (names === undefined) return [defaultScalar(scalars).variable];
  const listed = [names, ...splitNames(names)];
  return scalars.filter(({ name }) => listed.includes(name)).map(({ variable }) => variable);
}
