// Other ways from the benchmark's wall to its third-octave map.

import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bestOf, timed } from './process';
import type { Timing } from './process';
import { findScipy } from './scipy';
import { TIME_STEP } from './wall-case';

const SCRIPT = join(import.meta.dirname, 'third_octaves.py');

export interface Peer extends Timing {
  name: string;
}

/** `levels` are in dB, with a row of faces for each band. */
export async function runScript(
  walls: string,
): Promise<(Peer & { levels: Float64Array }) | undefined> {
  const scipy = findScipy();
  if (!scipy) return undefined;
  const out = join(dirname(walls), 'script.bin');
  const timing = await bestOf(2, () =>
    timed(scipy.python, [SCRIPT, walls, String(TIME_STEP), out]),
  );
  const levels = new Float64Array(new Uint8Array(readFileSync(out)).buffer);
  return { ...timing, name: `NumPy and SciPy ${scipy.version}`, levels };
}

function dictionary(name: string, entries: string): string {
  return `FoamFile { version 2.0; format ascii; class dictionary; object ${name}; }\n${entries}\n`;
}

const CONTROL = `application noise; startFrom startTime; startTime 0; stopAt endTime; endTime 1;
deltaT 1; writeControl timeStep; writeInterval 1;`;

const NOISE = `noiseModel surfaceNoise;
surfaceNoiseCoeffs
{
    file "walls/walls.case"; reader ensight; p p; rhoRef 1; N 1024; fl 25; fu 2000;
    windowModel Hanning;
    HanningCoeffs { symmetric yes; extended yes; overlapPercent 50; }
    writer ensight;
    writeOptions { ensight { format binary; collateTimes true; } }
    writePrmsf no; writeSPL no; writePSD no; writePSDf no; writeOctaves yes;
}`;

/** OpenFOAM's `noise`, with its third-octave maps alone. `loudest` is their highest level in dB. */
export async function runNoise(walls: string): Promise<(Peer & { loudest: number }) | undefined> {
  const env = { WM_PROJECT_DIR: process.env.WM_PROJECT_DIR ?? '/usr/share/openfoam' };
  if (spawnSync('noise', ['-help'], { env: { ...process.env, ...env } }).status !== 0)
    return undefined;
  const cwd = dirname(walls);
  for (const folder of ['constant', 'system']) mkdirSync(join(cwd, folder));
  writeFileSync(join(cwd, 'system/controlDict'), dictionary('controlDict', CONTROL));
  writeFileSync(join(cwd, 'system/noiseDict'), dictionary('noiseDict', NOISE));
  const timing = await timed('noise', [], { cwd, env });

  const results = join(cwd, 'postProcessing');
  const maps = readdirSync(results, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\d\/SPL13$/.test(path),
  );
  const highest = (path: string): number => {
    const values = new Float32Array(new Uint8Array(readFileSync(join(results, path))).buffer, 244);
    return values.reduce((a, b) => Math.max(a, b));
  };
  return { ...timing, name: 'OpenFOAM noise', loudest: Math.max(...maps.map(highest)) };
}
