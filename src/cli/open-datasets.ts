import { importFiles } from '../core/import/import-files';
import type { ImportEvents, ImportReport } from '../core/import/import-files';
import type { Job } from '../core/jobs/pool';
import type { Dataset } from '../core/model/dataset';
import { formatCount } from '../core/model/format-number';
import { InputError } from '../core/model/input-error';
import type { Gathered } from './gather-files';
import { progress, tell } from './terminal';

/** A solver's case holds hundreds of files that are not data. */
const MOST_LISTED = 5;

/** Hands over each dataset in turn. */
export async function openAll(
  job: Job,
  files: Gathered,
  onDataset: (dataset: Dataset) => void,
): Promise<void> {
  let opened = 0;
  const report = await read(job, files, {
    choose: distinctNames,
    onDataset(dataset) {
      opened++;
      onDataset(dataset);
    },
  });
  announce(report, opened > 0);
}

/** The dataset with this name, or else the only one. No other's values are read. */
export async function openOne(job: Job, files: Gathered, wanted?: string): Promise<Dataset> {
  let names: string[] = [];
  let chosen: string | undefined;
  const datasets: Dataset[] = [];
  const report = await read(job, files, {
    choose(found) {
      names = distinctNames(found);
      chosen = names.find((name) => (wanted === undefined ? names.length === 1 : name === wanted));
      return names.map((name) => (name === chosen ? name : null));
    },
    onDataset: (dataset) => datasets.push(dataset),
  });
  announce(report, chosen === undefined ? names.length > 0 : datasets.length > 0);
  if (datasets.length > 0) return datasets[0];
  const problem =
    wanted === undefined
      ? `There are ${names.length} datasets.`
      : `There is no dataset "${wanted}".`;
  const choices = names.map((name) => `\n  ${name}`).join('');
  throw new InputError(`${problem} Choose one of these with --dataset:${choices}`);
}

async function read(job: Job, files: Gathered, events: ImportEvents): Promise<ImportReport> {
  progress.start('Looking through the files');
  const onStart = (name: string): void => progress.start(`Reading ${name}`);
  const report = await importFiles(job, files.handles, { ...events, onStart }, files.nearby);
  return { ...report, failures: [...files.failures, ...report.failures] };
}

/** Warns of what was left out, or fails with the reasons if that was everything. */
function announce({ failures, passedOver }: ImportReport, anyUsable: boolean): void {
  const reasons = passedOver.slice(0, MOST_LISTED).map(({ path, reason }) => `${path}: ${reason}`);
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

/** A repeated name gets a number, as in the app, so that --dataset can tell them apart. */
function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let distinct = name;
    for (let copy = 2; taken.has(distinct); copy++) distinct = `${name} ${copy}`;
    taken.add(distinct);
    return distinct;
  });
}
