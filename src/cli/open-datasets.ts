import { lackingNames, velocitiesOf } from '../core/derived/applies';
import { withDerived } from '../core/derived/attach';
import { deriveVortices } from '../core/derived/vortex';
import { importFiles } from '../core/import/import-files';
import type { ImportOptions, ImportReport } from '../core/import/import-files';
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

/** The dataset that --dataset names, or else the only one with values. No other's are read. */
export async function openOne(job: Job, files: Gathered, flags: Flags): Promise<Dataset> {
  const wanted = flags.get('--dataset');
  const choice = choiceOf(flags);
  let names: string[] = [];
  let chosen: string | undefined;
  const datasets: Dataset[] = [];
  const report = await read(job, files, flags, {
    choose(found) {
      names = found.filter(({ variables }) => variables.length > 0).map(({ name }) => name);
      if (found.length > 0 && names.length === 0) {
        throw new InputError(
          `${found[0].name} is geometry alone, with no values to calculate from.`,
        );
      }
      chosen = names.find((name) => (wanted === undefined ? names.length === 1 : name === wanted));
      return found.map(({ name }) => (name === chosen ? choice : null));
    },
    onDataset: (dataset) => datasets.push(dataset),
  });
  announce(report, chosen === undefined ? names.length > 0 : datasets.length > 0);
  if (datasets.length > 0) return deriveOnDemand(job, datasets[0], flags);
  const problem =
    wanted === undefined
      ? `There are ${names.length} datasets.`
      : `There is no dataset "${wanted}".`;
  const choices = names.map((name) => `\n  ${name}`).join('');
  throw new InputError(`${problem} Choose one of these with --dataset:${choices}`);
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
