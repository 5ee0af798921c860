// Many points: from a wall's EnSight files to its third-octave map, on the command line.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bestOf, byCores, EDDYSCOPE, timed, withFolder } from './process';
import type { Timing } from './process';
import { requireAgreement, seconds } from './row';
import type { Row } from './row';
import { writeWallCase } from './wall-case';
import { runNoise, runScript } from './wall-peers';
import type { Peer } from './wall-peers';

const FACES = 50_000;
const WORK = 'EnSight, 50,000 faces by 4,096 frames, to a third-octave map';
const SETTINGS = ['--function', 'psd', '--bands', 'third', '--value', 'db', '--width', '1024'];

export function run(): Promise<Row[]> {
  return withFolder(async (folder) => {
    const walls = writeWallCase(folder, FACES);
    const out = join(folder, 'map.eddy');
    const calc = [EDDYSCOPE, 'calc', walls, ...SETTINGS, '--out', out];
    const ours = await bestOf(3, () => timed(process.execPath, calc));
    const levels = levelsIn(out);
    const cores = await byCores(calc, () => readFileSync(out, 'latin1'));

    const [script, noise] = [await runScript(walls), await runNoise(walls)];
    if (script) {
      const worst = levels.reduce(
        (most, level, at) => Math.max(most, Math.abs(level - script.levels[at])),
        0,
      );
      requireAgreement(
        'Our levels and the script’s',
        levels.length === script.levels.length ? worst : NaN,
        0.01,
      );
    }
    if (noise) {
      // Its band edges differ from ours, which does not matter to a tone.
      const loudest = levels.reduce((a, b) => Math.max(a, b));
      requireAgreement(
        'Our highest level and that of noise',
        Math.abs(loudest - noise.loudest),
        0.1,
      );
    }
    const peers = [script, noise].filter((peer) => peer !== undefined);
    return [...(peers.length > 0 ? peers : [undefined]).map((peer) => rowOf(ours, peer)), ...cores];
  });
}

function rowOf(ours: Timing, peer?: Peer): Row {
  return {
    work: WORK,
    ours: seconds(ours.seconds),
    peer: peer && {
      name: peer.name,
      theirs: seconds(peer.seconds),
      ratio: peer.seconds / ours.seconds,
    },
    peakMemory: ours.peak ? { ours: ours.peak, theirs: peer?.peak } : undefined,
  };
}

/** The values of a result file's one variable, which are the last thing in it. */
function levelsIn(path: string): Float64Array {
  const bytes = new Uint8Array(readFileSync(path));
  const [, bands] =
    /"bands":\s*\{\s*"count":\s*(\d+)/.exec(new TextDecoder().decode(bytes.subarray(0, 2 ** 16))) ??
    [];
  return new Float64Array(bytes.slice(-8 * FACES * Number(bands)).buffer);
}
