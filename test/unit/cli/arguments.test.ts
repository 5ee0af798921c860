import { expect, it } from 'vitest';
import { parseArguments } from '../../../src/cli/arguments';
import { CALC_FLAGS } from '../../../src/cli/calc-flags';
import { READING_FLAGS } from '../../../src/cli/reading-flags';
import { flagOf } from '../../../src/core/analysis/parameter';
import { CALCULATIONS } from '../../../src/core/analysis/registry';
import { schemaOf } from '../../../src/core/analysis/schema';

const parse = (line: string) => parseArguments(line.split(' '), CALC_FLAGS);

it.each([
  ['a --crop -1,0,0,1,1,1 b', { '--crop': '-1,0,0,1,1,1' }, ['a', 'b']],
  ['--dataset=x=1 --time-step=1e-4', { '--dataset': 'x=1', '--time-step': '1e-4' }, []],
  ['--shell a', { '--shell': 'true' }, ['a']],
  ['--no-shell --end-disc=false', { '--shell': 'false', '--end-disc': 'false' }, []],
  ['--shell false', { '--shell': 'false' }, []],
  [
    '--variable p --variable U.x --width 8 --width 16',
    { '--variable': 'p,U.x', '--width': '16' },
    [],
  ],
  ['-0.5 -- --width', {}, ['-0.5', '--width']],
])('reads %s', (line, flags, paths) => {
  expect(parse(line)).toEqual({ flags: new Map(Object.entries(flags)), paths });
});

it.each([
  ['--widht 8', 'There is no flag --widht. Did you mean --width?'],
  ['--varia p', 'Did you mean --variable?'],
  ['--timeStep 1', 'Did you mean --time-step?'],
  ['--zzzzzzzz', 'See --help.'],
  ['--no-width', 'There is no flag --no-width.'],
  ['--width --window hann', '--width needs a value.'],
  ['--density=', '--density needs a value.'],
  ['--shell=yes', '--shell is true or false, not "yes".'],
  ['--no-shell=true', '--no-shell takes no value.'],
])('refuses %s', (line, message) => expect(() => parse(line)).toThrow(message));

// All functions share one table of flags, so a new one could otherwise change how another is read.
it('gives a flag the same kind of control in every function, and no other use', () => {
  const parameters = CALCULATIONS.flatMap((calculation) => Object.entries(schemaOf(calculation)));
  const byFlag = Map.groupBy(parameters, ([key]) => flagOf(key));
  const mixed = [...byFlag].filter(
    ([, uses]) => new Set(uses.map(([, { control }]) => control.kind)).size > 1,
  );
  expect(mixed.map(([flag]) => flag)).toEqual([]);
  const own = [
    '--function',
    '--dataset',
    '--preset',
    '--out',
    '--help',
    ...READING_FLAGS.map(([flag]) => flag),
  ];
  expect(own.filter((flag) => byFlag.has(flag))).toEqual([]);
});
