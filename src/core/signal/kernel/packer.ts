import { PACKING_WASM } from './wasm.generated';
import { compile } from './compile';

/** Whole rows of float32 values in a packer's memory. `at` counts values, not bytes. */
export interface Staged {
  at: number;
  length: number;
}

/** One block of a run. The arrays lie in the packer's memory, and last until its next call. */
export interface Packed {
  /** A row after another: each value less its column's centre, times the scale. */
  values: Float32Array;
  centres: Float32Array;
  /** Of the values as they were, leaving out NaN. */
  lows: Float32Array;
  highs: Float32Array;
}

interface Exports {
  memory: WebAssembly.Memory;
  packRows(...places: number[]): void;
}

const PAGE_BYTES = 2 ** 16;
/** The compiler takes the first kilobyte to be unused. */
const FIRST_VALUE = 256;
const LANES = 4;

let compiled: Promise<WebAssembly.Module> | undefined;
/** Held weakly: its memory is worth keeping from task to task, but not after the import. */
let spare: WeakRef<Packer> | undefined;

/**
 * Turns frames into tiles with SIMD. Frames are copied in as they are read, so their own buffers
 * die young; fresh memory costs several times as much as the copy.
 */
export class Packer {
  #end = FIRST_VALUE;
  #heap: Float32Array;

  private constructor(private readonly exports: Exports) {
    this.#heap = new Float32Array(exports.memory.buffer);
  }

  static async lend<T>(use: (packer: Packer) => Promise<T>): Promise<T> {
    let packer = spare?.deref();
    spare = undefined;
    if (!packer) {
      const { exports } = await WebAssembly.instantiate(await (compiled ??= compile(PACKING_WASM)));
      packer = new Packer(exports as unknown as Exports);
    }
    try {
      return await use(packer);
    } finally {
      packer.clear();
      spare = new WeakRef(packer);
    }
  }

  stage(values: Float32Array): Staged {
    const at = this.#end;
    this.#reserve((this.#end += values.length)).set(values, at);
    return { at, length: values.length };
  }

  view({ at, length }: Staged): Float32Array {
    return this.#heap.subarray(at, at + length);
  }

  clear(): void {
    this.#end = FIRST_VALUE;
  }

  /** `width` columns from `first` on, of chunks whose rows are `stride` long. */
  pack(chunks: Staged[], stride: number, first: number, width: number, scale: number): Packed {
    const rows = chunks.reduce((sum, { length }) => sum + length / stride, 0);
    const padded = width + LANES;
    const [centres, lows, highs, target] = [0, 1, 2, 3].map(
      (at) => this.#end + LANES + at * padded,
    );
    const heap = this.#reserve(target + rows * width + LANES);
    heap.fill(Infinity, lows, highs).fill(-Infinity, highs, target);

    findCentres(
      heap,
      centres,
      width,
      [0, rows >> 1, rows - 1].map((row) => rowAt(chunks, stride, row) + first),
    );

    let to = target;
    for (const { at, length } of chunks) {
      const count = length / stride;
      this.exports.packRows(
        4 * to,
        4 * (at + first),
        4 * stride,
        4 * width,
        count,
        4 * centres,
        4 * lows,
        4 * highs,
        scale,
      );
      to += count * width;
    }
    const columns = (at: number): Float32Array => heap.subarray(at, at + width);
    return {
      values: heap.subarray(target, to),
      centres: columns(centres),
      lows: columns(lows),
      highs: columns(highs),
    };
  }

  #reserve(values: number): Float32Array {
    const { memory } = this.exports;
    if (values > this.#heap.length) {
      // Ahead of need, since every growth also sets off a garbage collection.
      memory.grow(Math.ceil((8 * values - memory.buffer.byteLength) / PAGE_BYTES));
      this.#heap = new Float32Array(memory.buffer);
    }
    return this.#heap;
  }
}

function rowAt(chunks: Staged[], stride: number, row: number): number {
  let offset = row * stride;
  for (const { at, length } of chunks) {
    if (offset < length) return at + offset;
    offset -= length;
  }
  throw new RangeError(`There is no row ${row}.`);
}

/** The median of three rows is near the signal even if one is a spike or a solver's first guess. */
function findCentres(
  heap: Float32Array,
  to: number,
  width: number,
  [first, middle, last]: number[],
): void {
  for (let point = 0; point < width; point++) {
    const a = heap[first + point];
    const b = heap[middle + point];
    const c = heap[last + point];
    const median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    heap[to + point] = Number.isFinite(median) ? median : ([c, b, a].find(Number.isFinite) ?? 0);
  }
}
