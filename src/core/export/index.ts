import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import type { Note } from '../model/note';
import { writeCsv } from './csv';
import { writeEddy } from './eddy';
import { writeEnsight } from './ensight';
import { hasPositions } from './fields';
import type { Folder, Index } from './folder';
import type { Progress, Sink } from './stream';
import { writeVtk } from './vtk';
import { hasSound } from './wav-channels';

interface Described {
  name: string;
  /** Without the dot. */
  extension: string;
  /** Whether to offer it for a dataset. Without this, it suits any. */
  suits?(dataset: Dataset): boolean;
}

export interface FileExporter extends Described {
  /** Streams the file. `sink` gets one piece at a time, and may keep it but not change it. */
  write(
    job: Job,
    dataset: Dataset,
    sink: Sink,
    onProgress?: Progress,
    onNote?: (note: Note) => void,
  ): Promise<void>;
}

export interface FolderExporter extends Described {
  /** Streams the companions into `folder`, and returns the file that lists them. */
  writeFolder(job: Job, dataset: Dataset, folder: Folder, onProgress?: Progress): Promise<Index>;
}

export type Exporter = FileExporter | FolderExporter;

export const CSV: FileExporter = { name: 'CSV', extension: 'csv', write: writeCsv };

export const EXPORTERS: Exporter[] = [
  CSV,
  { name: 'Eddyscope result', extension: 'eddy', write: writeEddy },
  { name: 'VTK', extension: 'pvd', suits: hasPositions, writeFolder: writeVtk },
  { name: 'EnSight Gold', extension: 'case', suits: hasPositions, writeFolder: writeEnsight },
  {
    name: 'WAV sound',
    extension: 'wav',
    suits: hasSound,
    write: async (...request) => (await import('./wav')).writeWav(...request),
  },
];
