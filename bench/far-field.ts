// From a closed wall's EnSight files to the pressure at a ring of observers, on the command line.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bestOf, EDDYSCOPE, timed, withFolder } from './process';
import type { Timing } from './process';
import { requireAgreement, seconds } from './row';
import type { Row } from './row';
import { findScipy } from './scipy';
import { TIME_STEP, writeWallCase } from './wall-case';

const SCRIPT = join(import.meta.dirname, 'numpy_fwh.py');
const [PANELS, FRAMES, OBSERVERS] = [50_000, 1024, 36];
const [MACH, SOUND_SPEED] = ['0.2', '340'];

function torus(column: number, row: number): number[] {
  const [around, across] = [2 * Math.PI * (column % 1), 2 * Math.PI * (row % 1)];
  const radius = 0.3 + 0.1 * Math.cos(across);
  return [radius * Math.cos(around), radius * Math.sin(around), 0.1 * Math.sin(across)];
}

export function run(): Promise<Row[]> {
  return withFolder(async (folder) => {
    const walls = writeWallCase(folder, PANELS, FRAMES, torus);
    const observers = join(folder, 'observers.txt');
    const angles = Array.from({ length: OBSERVERS }, (_, at) => (2 * Math.PI * at) / OBSERVERS);
    writeFileSync(
      observers,
      angles.map((angle) => `${5 * Math.cos(angle)} ${5 * Math.sin(angle)} 1\n`).join(''),
    );

    const settings = ['--observers', observers, '--mach', MACH, '--sound-speed', SOUND_SPEED];
    const calc = (...flags: string[]): Promise<Timing> =>
      bestOf(2, () =>
        timed(process.execPath, [
          EDDYSCOPE,
          'calc',
          walls,
          '--function',
          'far-field',
          ...settings,
          ...flags,
        ]),
      );
    const [ours, marched] = [await calc(), await calc('--method', 'time')];
    const work = `FW-H, ${PANELS.toLocaleString('en')} panels, 1,024 frames, ${OBSERVERS} observers`;
    const rowOf = (name: string, { seconds: time, peak }: Timing, theirs?: number): Row => ({
      work: name,
      ours: seconds(time),
      peakMemory: peak ? { ours: peak, theirs } : undefined,
    });
    const inTime = rowOf('The same in the time domain', marched);

    const scipy = findScipy();
    if (!scipy) return [rowOf(work, ours), inTime];
    const out = join(folder, 'numpy.bin');
    const peer = await timed(scipy.python, [
      SCRIPT,
      walls,
      observers,
      String(TIME_STEP),
      MACH,
      SOUND_SPEED,
      out,
    ]);
    const expected = new Float64Array(new Uint8Array(readFileSync(out)).buffer);
    requireAgreement('Our histories and NumPy’s', worstError(ours.stdout, expected), 1e-5);
    const against = {
      name: 'NumPy',
      theirs: seconds(peer.seconds),
      ratio: peer.seconds / ours.seconds,
    };
    return [{ ...rowOf(work, ours, peer.peak), peer: against }, inTime];
  });
}

/** Over the largest pressure. `expected` has each observer's period, from the source's first time. */
function worstError(table: string, expected: Float64Array): number {
  const rows = table.trim().split('\n').slice(1);
  if (rows.length !== expected.length) return NaN;
  const errors = rows.map((row) => {
    const [point, , , , , , , , time, value] = row.split(',').map(Number);
    return Math.abs(
      value - expected[point * FRAMES + ((Math.round(time / TIME_STEP) - 1) % FRAMES)],
    );
  });
  return errors.reduce((a, b) => Math.max(a, b)) / expected.reduce((a, b) => Math.max(a, b));
}
