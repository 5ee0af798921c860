import { randomUUID } from 'node:crypto';
import { closeSync, openSync, statfsSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../core/model/input-error';
import type { SpillFile } from '../core/store/spill-file';
import { systemError } from './terminal';
import { readFully, writeFully } from './whole-io';

/**
 * A temporary file that loses its name as soon as it is open. The system then frees it however the
 * process ends, even when a batch scheduler kills it.
 */
export async function createScratchFile(): Promise<SpillFile> {
  const path = join(tmpdir(), `eddyscope-${randomUUID()}`);
  const descriptor = orNoRoom(() => openSync(path, 'wx+', 0o600));
  unlinkSync(path);
  return {
    read: (into, at) => readFully(descriptor, into, at),
    write: (bytes, at) => orNoRoom(() => writeFully(descriptor, bytes, at)),
    delete: async () => closeSync(descriptor),
  };
}

/** The bytes free in the temporary folder. */
export async function scratchRoom(): Promise<number> {
  const { bavail, bsize, blocks } = orNoRoom(() => statfsSync(tmpdir()));
  // Some network file systems give no size at all.
  return blocks > 0 ? bavail * bsize : Infinity;
}

function orNoRoom<T>(attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    const { message } = systemError(`Temporary files in ${tmpdir()}`, 'written', error);
    throw new InputError(`${message} Set TMPDIR to a folder with room, or raise EDDYSCOPE_MEMORY.`);
  }
}
