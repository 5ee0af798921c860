import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { writeCsv } from './csv';
import { writeEddy } from './eddy';
import type { Progress, Sink } from './stream';

export interface Exporter {
  name: string;
  /** Without the dot. */
  extension: string;
  /** Streams the file. `sink` gets one piece at a time, and may keep it. */
  write(job: Job, dataset: Dataset, sink: Sink, onProgress?: Progress): Promise<void>;
}

export const EXPORTERS: Exporter[] = [
  { name: 'CSV', extension: 'csv', write: writeCsv },
  { name: 'Eddyscope result', extension: 'eddy', write: writeEddy },
];
