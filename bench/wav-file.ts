import { appendFileSync, writeFileSync } from 'node:fs';

export const CHANNELS = 8;
const RATE = 48_000;
const SECONDS = 600;
const AMPLITUDE = 6000;

/** In dB, with full scale taken as 1 Pa. The noise is uniform over 12 bits. */
export function overallLevel(): number {
  return 10 * Math.log10((AMPLITUDE ** 2 / 2 + 4096 ** 2 / 12) / 32768 ** 2 / 20e-6 ** 2);
}

/** Ten minutes in 16 bits: a tone of its own in each channel, over white noise that never repeats. */
export function writeWav(path: string): void {
  const frameBytes = 2 * CHANNELS;
  const bytes = SECONDS * RATE * frameBytes;
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  header.writeUInt32LE(36 + bytes, 4);
  [16, 1 + (CHANNELS << 16), RATE, RATE * frameBytes, frameBytes + (16 << 16)].forEach((word, at) =>
    header.writeUInt32LE(word, 16 + 4 * at),
  );
  header.writeUInt32LE(bytes, 40);
  writeFileSync(path, header);

  const tones = new Int16Array(RATE * CHANNELS).map((_, at) => {
    const hertz = 440 + 300 * (at % CHANNELS);
    return AMPLITUDE * Math.sin((2 * Math.PI * hertz * Math.floor(at / CHANNELS)) / RATE);
  });
  const samples = new Int16Array(tones.length);
  let xorshift = 1;
  for (let second = 0; second < SECONDS; second++) {
    for (let at = 0; at < samples.length; at++) {
      xorshift ^= xorshift << 13;
      xorshift ^= xorshift >>> 17;
      xorshift ^= xorshift << 5;
      samples[at] = tones[at] + (xorshift >> 20);
    }
    appendFileSync(path, new Uint8Array(samples.buffer));
  }
}
