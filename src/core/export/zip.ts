import { Zip, ZipPassThrough } from 'fflate';
import { InputError } from '../model/input-error';

/** The plain zip format counts bytes in 32 bits, and files in 16. */
const MOST_BYTES = 2 ** 32 - 2 ** 24;
const MOST_FILES = 2 ** 16 - 1;

/** Streams files, one after another, into a zip. They are stored: their contents hardly shrink. */
export class ZipWriter {
  readonly #zip: Zip;
  readonly #remedy: string;
  #file?: ZipPassThrough;
  #files = 0;
  #bytes = 0;

  /** `remedy` is what the user is told to do if the zip grows too large. */
  constructor(emit: (bytes: Uint8Array) => void, remedy: string) {
    this.#remedy = remedy;
    this.#zip = new Zip((error, bytes) => {
      if (error) throw error;
      this.#bytes += bytes.length;
      emit(bytes);
    });
  }

  /** Ends the file before it. */
  begin(path: string): void {
    if (++this.#files > MOST_FILES) this.#refuse('65,535 files');
    this.#file?.push(new Uint8Array(), true);
    this.#file = new ZipPassThrough(path);
    this.#zip.add(this.#file);
  }

  write(bytes: Uint8Array): void {
    if (this.#bytes + bytes.length > MOST_BYTES) this.#refuse('4 GB');
    this.#file?.push(bytes);
  }

  end(): void {
    this.#file?.push(new Uint8Array(), true);
    this.#zip.end();
  }

  #refuse(limit: string): never {
    throw new InputError(`A zip holds no more than ${limit}. ${this.#remedy}`);
  }
}
