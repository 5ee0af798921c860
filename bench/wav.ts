// Few points with long records: from a WAV file to the spectrum of every channel.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bestOf, byCores, EDDYSCOPE, timed, withFolder } from './process';
import type { Timing } from './process';
import { requireAgreement, seconds } from './row';
import type { Row } from './row';
import { findScipy } from './scipy';
import { CHANNELS, writeWav } from './wav-file';
import { runWavInTab } from './wav-tab';
import type { Peer } from './wav-tab';

const SCRIPT = join(import.meta.dirname, 'scipy_wav.py');
const WIDTH = 4096;
const RUNS = 2;
/** In dB. SciPy works in float32 here. */
const TOLERANCE = 0.001;

export function run(): Promise<Row[]> {
  return withFolder(async (folder) => {
    const wav = join(folder, 'array.wav');
    writeWav(wav);
    const calc = [EDDYSCOPE, 'calc', wav, '--function', 'psd', '--width', String(WIDTH)];
    const ours = await bestOf(RUNS, () => timed(process.execPath, calc));
    const { row, peer } = await againstScipy(ours, wav, join(folder, 'scipy.bin'));
    return [row, ...(await byCores(calc)), ...(await runWavInTab(folder, wav, peer))];
  });
}

async function againstScipy(
  ours: Timing,
  wav: string,
  out: string,
): Promise<{ row: Row; peer?: Peer }> {
  const work = 'WAV, 8 channels of 10 minutes at 48 kHz, to spectra';
  const row = { work, ours: seconds(ours.seconds) };
  const scipy = findScipy();
  if (!scipy) return { row: { ...row, peakMemory: ours.peak ? { ours: ours.peak } : undefined } };

  const theirs = await bestOf(RUNS, () => timed(scipy.python, [SCRIPT, wav, String(WIDTH), out]));
  const densities = new Float64Array(new Uint8Array(readFileSync(out)).buffer);
  requireAgreement('The levels in dB', worstDifference(ours.stdout, densities), TOLERANCE);
  const name = `SciPy ${scipy.version}`;
  return {
    peer: { name, seconds: theirs.seconds },
    row: {
      ...row,
      peer: {
        name,
        theirs: seconds(theirs.seconds),
        ratio: theirs.seconds / ours.seconds,
      },
      peakMemory: ours.peak ? { ours: ours.peak, theirs: theirs.peak } : undefined,
    },
  };
}

/** Our table has no row for 0 Hz. NaN if it has too few. */
function worstDifference(table: string, densities: Float64Array): number {
  const lines = table.trim().split('\n').slice(1);
  const bins = densities.length / CHANNELS;
  return densities
    .filter((_, at) => at % bins > 0)
    .map((density, line) => 10 * Math.log10(Number(lines[line]?.split(',').at(-1)) / density))
    .reduce((worst, difference) => Math.max(worst, Math.abs(difference)), 0);
}
