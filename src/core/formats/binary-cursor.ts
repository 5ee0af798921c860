import { fileError, InputError } from '../model/input-error';
import { decode } from './text/encoding';
import { viewOf } from './views';

export const DAMAGE_REMEDY = 'Copy or export the file again.';

/** The file ends too early, which a reader may forgive in the last frame of a running solver. */
export class CutShortError extends InputError {
  constructor(path: string, place: string, cause: string) {
    super(fileError(path, cause, DAMAGE_REMEDY, place).message);
  }
}

const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Reads through the bytes of a file, refusing any count that they cannot hold. */
export class BinaryCursor {
  littleEndian = true;
  private position = 0;
  private itemStart = 0;

  /** `origin` is where `bytes` begin in the file, so that errors give the true place. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly path: string,
    private readonly origin = 0,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** An error placed at the item last read. */
  error(cause: string, remedy = DAMAGE_REMEDY): InputError {
    return fileError(this.path, cause, remedy, this.place());
  }

  /** The next `length` bytes, not copied. */
  take(length: number): Uint8Array {
    if (length < 0) throw this.error('A count is negative.');
    this.itemStart = this.position;
    if (length > this.remaining) {
      const cause = `The file is cut short or damaged: ${length} bytes should follow, but ${this.remaining} do.`;
      throw new CutShortError(this.path, this.place(), cause);
    }
    this.position += length;
    return this.bytes.subarray(this.itemStart, this.position);
  }

  /** A fixed-width string, without its padding. */
  text(length: number): string {
    const field = this.take(length);
    const end = field.indexOf(0);
    return decode(end < 0 ? field : field.subarray(0, end)).trim();
  }

  /** Shares the file's buffer where byte order and alignment allow. */
  int32s(count: number): Int32Array {
    const words = this.words(count);
    return new Int32Array(words.buffer, words.byteOffset, count);
  }

  /** Shares the file's buffer where byte order and alignment allow. */
  float32s(count: number): Float32Array {
    const words = this.words(count);
    return new Float32Array(words.buffer, words.byteOffset, count);
  }

  /** Four-byte words, aligned and in the host's byte order. */
  private words(count: number): Uint8Array {
    const source = this.take(4 * count);
    if (this.littleEndian === HOST_IS_LITTLE_ENDIAN) {
      return source.byteOffset % 4 === 0 ? source : new Uint8Array(source);
    }
    const view = viewOf(source);
    const swapped = new Int32Array(count);
    for (let i = 0; i < count; i++) swapped[i] = view.getInt32(4 * i, this.littleEndian);
    return new Uint8Array(swapped.buffer);
  }

  private place(): string {
    return `byte ${this.origin + this.itemStart}`;
  }
}
