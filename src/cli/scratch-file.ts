import { randomUUID } from 'node:crypto';
import { ftruncate, openSync, statfsSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../core/model/input-error';
import type { Place, SpillFile } from '../core/store/spill-file';
import { systemError } from './terminal';
import { readFully, writeFully } from './whole-io';

/** The system lets one thread at a time write to a file, so each of ours is striped over several. */
const STRIPES = 8;
const STRIPE_BYTES = 2 ** 22;

export async function createScratchFile(): Promise<SpillFile> {
  const descriptors = Array.from({ length: STRIPES }, openNameless);
  return {
    descriptors,
    read: (into, at) => readScratch({ descriptors, at }, into),
    write: (bytes, at) => writeScratch({ descriptors, at }, bytes),
    // They stay open: a cancelled worker may yet write to a number, which must not be another file's.
    delete: async () =>
      void (await Promise.all(descriptors.map((one) => promisify(ftruncate)(one)))),
  };
}

/** The system frees a file with no name however the process ends, even if a scheduler kills it. */
function openNameless(): number {
  const path = join(tmpdir(), `eddyscope-${randomUUID()}`);
  const descriptor = orNoRoom(() => openSync(path, 'wx+', 0o600));
  unlinkSync(path);
  return descriptor;
}

export function readScratch(place: Place, into: Uint8Array): void {
  acrossStripes(place, into, readFully);
}

export function writeScratch(place: Place, bytes: Uint8Array): void {
  orNoRoom(() => acrossStripes(place, bytes, writeFully));
}

function acrossStripes(
  { descriptors, at }: Place,
  bytes: Uint8Array,
  move: typeof readFully,
): void {
  for (let done = 0; done < bytes.length;) {
    const stripe = Math.floor((at + done) / STRIPE_BYTES);
    const within = (at + done) % STRIPE_BYTES;
    const part = bytes.subarray(done, (done += STRIPE_BYTES - within));
    move(descriptors[stripe % STRIPES], part, Math.floor(stripe / STRIPES) * STRIPE_BYTES + within);
  }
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
