import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { isInputError } from '../model/input-error';
import { newGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import { importRecording } from './import-recording';
import { restoreDataset } from './restore-dataset';
import type { PassedOver } from './scan-task';

export interface ImportReport {
  /** One message for each file or recording that could not be opened. */
  failures: string[];
  passedOver: PassedOver[];
}

export interface ImportEvents {
  /** Given the names of all that was found: the name to open each under, or null to leave it unread. */
  choose?(names: string[]): (string | null)[];
  onStart?(name: string): void;
  /** Called as soon as each dataset is whole. It stays stored even if the rest is cancelled. */
  onDataset(dataset: Dataset): void;
}

/**
 * Turns whatever was dropped into datasets. One bad file never costs the others. `nearby` files are
 * read only where one of the others refers to them.
 */
export async function importFiles(
  job: Job,
  handles: FileHandle[],
  events: ImportEvents,
  nearby: FileHandle[] = [],
): Promise<ImportReport> {
  const group = newGroup('archive');
  try {
    const { found, unpacked, failures, passedOver } = await job.run('scanFiles', {
      handles,
      nearby,
      group,
    });
    const byPath = new Map([...nearby, ...handles, ...unpacked].map((file) => [file.path, file]));
    const names = found.map(({ recording }) => recording.name);
    for (const [index, name] of (events.choose?.(names) ?? names).entries()) {
      if (name === null) continue;
      events.onStart?.(name);
      const candidate = found[index];
      const { saved } = candidate.recording;
      try {
        const dataset = await (saved
          ? restoreDataset(job, candidate, saved, byPath)
          : importRecording(job, candidate, byPath));
        events.onDataset({ ...dataset, name });
      } catch (error) {
        if (!isInputError(error)) throw error;
        failures.push(error.message);
      }
    }
    return { failures, passedOver };
  } finally {
    await job.storage.remove(group);
  }
}
