import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Samples } from '../src/core/signal/kernel';

const SOURCE = join(import.meta.dirname, 'fftw_transforms.c');

interface FftwTransform {
  seconds: number;
  /** |X_k|^2 by bin. */
  squares: number[];
}

/** FFTW's real transform of one segment, in its precision. Undefined without a compiler or FFTW. */
export function timeFftw(segment: Samples): FftwTransform | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'eddyscope-fftw-'));
  try {
    const program = join(folder, 'transforms');
    const library = segment instanceof Float32Array ? ['-DSINGLE', '-lfftw3f'] : ['-lfftw3'];
    const compiled = spawnSync(process.env.CC ?? 'cc', ['-O2', '-o', program, SOURCE, ...library]);
    if (compiled.status !== 0) return undefined;
    const output = execFileSync(program, [String(segment.length)], { input: segment });
    const [seconds, ...squares] = output.toString().trim().split('\n').map(Number);
    return { seconds, squares };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
