import { fileError } from '../../model/input-error';
import { takeBuffer } from '../../store/spare-buffers';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { SourceFile } from '../source';
import { readView } from '../views';
import { type Container } from './chunks';

/** How the samples are written. */
export interface Coding {
  channels: number;
  /** Frames in a second. */
  rate: number;
  /** Bytes that one sample takes. Fewer valid bits lie at the top, so full scale is the same. */
  width: number;
  isFloat: boolean;
  littleEndian: boolean;
}

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
const SHORT_STEP = 2 ** -15;
const COMPRESSED: Record<number, string> = {
  0x02: 'ADPCM',
  0x06: 'A-law',
  0x07: 'µ-law',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x50: 'MPEG',
  0x55: 'MP3',
};

export async function readCoding(file: SourceFile, container: Container): Promise<Coding> {
  const { littleEndian } = container;
  const chunk = container.chunks.get('fmt ');
  const view = chunk && (await readView(file, chunk.start, Math.min(chunk.size, 40)));
  if (!view || view.byteLength < 16) {
    const cause = 'The "fmt" chunk, which describes the samples, is missing or cut short.';
    throw fileError(file.path, cause, DAMAGE_REMEDY);
  }
  const place = `byte ${chunk.start}`;
  const short = (at: number): number => view.getUint16(at, littleEndian);

  // The extensible form's identifier starts with the plain tag, which RIFX writers swap in two ways.
  const tag = short(0) === EXTENSIBLE && view.byteLength >= 28 ? short(24) || short(26) : short(0);
  if (tag !== PCM && tag !== FLOAT) {
    const cause = `The samples are compressed as ${COMPRESSED[tag] ?? `coding ${tag}`}.`;
    throw fileError(file.path, cause, 'Save the recording as PCM or floating-point WAV.', place);
  }

  const [channels, frameBytes, bits] = [short(2), short(12), short(14)];
  const rate = view.getUint32(4, littleEndian);
  const isFloat = tag === FLOAT;
  const width = frameBytes / channels;
  const fits = isFloat
    ? (width === 4 || width === 8) && bits === 8 * width
    : [1, 2, 3, 4].includes(width) && (Math.ceil(bits / 8) === width || short(0) === EXTENSIBLE);
  if (!fits || rate === 0) {
    const cause = `The header states ${channels} channels of ${bits} bits in frames of ${frameBytes} bytes at ${rate} Hz, which cannot be read.`;
    const remedy = 'Save the recording as PCM of 8 to 32 bits, or as floating point.';
    throw fileError(file.path, cause, remedy, place);
  }
  return { channels, rate, width, isFloat, littleEndian };
}

/** Interleaved samples, with full scale as 1, in the narrowest type that holds them exactly. */
export function decodeSamples(view: DataView, coding: Coding): Float32Array | Float64Array {
  const { width, isFloat, littleEndian } = coding;
  const count = view.byteLength / width;
  if (width === (isFloat ? 8 : 4)) {
    const wide = new Float64Array(count);
    if (isFloat) for (let i = 0; i < count; i++) wide[i] = view.getFloat64(8 * i, littleEndian);
    else for (let i = 0; i < count; i++) wide[i] = view.getInt32(4 * i, littleEndian) / 2 ** 31;
    return wide;
  }

  const samples = new Float32Array(takeBuffer(4 * count));
  if (isFloat) {
    for (let i = 0; i < count; i++) samples[i] = view.getFloat32(4 * i, littleEndian);
  } else if (width === 3) {
    const [top, rest] = littleEndian ? [2, 0] : [0, 1];
    for (let i = 0; i < count; i++) {
      const whole = (view.getInt8(3 * i + top) << 16) | view.getUint16(3 * i + rest, littleEndian);
      samples[i] = whole / 2 ** 23;
    }
  } else if (width === 2 && littleEndian && view.byteOffset % 2 === 0) {
    // The usual case, which is quicker without the view.
    const whole = new Int16Array(view.buffer, view.byteOffset, count);
    for (let i = 0; i < count; i++) samples[i] = whole[i] * SHORT_STEP;
  } else if (width === 2) {
    for (let i = 0; i < count; i++) samples[i] = view.getInt16(2 * i, littleEndian) * SHORT_STEP;
  } else {
    // Only 8-bit samples are unsigned.
    for (let i = 0; i < count; i++) samples[i] = (view.getUint8(i) - 128) / 128;
  }
  return samples;
}
