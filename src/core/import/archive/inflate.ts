import { DAMAGE_REMEDY } from '../../formats/binary-cursor';
import type { SourceFile } from '../../formats/source';
import { fileError } from '../../model/input-error';

/** fflate's `Inflate` or `Gunzip`. */
interface Inflater {
  push(bytes: Uint8Array, isLast: boolean): void;
}

type MakeInflater = (emit: (bytes: Uint8Array) => void) => Inflater;

const READ_BYTES = 2 ** 20;
/** Deflate expands by up to 1,032 times, so this bounds what one step can allocate. */
const STEP_BYTES = 2 ** 15;
/** No block is this long, and an inflater hoards what it cannot use. */
const MOST_IDLE_BYTES = 2 ** 20;

export function damagedData(path: string, how: string): Error {
  return fileError(path, `The packed data is damaged: ${how}.`, DAMAGE_REMEDY);
}

export async function* readChunks(file: SourceFile): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < file.size; at += READ_BYTES) yield file.read(at, at + READ_BYTES);
}

/** Streams what `packed` inflates to. Nothing is inflated before it is asked for. */
export async function* inflate(packed: SourceFile, make: MakeInflater): AsyncGenerator<Uint8Array> {
  const emitted: Uint8Array[] = [];
  const inflater = make((bytes) => {
    if (bytes.length > 0) emitted.push(bytes);
  });
  let done = 0;
  let idle = 0;
  for await (const chunk of readChunks(packed)) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      const step = chunk.subarray(at, at + STEP_BYTES);
      done += step.length;
      try {
        inflater.push(step, done === packed.size);
      } catch {
        throw damagedData(packed.path, 'it is cut short, or cannot be inflated');
      }
      idle = emitted.length > 0 ? 0 : idle + step.length;
      if (idle > MOST_IDLE_BYTES) throw damagedData(packed.path, 'other bytes follow its end');
      yield* emitted.splice(0);
    }
  }
}
