import { lackingNames, velocitiesOf } from '../core/derived/applies';
import { withDerived } from '../core/derived/attach';
import { deriveVortices } from '../core/derived/vortex';
import { importFiles } from '../core/import/import-files';
import type { ImportOptions, ImportReport } from '../core/import/import-files';
import type { Summary } from '../core/import/summary';
import type { Job } from '../core/jobs/pool';
import type { Dataset } from '../core/model/dataset';
import { formatCount } from '../core/model/format-number';
import { InputError } from '../core/model/input-error';
import type { Gathered } from './gather-files';
import { adjustByFlags, choiceOf, hintsOf, WAYS_OUT } from './reading-flags';
import { progress, tell } from './terminal';

type Flags = Map<string, string>;

/** A solver's case holds hundreds of files that are not data. */
const MOST_LISTED = 5;

/** Hands over each dataset in turn. */
export async function openAll(
  job: Job,
  files: Gathered,
  flags: Flags,
  onDataset: (dataset: Dataset) => void,
): Promise<void> {
  const choice = choiceOf(flags);
  let opened = 0;
  const report = await read(job, files, flags, {
    choose: (found) => found.map(() => choice),
    onDataset(dataset) {
      opened++;
      onDataset(adjustByFlags(dataset, flags));
    },
  });
  announce(report, opened > 0);
}

/** A dataset, and the files that it was read from. */
interface Opened {
  dataset: Dataset;
  origins: string;
}

/**
 * Reads the datasets that `choose` picks from the names of those with values, in its order. No
 * other's values are read. It may refuse, with an `InputError`.
 */
export async function openChosen(
  job: Job,
  files: Gathered,
  flags: Flags,
  choose: (names: string[]) => string[],
  flagsForOthers: Flags = flags,
): Promise<Opened[]> {
  const choices = [choiceOf(flags), choiceOf(flagsForOthers)];
  let chosen: Summary[] = [];
  let refusal: unknown;
  const datasets = new Map<string, Dataset>();
  const report = await read(job, files, flags, {
    choose(found) {
      const usable = found.filter(({ variables }) => variables.length > 0);
      if (found.length > 0 && usable.length === 0) {
        throw new InputError(
          `${found[0].name} is geometry alone, with no values to calculate from.`,
        );
      }
      try {
        const names = usable.length > 0 ? choose(usable.map(({ name }) => name)) : [];
        chosen = names.flatMap((name) => usable.find((one) => one.name === name) ?? []);
      } catch (error) {
        // What was left out may be the very reason, so that is said first.
        refusal = error;
      }
      return found.map((summary) =>
        chosen.includes(summary) ? choices[summary === chosen[0] ? 0 : 1] : null,
      );
    },
    onDataset: (dataset) => datasets.set(dataset.name, dataset),
  });
  announce(report, Boolean(refusal) || datasets.size > 0);
  if (refusal) throw refusal;

  const opened: Opened[] = [];
  for (const { name, files: paths } of chosen) {
    const dataset = datasets.get(name);
    if (!dataset) throw new InputError(`${name} could not be read.`);
    const own = new Set(paths);
    const origins = files.handles.filter(({ path }) => own.has(path)).map(({ origin }) => origin);
    opened.push({
      dataset: await deriveOnDemand(job, dataset, opened.length === 0 ? flags : flagsForOthers),
      origins: origins.sort().join('\n'),
    });
  }
  return opened;
}

/** The adjusted dataset, with vorticity and Q if --variable names one that the files lack. */
async function deriveOnDemand(job: Job, original: Dataset, flags: Flags): Promise<Dataset> {
  const list = flags.get('--variable') ?? '';
  const named = list.split(',').map((name) => name.trim().split('.')[0]);
  const wanted = lackingNames(original).find((name) => named.includes(name));
  if (!wanted) return adjustByFlags(original, flags);
  const [velocity] = velocitiesOf(original);
  if (!velocity)
    throw new InputError(
      `${original.name} has no ${wanted}, and no velocity vector to derive it from.`,
    );
  // A unit or a calibration says what is in the files, which here is the velocity.
  const dataset = adjustByFlags(
    original,
    new Map(flags).set('--variable', `${list},${velocity.name}.x`),
  );
  progress.start(`Deriving vorticity and Q from ${velocity.name}`);
  // The lengths are already corrected, while `withDerived` applies the calibration.
  return withDerived(dataset, await deriveVortices(job, dataset, velocity), 1);
}

async function read(
  job: Job,
  files: Gathered,
  flags: Flags,
  options: ImportOptions,
): Promise<ImportReport> {
  progress.start('Looking through the files');
  const report = await importFiles(job, files.handles, {
    ...options,
    nearby: await files.nearby(),
    hints: hintsOf(flags),
    waysOut: WAYS_OUT,
    onStart: (name) => progress.start(`Reading ${name}`),
  });
  return { ...report, failures: [...files.failures, ...report.failures] };
}

/** Warns of what was left out, or fails with the reasons if that was everything. */
function announce({ failures, passedOver }: ImportReport, anyUsable: boolean): void {
  const reasons = passedOver
    .toSorted((a, b) => Number(b.known) - Number(a.known))
    .slice(0, MOST_LISTED)
    .map(({ path, reason }) => `${path}: ${reason}`);
  const unlisted = passedOver.length - reasons.length;
  if (unlisted > 0) reasons.push(`${formatCount(unlisted, 'other file')} passed over.`);
  if (anyUsable) {
    for (const failure of failures) tell('warning', failure);
    for (const reason of reasons) tell('skipped', reason);
    return;
  }
  const details = [...failures, ...reasons];
  if (details.length === 0) details.push('There are no data files there.');
  throw new InputError(['Nothing could be opened.', ...details].join('\n  '));
}
