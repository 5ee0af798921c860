import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { isInputError } from '../model/input-error';
import { newGroup } from '../store/storage';
import type { FileHandle } from './file-handle';
import { importRecording } from './import-recording';
import type { PassedOver } from './scan-task';

export interface ImportReport {
  /** One message for each file or recording that could not be opened. */
  failures: string[];
  passedOver: PassedOver[];
}

export interface ImportEvents {
  onStart?(name: string): void;
  /** Called as soon as each dataset is whole. It stays stored even if the rest is cancelled. */
  onDataset(dataset: Dataset): void;
}

/** Turns whatever was dropped into datasets. One bad file never costs the others. */
export async function importFiles(
  job: Job,
  handles: FileHandle[],
  events: ImportEvents,
): Promise<ImportReport> {
  const group = newGroup('archive');
  try {
    const { found, unpacked, failures, passedOver } = await job.run('scanFiles', {
      handles,
      group,
    });
    const byPath = new Map([...handles, ...unpacked].map((handle) => [handle.path, handle]));
    for (const candidate of found) {
      events.onStart?.(candidate.recording.name);
      try {
        events.onDataset(await importRecording(job, candidate, byPath));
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
