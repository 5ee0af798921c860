#!/usr/bin/env node
import { version } from '../../package.json';
import { InputError } from '../core/model/input-error';
import { isFlag, nearest } from './arguments';
import { USAGE } from './usage';
import { isClosedPipe, print, reportFailure } from './terminal';

type Command = (words: string[]) => Promise<void>;

// Each is loaded only when it is used, which keeps the start quick.
const COMMANDS: Record<string, Command> = {
  info: async (words) => (await import('./info')).info(words),
  calc: async (words) => (await import('./calc')).calc(words),
  run: async (words) => (await import('./run')).run(words),
};

async function main(words: string[]): Promise<void> {
  const [first, ...rest] = words;
  if (first === '--version') return print(`${version}\n`);
  if (first === '--help' || first === '-h') return print(USAGE);
  if (first === undefined || isFlag(first)) return (await import('./serve')).serve(words);
  if (Object.hasOwn(COMMANDS, first)) return COMMANDS[first](rest);
  const guess = nearest(first, Object.keys(COMMANDS));
  const hint = guess ? `Did you mean ${guess}?` : 'See eddyscope --help.';
  throw new InputError(`There is no command "${first}". ${hint}`);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  // A reader such as `head` has had all that it wants, which is no failure.
  if (!isClosedPipe(error)) {
    reportFailure(error);
    process.exitCode = 1;
  }
}
