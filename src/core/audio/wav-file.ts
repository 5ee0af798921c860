// The bytes of a 24-bit PCM file.

import { spellLegend } from '../formats/wav/legend';
import type { Legend } from '../formats/wav/legend';

export const SAMPLE_BYTES = 3;
const FULL = 2 ** 23;
const PCM = 1;
const EXTENSIBLE = 0xfffe;
/** What follows the plain format: the size of the rest, the valid bits, no loudspeakers, and PCM's id. */
const EXTENSION = [
  22, 0, 24, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 16, 0, 128, 0, 0, 170, 0, 56, 155, 113,
];

interface WavShape {
  rate: number;
  frames: number;
  /** A name for each. */
  channels: string[];
  legend: Legend;
}

const text = (words: string): Uint8Array => new TextEncoder().encode(words);

function whole(value: number, bytes: number): Uint8Array {
  return new Uint8Array(bytes).map((_, byte) => value >>> (8 * byte));
}

function join(parts: Uint8Array[]): Uint8Array {
  return Uint8Array.from(parts.flatMap((part) => [...part]));
}

function chunk(id: string, ...parts: Uint8Array[]): Uint8Array {
  const content = join(parts);
  return join([text(id), whole(content.length, 4), content, new Uint8Array(content.length % 2)]);
}

/** All that comes before the samples, and the padding that comes after them. */
export function wavWrapping({
  rate,
  frames,
  channels,
  legend,
}: WavShape): [Uint8Array, Uint8Array] {
  const frameBytes = SAMPLE_BYTES * channels.length;
  const dataBytes = frames * frameBytes;
  // Beyond stereo the standard asks for the extensible form, which some simple readers lack.
  const isPlain = channels.length <= 2;
  const chunks = join([
    text('WAVE'),
    chunk(
      'fmt ',
      whole(isPlain ? PCM : EXTENSIBLE, 2),
      whole(channels.length, 2),
      whole(rate, 4),
      whole(rate * frameBytes, 4),
      whole(frameBytes, 2),
      whole(8 * SAMPLE_BYTES, 2),
      Uint8Array.from(isPlain ? [] : EXTENSION),
    ),
    chunk('LIST', text('INFO'), chunk('ICMT', text(`${spellLegend(legend)}\0`))),
    ...(channels.length > 1 ? [chunk('iXML', text(trackList(channels)))] : []),
    text('data'),
    whole(dataBytes, 4),
  ]);
  const padding = new Uint8Array(dataBytes % 2);
  const size = whole(chunks.length + dataBytes + padding.length, 4);
  return [join([text('RIFF'), size, chunks]), padding];
}

function trackList(names: string[]): string {
  const tracks = names.map((name, index) => {
    const escaped = name
      .replace(/\p{Cc}/gu, ' ')
      .replaceAll('&', '&amp;')
      .replaceAll('<', '&lt;')
      .replaceAll('>', '&gt;');
    return `<TRACK><INTERLEAVE_INDEX>${index + 1}</INTERLEAVE_INDEX><NAME>${escaped}</NAME></TRACK>`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?><BWFXML><TRACK_LIST><TRACK_COUNT>${names.length}</TRACK_COUNT>${tracks.join('')}</TRACK_LIST></BWFXML>`;
}

/** Interleaves channels of the same length. */
export function encodeSamples(channels: ArrayLike<number>[], fullScale: number): Uint8Array {
  const frameBytes = SAMPLE_BYTES * channels.length;
  const bytes = new Uint8Array(frameBytes * channels[0].length);
  channels.forEach((values, channel) => {
    for (let frame = 0; frame < values.length; frame++) {
      const sample = Math.max(
        -FULL,
        Math.min(FULL - 1, Math.round((FULL * values[frame]) / fullScale)),
      );
      const at = frame * frameBytes + SAMPLE_BYTES * channel;
      bytes[at] = sample;
      bytes[at + 1] = sample >> 8;
      bytes[at + 2] = sample >> 16;
    }
  });
  return bytes;
}
