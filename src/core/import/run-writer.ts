import type { Packed, Packer, Staged } from '../signal/kernel/packer';
import { blockIndices, blockPoints, spanLength, tileKey } from '../store/matrix';
import type { Matrix, Samples, Span } from '../store/matrix';
import { takeBuffer } from '../store/spare-buffers';
import type { TileStorage } from '../store/storage';
import { encodeTile, writeRun, writeTiles } from '../store/write-matrix';
import { findSentinels, isSuspect, MISSING_FROM } from './sentinels';
import type { Sighting } from './sentinels';

/** Where one component of one variable goes, and how it becomes SI on the way. */
export interface Target {
  /** Its place among a `FrameRun`'s values. */
  source: number;
  matrix: Matrix;
  scale: number;
  offset: number;
}

/** Gathers frames of one component, and stores them a run at a time. */
export class RunWriter {
  readonly sentinels: Sighting[] = [];
  #chunks: (Staged | Samples)[] = [];

  constructor(
    readonly target: Target,
    private readonly packer: Packer,
  ) {}

  /** `values` are one or more whole frames, as written. Says whether they were copied. */
  add(values: Samples): boolean {
    const packs = values instanceof Float32Array && this.target.matrix.encoding === 'offset';
    this.#chunks.push(packs ? this.packer.stage(values) : values);
    return packs;
  }

  async flush(storage: TileStorage, run: string): Promise<void> {
    const { matrix } = this.target;
    const chunks = this.#chunks;
    this.#chunks = [];
    if (!chunks.every(isStaged)) {
      const arrays = chunks.map((chunk) => (isStaged(chunk) ? this.packer.view(chunk) : chunk));
      return writeRun(storage, matrix, run, this.#standardise(arrays, matrix.points));
    }
    await writeTiles(storage, blockIndices(matrix), (block) => ({
      ...tileKey(matrix, run, block),
      bytes: this.#pack(chunks, blockPoints(matrix, block)),
    }));
  }

  #pack(chunks: Staged[], columns: Span): ArrayBuffer {
    const { matrix, scale, offset } = this.target;
    const width = spanLength(columns);
    const packed = this.packer.pack(chunks, matrix.points, columns.start, width, scale);
    // A sentinel that matters is its point's highest or lowest value.
    if (!hasUnusual(packed)) return tileOf(packed, scale, offset);

    const own = new Float32Array(packed.values.length);
    let to = 0;
    for (const values of chunks.map((chunk) => this.packer.view(chunk))) {
      for (let row = 0; row < values.length; row += matrix.points)
        for (let point = columns.start; point < columns.end; point++)
          own[to++] = values[row + point];
    }
    return encodeTile('offset', this.#standardise([own], width), width, { start: 0, end: width });
  }

  /** Values in SI, with NaN for every way of writing that one is missing. */
  #standardise(chunks: Samples[], points: number): Samples[] {
    const { source, scale, offset } = this.target;
    this.sentinels.push(...findSentinels(chunks, points, source));
    return chunks.map((values) => {
      for (let at = 0; at < values.length; at++) {
        if (Math.abs(values[at]) >= MISSING_FROM) values[at] = NaN;
      }
      if (scale === 1 && offset === 0) return values;
      const scaled = new Float64Array(values.length);
      for (let at = 0; at < values.length; at++) scaled[at] = values[at] * scale + offset;
      return scaled;
    });
  }
}

/** A point with nothing but NaN has an empty range, and needs no closer look. */
function hasUnusual({ lows, highs }: Packed): boolean {
  for (let point = 0; point < lows.length; point++) {
    const low = lows[point];
    const high = highs[point];
    if (low <= high && (isSuspect(low) || isSuspect(high) || !Number.isFinite(high - low)))
      return true;
  }
  return false;
}

function isStaged(chunk: Staged | Samples): chunk is Staged {
  return !ArrayBuffer.isView(chunk);
}

function tileOf({ values, centres }: Packed, scale: number, offset: number): ArrayBuffer {
  const width = centres.length;
  const bytes = takeBuffer(8 * width + values.byteLength);
  const offsets = new Float64Array(bytes, 0, width);
  for (let point = 0; point < width; point++) offsets[point] = centres[point] * scale + offset;
  new Float32Array(bytes, offsets.byteLength).set(values);
  return bytes;
}
