// Times Welch power on one core, beside scipy.signal.welch on the same data where SciPy is found.

import { cpus } from 'node:os';
import { loadKernel, type Samples } from '../src/core/signal/kernel';
import { makeWindow } from '../src/core/signal/windows';
import { whiteNoise } from '../test/support/random';
import { findScipy, timeScipy } from './scipy';

/** Tiles take turns, so that none is still in the cache from its last run. */
const TILES = 8;
const POINTS = 256;
const FRAMES = 4096;
const WIDTHS = [1024, 1000, 1021];
const REPEATS = 20;
const PRECISIONS = [
  { name: 'float32', Values: Float32Array, toleranceDb: 1e-3 },
  { name: 'float64', Values: Float64Array, toleranceDb: 1e-9 },
];

const kernel = await loadKernel();
const scipy = findScipy();

/** The best time for a tile, and the power of each tile in turn. */
function timeKernel(tiles: Samples[], width: number): { seconds: number; power: number[] } {
  const window = makeWindow('hann', width);
  const run = (tile: Samples): Samples =>
    kernel.welchPower(tile, POINTS, window, Math.floor(width / 2));
  let seconds = Infinity;
  for (let turn = 0; turn < REPEATS * TILES; turn++) {
    const start = performance.now();
    run(tiles[turn % TILES]);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { seconds, power: tiles.flatMap((tile) => [...run(tile)]) };
}

function largestDifferenceDb(ours: number[], theirs: Float64Array): number {
  if (ours.length !== theirs.length) return Infinity;
  return ours.reduce(
    (largest, power, index) => Math.max(largest, Math.abs(10 * Math.log10(power / theirs[index]))),
    0,
  );
}

function rate(seconds: number): string {
  return ((POINTS * FRAMES) / seconds / 1e6).toFixed(0);
}

function printRow(cells: (string | number)[]): void {
  console.log(cells.map((cell) => String(cell).padStart(11)).join(''));
}

console.log(`${cpus()[0]?.model}, ${process.platform} ${process.arch}, Node ${process.version}`);
console.log(scipy ? `SciPy ${scipy.version}` : 'No SciPy found: set EDDYSCOPE_PYTHON to compare.');
console.log(`Welch power of ${POINTS} points by ${FRAMES} frames, in million input samples/s\n`);
const comparison = scipy ? ['SciPy', 'ratio', 'in blocks', 'ratio', 'differ, dB'] : [];
printRow(['precision', 'width', 'kernel', ...comparison]);

for (const { name, Values, toleranceDb } of PRECISIONS) {
  const tiles = Array.from(
    { length: TILES },
    (_, seed) => new Values(whiteNoise(POINTS * FRAMES, seed)),
  );
  for (const width of WIDTHS) {
    const ours = timeKernel(tiles, width);
    const cells = [name, width, rate(ours.seconds)];
    if (scipy) {
      const theirs = timeScipy(scipy, tiles, POINTS, width);
      for (const seconds of [theirs.seconds, theirs.blockedSeconds]) {
        cells.push(rate(seconds), (seconds / ours.seconds).toFixed(1));
      }
      const difference = largestDifferenceDb(ours.power, theirs.power);
      cells.push(difference.toExponential(0));
      if (!(difference <= toleranceDb)) {
        console.error(`The kernel and SciPy disagree in ${name} at width ${width}.`);
        process.exitCode = 1;
      }
    }
    printRow(cells);
  }
}
