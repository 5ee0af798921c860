import { existsSync, realpathSync } from 'node:fs';
import { calculate } from '../core/analysis/calculate';
import { flagOf, SettingError } from '../core/analysis/parameter';
import { CALCULATIONS, calculationNamed } from '../core/analysis/registry';
import type { Sink } from '../core/export/stream';
import type { Dataset } from '../core/model/dataset';
import { InputError } from '../core/model/input-error';
import { parseArguments } from './arguments';
import { CALC_FLAGS, settingsOf } from './calc-flags';
import { functionHelp, overviewHelp } from './calc-help';
import { gatherFiles } from './gather-files';
import type { Gathered } from './gather-files';
import { openOne } from './open-datasets';
import { exporterFor, replaceFile } from './output';
import { runJob } from './run-job';
import { print, progress, tell } from './terminal';

export async function calc(words: string[]): Promise<void> {
  const { paths, flags } = parseArguments(words, CALC_FLAGS);
  const name = flags.get('--function');
  if (name === undefined) {
    if (flags.has('--help')) return print(overviewHelp());
    const names = CALCULATIONS.map((calculation) => calculation.name).join(', ');
    throw new InputError(`Choose a --function from: ${names}.`);
  }
  const calculation = calculationNamed(name);
  if (flags.has('--help')) return print(functionHelp(calculation));

  const out = flags.get('--out');
  const exporter = exporterFor(out);
  const request = { function: name, settings: settingsOf(flags) };
  const files = gatherInputs(paths, out);

  const produce = (sink: Sink): Promise<void> =>
    runJob(async (job) => {
      const source = await openOne(job, files, flags);
      progress.start(`Calculating ${name}`);
      const result = await calculate(job, source, request).catch(blameFlag);
      await job.storage.remove(source.group);
      explain(result);
      // Lines that go to a terminal, or to a pager on one, would be mixed up with the progress.
      if (out !== undefined) progress.start(`Writing ${out}`);
      await exporter.write(job, result, sink, out === undefined ? undefined : progress.advance);
    });
  await (out === undefined ? produce(print) : replaceFile(out, produce));
}

/** Leaves out an earlier output in an input folder, so that a command can be run twice. */
function gatherInputs(paths: string[], out: string | undefined): Gathered {
  const files = gatherFiles(paths);
  if (out === undefined || !existsSync(out)) return files;
  const target = realpathSync.native(out);
  const isOutput = (path: unknown): boolean => realpathSync.native(path as string) === target;
  if (paths.some(isOutput)) throw new InputError(`--out would overwrite the input, ${out}.`);
  return { ...files, handles: files.handles.filter(({ origin }) => !isOutput(origin)) };
}

function blameFlag(error: unknown): never {
  if (!(error instanceof SettingError)) throw error;
  throw new InputError(`${error.message} (${flagOf(error.key)})`);
}

/** The table has no column for units, so they are said here. */
function explain({ notes, variables }: Dataset): void {
  for (const { kind, text } of notes) tell(kind, text);
  const units = variables.map(({ name, unit }) => `${name} ${unit ? `in ${unit}` : 'has no unit'}`);
  tell('units', `${units.join('; ')}.`);
}
