import type { Progress, Sink } from '../export/stream';
import { writeZipped } from '../export/zipped';
import { PieceWriter } from '../import/archive/piece-writer';
import { STORED_PIECE_BYTES, storedPiece } from '../import/file-handle';
import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import type { Note } from '../model/note';
import { fillGroup } from '../store/storage';
import type { TileStorage } from '../store/storage';
import { answered } from './answers';
import { exporterOf } from './make';
import type { ExportNode } from './nodes';
import type { FileOutput } from './output';

const TILE_NAME = 'file';

type StoredFile = Pick<FileOutput, 'group' | 'bytes' | 'extension'>;

/** Writes an export into storage: as a zip, with `stem` naming its index, if it has several files. */
export function storeExport(
  job: Job,
  node: ExportNode,
  { dataset: source, stem }: { dataset: Dataset; stem: string },
  onProgress: Progress,
): Promise<StoredFile & { notes: Note[] }> {
  const exporter = exporterOf(node);
  const { dataset, notes: told } = answered(source, node.answers);
  return fillGroup(job.storage, 'export', async (group) => {
    const writer = new PieceWriter(job.storage, { group, name: TILE_NAME });
    let bytes = 0;
    const sink: Sink = (chunk) => {
      bytes += chunk.length;
      return writer.write(chunk);
    };
    let { extension } = exporter;
    // What the user has set is on screen, and needs no telling.
    const notes = told.filter(({ kind }) => kind === 'caution');
    if ('write' in exporter)
      await exporter.write(job, dataset, sink, onProgress, (note) => notes.push(note));
    else {
      const name = `${stem}.${extension}`;
      notes.push(...(await writeZipped(job, dataset, { exporter, name }, sink, onProgress)));
      extension += '.zip';
    }
    await writer.flush();
    return { group, bytes, extension, notes };
  });
}

export async function* readExport(
  storage: TileStorage,
  { group, bytes }: StoredFile,
): AsyncGenerator<ArrayBuffer> {
  for (let at = 0; at < bytes; at += STORED_PIECE_BYTES) {
    const key = storedPiece({ group, name: TILE_NAME }, at / STORED_PIECE_BYTES);
    yield storage.read([{ ...key, start: 0, length: Math.min(STORED_PIECE_BYTES, bytes - at) }]);
  }
}
