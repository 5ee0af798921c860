// A wall in EnSight Gold, laid out as OpenFOAM writes it: binary, with one file for each frame.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { whiteNoise } from '../test/support/random';

export const FRAMES = 4096;
/** A power of two, so that it prints exactly: OpenFOAM's `noise` refuses steps that differ at all. */
export const TIME_STEP = 2 ** -12;
const TONE_HERTZ = 500;

const COLUMNS = 250;
const FACE_METRES = 0.004;
const NOISE_SAMPLES = 2 ** 22;

function line(text: string): Buffer {
  return Buffer.from(text.padEnd(80, '\0'));
}

function words(values: Int32Array | Float32Array): Buffer {
  return Buffer.from(values.buffer, values.byteOffset, values.byteLength);
}

const PART = Buffer.concat([line('part'), words(Int32Array.of(1))]);

/** Where a node lies, in metres, given its column and its row as shares of all there are. */
type Place = (column: number, row: number) => number[];

function geometry(faces: number, place: Place): Buffer {
  const stride = COLUMNS + 1;
  const nodes = stride * (faces / COLUMNS + 1);
  const at = (node: number): number[] =>
    place((node % stride) / COLUMNS, Math.floor(node / stride) / (faces / COLUMNS));
  const axis = (index: number): Buffer =>
    words(Float32Array.from({ length: nodes }, (_, node) => at(node)[index]));
  const corners = Int32Array.from({ length: 4 * faces }, (_, at) => {
    const face = Math.floor(at / 4);
    return 1 + face + Math.floor(face / COLUMNS) + [0, 1, stride + 1, stride][at % 4];
  });
  return Buffer.concat([
    ...['C Binary', 'wall', 'benchmark', 'node id assign', 'element id assign'].map(line),
    PART,
    ...['wall', 'coordinates'].map(line),
    words(Int32Array.of(nodes)),
    ...[0, 1, 2].map(axis),
    line('quad4'),
    words(Int32Array.of(faces)),
    words(corners),
  ]);
}

function caseFile(frames: number): string {
  const times = Array.from({ length: frames }, (_, frame) => (frame + 1) * TIME_STEP);
  return `FORMAT
type: ensight gold

GEOMETRY
model: data/00000000/geometry

VARIABLE
scalar per element: 1 p data/********/p

TIME
time set: 1
number of steps: ${frames}
filename start number: 0
filename increment: 1
time values:
${times.join('\n')}
`;
}

const amplitudeAt = (column: number): number => 2 + column / 10;

/** In dB: the area-weighted level of the tone. The noise in its third octave adds 0.002 dB. */
export function toneLevel(): number {
  const powers = Array.from({ length: COLUMNS }, (_, column) => amplitudeAt(column) ** 2 / 2);
  return 10 * Math.log10(powers.reduce((a, b) => a + b) / COLUMNS / 20e-6 ** 2);
}

/** A travelling tone over noise, on a mean that varies along the wall. Returns the case's folder. */
export function writeWallCase(
  parent: string,
  faces: number,
  frames = FRAMES,
  place: Place = (column, row) =>
    [column * COLUMNS, (row * faces) / COLUMNS, 0].map((x) => x * FACE_METRES),
): string {
  const folder = join(parent, 'walls');
  const noise = whiteNoise(NOISE_SAMPLES + faces, 1);
  const head = Buffer.concat([line('scalar'), PART, line('quad4')]);
  const values = new Float32Array(faces);
  for (let frame = 0; frame < frames; frame++) {
    const phase = 2 * Math.PI * TONE_HERTZ * frame * TIME_STEP;
    const row = Float32Array.from(
      { length: COLUMNS },
      (_, column) => column - 150 + amplitudeAt(column) * Math.sin(phase - column / 8),
    );
    // Each frame takes its noise from another place in one long sequence.
    const start = Math.imul(frame + 1, 0x9e3779b1) >>> 10;
    for (let face = 0; face < faces; face++)
      values[face] = row[face % COLUMNS] + noise[start + face];
    const step = join(folder, 'data', String(frame).padStart(8, '0'));
    mkdirSync(step, { recursive: true });
    writeFileSync(join(step, 'p'), Buffer.concat([head, words(values)]));
  }
  writeFileSync(join(folder, 'data/00000000/geometry'), geometry(faces, place));
  writeFileSync(join(folder, 'walls.case'), caseFile(frames));
  return folder;
}
