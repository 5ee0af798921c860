/** A WAV file of float32 samples. */
export function floatWav(
  frames: number,
  channels: number,
  rate: number,
  sample: (frame: number, channel: number) => number,
): Uint8Array {
  const file = Buffer.alloc(44 + 4 * frames * channels);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(file.length - 8, 4);
  [16, 3 + (channels << 16), rate, 4 * rate * channels, 4 * channels + (32 << 16)].forEach(
    (word, at) => file.writeUInt32LE(word, 16 + 4 * at),
  );
  file.write('data', 36);
  file.writeUInt32LE(file.length - 44, 40);
  const samples = new Float32Array(file.buffer, 44);
  for (let at = 0; at < samples.length; at++)
    samples[at] = sample(Math.floor(at / channels), at % channels);
  return new Uint8Array(file.buffer);
}
