import { existsSync } from 'node:fs';
import type { Sources } from '../core/analysis/whole-calculation';
import type { Job } from '../core/jobs/pool';
import { InputError } from '../core/model/input-error';
import type { Gathered } from './gather-files';
import { openChosen } from './open-datasets';

/** What the words of a command ask to have read. */
interface Wanted {
  files: Gathered;
  /** Each the name of a dataset among the files, or else a path. */
  others: string[];
  /** They are the like of the source: they may share its name, or even its files. */
  anotherRun: boolean;
  /** How the others are read. */
  otherFlags: Map<string, string>;
  gather(path: string): Gathered;
}

/** The source is the dataset that --dataset names, or else the only one that --with does not. */
export async function openSources(
  job: Job,
  { files, others, anotherRun, otherFlags, gather }: Wanted,
  flags: Map<string, string>,
): Promise<Sources> {
  let chosen: string[] = [];
  let itself: string | undefined;
  const choose = (names: string[]): string[] => {
    const stray = others.find((other) => !names.includes(other) && !existsSync(other));
    if (stray !== undefined)
      throw refusal(`There is no dataset or path "${stray}".`, '--with', names);
    const wanted = flags.get('--dataset');
    const isPath = (other: string): boolean =>
      anotherRun && (names.length === 1 || other === wanted) && existsSync(other);
    const notPaths = others.filter((other) => !isPath(other));
    const main = sourceAmong(names, anotherRun && names.length === 1 ? [] : notPaths, wanted);
    // A run may be set against itself, as one half of its record against the other.
    if (anotherRun && notPaths.includes(main)) itself = main;
    const byName = notPaths.filter((other) => other !== itself);
    const twice = [main, ...byName].find((name, at, all) => all.indexOf(name) < at);
    if (twice !== undefined) throw repeated(twice);
    chosen = byName.filter((other) => names.includes(other));
    return [main, ...chosen];
  };
  const [source, ...named] = await openChosen(job, files, flags, choose, otherFlags);

  const all = [source, ...named];
  const sources: Sources = { source: source.dataset, others: [] };
  for (const other of others) {
    if (other === itself) {
      sources.others.push(source.dataset);
      continue;
    }
    if (chosen.includes(other)) {
      sources.others.push(named[chosen.indexOf(other)].dataset);
      continue;
    }
    const [opened] = await openChosen(job, gather(other), otherFlags, (names) => {
      if (names.length === 1) return names;
      if (anotherRun && names.includes(source.dataset.name)) return [source.dataset.name];
      throw refusal(`${other} holds several datasets, so give it as a PATH.`, '--with', names);
    });
    if (!anotherRun && opened.origins && all.some(({ origins }) => origins === opened.origins))
      throw repeated(other);
    all.push(opened);
    sources.others.push(opened.dataset);
  }
  return sources;
}

function sourceAmong(names: string[], others: string[], wanted?: string): string {
  if (wanted !== undefined) {
    if (names.includes(wanted)) return wanted;
    throw refusal(`There is no dataset "${wanted}".`, '--dataset', names);
  }
  const left = names.filter((name) => !others.includes(name));
  if (left.length === 0) throw repeated(names[0]);
  if (left.length > 1) throw refusal(`There are ${names.length} datasets.`, '--dataset', left);
  return left[0];
}

function refusal(problem: string, flag: string, names: string[]): InputError {
  const choices = names.map((name) => `\n  ${name}`).join('');
  return new InputError(`${problem} Choose one of these with ${flag}:${choices}`);
}

function repeated(name: string): InputError {
  return new InputError(`${name} would be taken twice. Leave it out of --with.`);
}
