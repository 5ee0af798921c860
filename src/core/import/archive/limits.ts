import { formatBytes, formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import { clamp } from '../../model/numbers';

/** In one drop, and again in all of its archives together. */
export const MOST_FILES = 500_000;
/** Zips within zips. A gzip layer may lie inside the last. */
export const MOST_DEPTH = 3;
const MOST_BYTES = 100e9;
/** Solver output shrinks by 2 to 20 times, and deflate can manage about 1,000. */
const MOST_RATIO = 200;
/** Any ratio is allowed up to here, because a field of zeros does shrink that well. */
const HARMLESS_BYTES = 1e9;

export const UNPACK = 'Unpack it yourself, and open the folder or file.';

export function tooManyEntries(path: string): Error {
  return fileError(
    path,
    `It holds more than the limit of ${formatCount(MOST_FILES, 'file')}.`,
    'Unpack it, and open only the folders that hold results.',
  );
}

/** What the archives of one drop may unpack to. It is shared, so that nesting cannot multiply it. */
export class Allowance {
  private files = 0;
  private bytes = 0;
  private readonly mostBytes: number;

  constructor(droppedBytes: number) {
    this.mostBytes = clamp(MOST_RATIO * droppedBytes, HARMLESS_BYTES, MOST_BYTES);
  }

  /** Refuses the archive at `path` if so much more would pass a limit. */
  check(path: string, bytes: number, files = 0): void {
    if (this.files + files > MOST_FILES) throw tooManyEntries(path);
    if (this.bytes + bytes <= this.mostBytes) return;
    const limit =
      this.bytes + bytes > MOST_BYTES
        ? formatBytes(MOST_BYTES)
        : `${MOST_RATIO} times the packed size`;
    const cause = `It is damaged, or would unpack to ${formatBytes(this.bytes + bytes)} in all, which is past the limit of ${limit}.`;
    throw fileError(path, cause, UNPACK);
  }

  spend(path: string, bytes: number, files = 0): void {
    this.check(path, bytes, files);
    this.files += files;
    this.bytes += bytes;
  }
}
