import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Samples } from '../src/core/signal/kernel';

const SCRIPT = fileURLToPath(new URL('scipy_welch.py', import.meta.url));
const REPEATS = 2;

export interface Scipy {
  python: string;
  version: string;
}

export interface ScipyTiming {
  /** The best time for a tile, in one call. */
  seconds: number;
  /** The same when the tile may also be cut into blocks that fit the cache. */
  blockedSeconds: number;
  /** Of each tile in turn. */
  power: Float64Array;
}

export function findScipy(): Scipy | undefined {
  for (const python of [process.env.EDDYSCOPE_PYTHON, 'python3', '/usr/bin/python3']) {
    if (!python) continue;
    const { status, stdout } = spawnSync(python, ['-c', 'import scipy; print(scipy.__version__)']);
    if (status === 0) return { python, version: stdout.toString().trim() };
  }
  return undefined;
}

/** `scipy.signal.welch` with a Hann window and half overlap, in the precision of the signals. */
export function timeScipy(
  scipy: Scipy,
  tiles: Samples[],
  points: number,
  width: number,
): ScipyTiming {
  const dtype = `float${8 * tiles[0].BYTES_PER_ELEMENT}`;
  const sizes = [tiles.length, points, width, REPEATS].map(String);
  const output = execFileSync(scipy.python, [SCRIPT, dtype, ...sizes], {
    input: Buffer.concat(tiles.map((tile) => new Uint8Array(tile.buffer))),
    maxBuffer: Infinity,
  });
  const numbers = new Float64Array(new Uint8Array(output).buffer);
  return { seconds: numbers[0], blockedSeconds: numbers[1], power: numbers.subarray(2) };
}
