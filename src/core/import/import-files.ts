import type { Hints } from '../formats/format';
import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { isInputError } from '../model/input-error';
import { newGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import { previewOf } from './preview';
import { countPoints, readChosen } from './read-chosen';
import type { PassedOver } from './scan-task';
import { byInterest, summarise } from './summary';
import type { ReadChoice, Summary } from './summary';

export interface ImportReport {
  /** One message for each file or recording that could not be opened. */
  failures: string[];
  passedOver: PassedOver[];
}

/** How many of a dataset's points a choice would keep. */
export type CountPoints = (summary: Summary, choice: ReadChoice) => Promise<number>;

export interface ImportOptions {
  /** Files that are read only where one of the others refers to them. */
  nearby?: FileHandle[];
  hints?: Hints;
  /** Given all that was found: what to read of each, or null to leave it unread. */
  choose?(
    found: Summary[],
    count: CountPoints,
  ): (ReadChoice | null)[] | Promise<(ReadChoice | null)[]>;
  /** Ends the refusal of what does not fit. */
  waysOut?: string;
  onStart?(name: string): void;
  /** Given, for the first dataset if it is large, something to show; and null just before that goes. */
  onPreview?(preview: Dataset | null): void;
  /** Called as soon as each dataset is whole. It stays stored even if the rest is cancelled. */
  onDataset(dataset: Dataset, choice: ReadChoice): void;
}

/** A saved dataset cannot be read again with another time column or stretch, so none is offered. */
const SETTLED = { path: undefined, table: undefined, stretches: undefined };

/** Turns whatever was dropped into datasets. One bad file never costs the others. */
export async function importFiles(
  job: Job,
  handles: FileHandle[],
  options: ImportOptions,
): Promise<ImportReport> {
  const { nearby = [], hints, onPreview } = options;
  const group = newGroup('archive');
  try {
    const survey = await job.run('scanFiles', { handles, nearby, group, hints });
    const { unpacked, failures, passedOver } = survey;
    const byPath = new Map([...nearby, ...handles, ...unpacked].map((file) => [file.path, file]));
    const found = byInterest(survey.found);
    const summaries = summarise(found);
    const choices = await options.choose?.(summaries, (summary, choice) =>
      countPoints(job, found[summaries.indexOf(summary)], choice),
    );

    const first = choices?.findIndex(Boolean) ?? 0;
    for (const [index, candidate] of found.entries()) {
      const choice = choices ? choices[index] : {};
      if (!choice) continue;
      const { name } = summaries[index];
      const { saved } = candidate.recording;
      options.onStart?.(name);
      let preview: Dataset | null = null;
      try {
        const chosen = { found: candidate, summary: summaries[index], choice };
        if (onPreview && index === first) preview = await previewOf(job, chosen, byPath);
        if (preview) onPreview?.(preview);
        const dataset = await readChosen(job, chosen, byPath, options.waysOut);
        options.onDataset({ ...dataset, ...(saved && SETTLED), name }, choice);
      } catch (error) {
        if (!isInputError(error)) throw error;
        failures.push(error.message);
      } finally {
        if (preview) {
          onPreview?.(null);
          await job.storage.remove(preview.group);
        }
      }
    }
    return { failures, passedOver };
  } finally {
    await job.storage.remove(group);
  }
}
