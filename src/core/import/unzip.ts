import { unzipSync } from 'fflate';
import type { Unzipped } from 'fflate';
import { folderOf } from '../formats/source';
import type { SourceFile } from '../formats/source';
import { fileError, isInputError } from '../model/input-error';
import type { TileStorage } from '../store/storage';
import type { FileHandle } from './file-handle';

const MOST_BYTES = 2 ** 30;
const REMEDY = 'Unpack it and open the folder.';

export function isZip(head: Uint8Array): boolean {
  return [0x50, 0x4b, 3, 4].every((byte, at) => head[at] === byte);
}

/** Stores an archive's files in `group`, under paths as if it had been unpacked where it lies. */
export async function unzip(
  file: SourceFile,
  storage: TileStorage,
  group: string,
): Promise<FileHandle[]> {
  const folder = folderOf(file.path);
  const handles: FileHandle[] = [];
  const tiles = Object.entries(await inflate(file)).map(([entry, bytes]) => {
    const stored = { group, name: `${file.path}/${entry}` };
    handles.push({ path: folder ? `${folder}/${entry}` : entry, size: bytes.length, stored });
    return { ...stored, bytes: bytes.slice().buffer };
  });
  await storage.write(tiles);
  return handles;
}

async function inflate(file: SourceFile): Promise<Unzipped> {
  const tooLarge = fileError(file.path, 'The archive holds more than 1 GB.', REMEDY);
  if (file.size > MOST_BYTES) throw tooLarge;
  const archive = await file.read(0, file.size);
  let unpacked = 0;
  try {
    return unzipSync(archive, {
      filter({ name, originalSize }) {
        if ((unpacked += originalSize) > MOST_BYTES) throw tooLarge;
        return !name.endsWith('/');
      },
    });
  } catch (error) {
    if (isInputError(error)) throw error;
    throw fileError(file.path, 'The archive is damaged or encrypted.', REMEDY);
  }
}
