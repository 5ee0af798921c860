import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { calculate } from '../core/analysis/calculate';
import { isSourceless, takesReference } from '../core/analysis/calculation';
import { flagOf, SettingError } from '../core/analysis/parameter';
import { CALCULATIONS, calculationNamed } from '../core/analysis/registry';
import { NO_SOURCE } from '../core/analysis/whole-calculation';
import { CSV } from '../core/export';
import type { Job, Pool } from '../core/jobs/pool';
import type { Dataset } from '../core/model/dataset';
import { InputError } from '../core/model/input-error';
import { splitNames } from '../core/model/typed-text';
import { parseArguments } from './arguments';
import { CALC_FLAGS, settingsOf } from './calc-flags';
import { functionHelp, overviewHelp } from './calc-help';
import { exporterFor } from './exporter';
import { gatherFiles } from './gather-files';
import type { Gathered } from './gather-files';
import { openSources } from './open-sources';
import { folderBeside, replaceFile, replaceFolder } from './replace';
import { flagsForReference, READING_FLAGS } from './reading-flags';
import { choosePreset } from './preset';
import { runJobs } from './run-job';
import type { RunJob } from './run-job';
import { print, progress, tell } from './terminal';

export function calc(words: string[]): Promise<void> {
  return runJobs((run, pool) => calcOn(words, run, pool));
}

async function calcOn(words: string[], runJob: RunJob, pool: Pool): Promise<void> {
  const { paths, flags } = parseArguments(words, CALC_FLAGS);
  const name = flags.get('--function');
  if (name === undefined && (flags.has('--help') || !flags.has('--preset'))) {
    if (flags.has('--help')) return print(overviewHelp());
    const names = CALCULATIONS.map((calculation) => calculation.name).join(', ');
    throw new InputError(`Choose a --function from: ${names}.`);
  }
  const calculation = name === undefined ? undefined : calculationNamed(name);
  if (calculation && flags.has('--help')) return print(functionHelp(calculation));

  const out = flags.get('--out');
  const exporter = out === undefined ? CSV : exporterFor(out);
  const settings = settingsOf(flags);
  const outputs = out === undefined ? [] : 'write' in exporter ? [out] : [out, folderBeside(out)];
  // The threads start while the folders are listed.
  pool.warm();
  const sourceless = calculation && isSourceless(calculation);
  if (sourceless) refuseFiles(calculation.name, paths, flags);
  const files = sourceless ? undefined : gatherInputs(paths, outputs);
  const isIdle = calculation && !calculation.parameters.with;
  const further = isIdle ? [] : splitNames(flags.get('--with') ?? '');
  const control = calculation?.parameters.with?.control;
  const anotherRun = control?.kind === 'datasets' && Boolean(control.anotherRun);
  const otherFlags = calculation && takesReference(calculation) ? flagsForReference(flags) : flags;
  const gather = (path: string): Gathered => gatherInputs([path], outputs);

  const produce = <T>(write: (job: Job, result: Dataset) => Promise<T>): Promise<T> =>
    runJob(async (job) => {
      const { source: opened, others } = files
        ? await openSources(job, { files, others: further, anotherRun, otherFlags, gather }, flags)
        : { source: NO_SOURCE, others: [] };
      const [source, request] = choosePreset(opened, flags, settings);
      progress.start(`Calculating ${request.function}`);
      const result = await calculate(job, source, request, others).catch(blameFlag);
      for (const { group } of files ? [source, ...others] : []) await job.storage.remove(group);
      explain(result);
      // Lines that go to a terminal, or to a pager on one, would be mixed up with the progress.
      if (out !== undefined) progress.start(`Writing ${out}`);
      return write(job, result);
    });

  if (out === undefined) return produce((job, result) => CSV.write(job, result, print));
  if ('write' in exporter) {
    return replaceFile(out, (sink) =>
      produce((job, result) =>
        exporter.write(job, result, sink, progress.advance, ({ kind, text }) => tell(kind, text)),
      ),
    );
  }
  return replaceFolder(out, async (folder) => {
    const index = await produce((job, result) =>
      exporter.writeFolder(job, result, folder, progress.advance),
    );
    for (const { kind, text } of index.notes) tell(kind, text);
    return index.text;
  });
}

function refuseFiles(name: string, paths: string[], flags: Map<string, string>): void {
  const given = ['--dataset', '--preset', ...READING_FLAGS.map(([flag]) => flag)].filter((flag) =>
    flags.has(flag),
  );
  const [stray] = [...paths, ...given];
  if (stray !== undefined)
    throw new InputError(
      `${name} starts from its settings and reads no files. Leave out ${stray}.`,
    );
}

/** Leaves out an earlier output in an input folder, so that a command can be run twice. */
function gatherInputs(paths: string[], outputs: string[]): Gathered {
  const files = gatherFiles(paths);
  const targets = outputs.filter(existsSync).map((output) => realpathSync.native(output));
  if (targets.length === 0) return files;
  const isOutput = (path: unknown): boolean => {
    const real = realpathSync.native(path as string);
    return targets.includes(real) || targets.includes(dirname(real));
  };
  // Resolving every frame's path would take as long as listing them.
  const names = [...outputs, ...targets].map((target) => basename(target));
  const mayBeOutput = (path: string): boolean => names.some((name) => path.includes(name));
  const input = paths.find(isOutput);
  if (input) throw new InputError(`--out would overwrite the input, ${input}.`);
  return {
    ...files,
    handles: files.handles.filter(
      ({ origin }) => !(mayBeOutput(origin as string) && isOutput(origin)),
    ),
  };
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
