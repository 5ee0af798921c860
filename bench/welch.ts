// Times Welch power on one core, beside SciPy and FFTW where they are found.

import { loadKernel, type Samples } from '../src/core/signal/kernel';
import { zerosLike } from '../src/core/signal/kernel/samples';
import { binCount } from '../src/core/signal/segments';
import { makeWindow } from '../src/core/signal/windows';
import { whiteNoise } from '../test/support/random';
import { timeFftw } from './fftw';
import { requireAgreement, type Row } from './row';
import { findScipy, startScipyWelch } from './scipy';

const SAMPLES = 2 ** 23;
/** The app stores its data, and hands it to the kernel, in tiles up to this many points wide. */
const TILE_POINTS = 1024;
/** The sides take turns, so that a burst of load does not fall on one of them only. */
const ROUNDS = 3;
const KERNEL_PASSES_PER_ROUND = 5;

/** The samples are taken as rows of that many points. */
interface Shape {
  points: number;
  width: number;
}

const MANY_POINTS: Shape = { points: 2048, width: 1024 };
const NOT_A_POWER_OF_TWO: Shape = { points: 2048, width: 1000 };
/** Records long enough for the widest prime to have many segments. */
const POINTS_FOR_PRIMES = 128;
const PRIMES = [1021, 1031, 4099];
const ONE_POINT_WIDTHS = [1024, 2 ** 16, 2 ** 20];

const kernel = await loadKernel();
const scipy = findScipy();

function cutIntoTiles(values: Samples, points: number): Samples[] {
  if (points <= TILE_POINTS) return [values];
  const rows = values.length / points;
  return Array.from({ length: points / TILE_POINTS }, (_, index) => {
    const tile = zerosLike(values, rows * TILE_POINTS);
    for (let row = 0; row < rows; row++) {
      const start = row * points + index * TILE_POINTS;
      tile.set(values.subarray(start, start + TILE_POINTS), row * TILE_POINTS);
    }
    return tile;
  });
}

/** Cuts the tiles and makes the window, and returns the work that is left to be timed. */
function prepare(signals: Samples, { points, width }: Shape): () => Samples[] {
  const tiles = cutIntoTiles(signals, points);
  const window = makeWindow('hann', width);
  const overlap = Math.floor(width / 2);
  const across = points / tiles.length;
  const results = tiles.map(() => zerosLike(signals, binCount(width) * across));
  return () =>
    tiles.map((tile, at) =>
      kernel.welchPower(tile, across, window, overlap, undefined, results[at]),
    );
}

function bestSeconds(work: () => unknown): number {
  let best = Infinity;
  for (let pass = 0; pass < KERNEL_PASSES_PER_ROUND; pass++) {
    const start = performance.now();
    work();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

function requireSameLevels(what: string, ours: Samples, theirs: ArrayLike<number>): void {
  let largest = ours.length === theirs.length ? 0 : Infinity;
  for (let index = 0; index < ours.length; index++) {
    largest = Math.max(largest, Math.abs(10 * Math.log10(ours[index] / theirs[index])));
  }
  requireAgreement(`${what}: levels in dB`, largest, ours instanceof Float32Array ? 1e-3 : 1e-9);
}

function describe(signals: Samples, { points, width }: Shape): string {
  const precision = `float${8 * signals.BYTES_PER_ELEMENT}`;
  return `Welch power, ${precision}, width ${width}${points === 1 ? ', one point' : ''}`;
}

function rate(seconds: number): string {
  return `${(SAMPLES / seconds / 1e6).toFixed(0)} M samples/s`;
}

function rowAgainst(work: string, ours: number, name: string, theirs: number): Row {
  return { work, ours: rate(ours), peer: { name, theirs: rate(theirs), ratio: theirs / ours } };
}

/** The seconds that FFTW would take over the transforms of all segments, and nothing else. */
function fftwSeconds(signals: Samples, shape: Shape): number | undefined {
  const segment = signals.subarray(0, shape.width);
  const fftw = timeFftw(segment);
  if (!fftw) return undefined;
  const { real, imaginary } = kernel.forward(segment, 1);
  const squares = real.map((part, bin) => part ** 2 + imaginary[bin] ** 2);
  requireSameLevels(describe(signals, shape), squares, fftw.squares);
  const segments = Math.floor((2 * SAMPLES) / shape.points / shape.width) - 1;
  return fftw.seconds * segments * shape.points;
}

async function againstPeers(signals: Samples, shape: Shape): Promise<Row[]> {
  const work = describe(signals, shape);
  const welch = prepare(signals, shape);
  const rival = scipy && startScipyWelch(scipy, signals, shape.points, shape.width);
  const best = new Map<string, number>();
  const record = (name: string, seconds?: number): void => {
    if (seconds !== undefined) best.set(name, Math.min(seconds, best.get(name) ?? Infinity));
  };
  let ours = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const seconds = await rival?.time();
    record('SciPy', seconds?.plain);
    record('Tuned SciPy', seconds?.tuned);
    record('FFTW, transforms alone', fftwSeconds(signals, shape));
    ours = Math.min(ours, bestSeconds(welch));
  }
  if (rival) {
    const expected = cutIntoTiles(await rival.power(), shape.points);
    rival.close();
    welch().forEach((power, tile) => requireSameLevels(work, power, expected[tile]));
  }
  if (best.size === 0) return [{ work, ours: rate(ours) }];
  return [...best].map(([name, theirs]) => rowAgainst(work, ours, name, theirs));
}

/** An awkward shape beside an easy one, both in the kernel. SciPy only checks the result. */
async function againstItself(
  signals: Samples,
  shape: Shape,
  easy: Shape,
  name: string,
): Promise<Row> {
  const work = describe(signals, shape);
  const [welch, easyWelch] = [prepare(signals, shape), prepare(signals, easy)];
  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    ours = Math.min(ours, bestSeconds(welch));
    theirs = Math.min(theirs, bestSeconds(easyWelch));
  }
  if (scipy) {
    const rival = startScipyWelch(scipy, signals, shape.points, shape.width);
    const expected = await rival.power();
    rival.close();
    requireSameLevels(work, welch()[0], expected);
  }
  return rowAgainst(work, ours, name, theirs);
}

export async function run(): Promise<Row[]> {
  const double = whiteNoise(SAMPLES, 1);
  const single = new Float32Array(double);
  const rows: Row[] = [];
  for (const signals of [single, double]) {
    for (const shape of [MANY_POINTS, NOT_A_POWER_OF_TWO]) {
      rows.push(...(await againstPeers(signals, shape)));
    }
  }
  for (const width of PRIMES) {
    const shape = { points: POINTS_FOR_PRIMES, width };
    const easy = { ...shape, width: 2 ** Math.round(Math.log2(width)) };
    rows.push(await againstItself(single, shape, easy, `Width ${easy.width}`));
  }
  for (const width of ONE_POINT_WIDTHS) {
    const name = `${MANY_POINTS.points} points, width ${MANY_POINTS.width}`;
    rows.push(await againstItself(single, { points: 1, width }, MANY_POINTS, name));
  }
  return rows;
}
