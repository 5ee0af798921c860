import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { planTimeAxis } from '../../../src/core/import/time-repair';
import { resampleEvenly } from '../../../src/core/signal/resample';
import { corpusPath, hasCorpus } from '../../support/corpus';

function column(index: number, ...paths: string[]): Float64Array {
  const lines = paths.flatMap((path) => readFileSync(corpusPath(path), 'utf8').split('\n'));
  const rows = lines.map((line) => line.trim().split(/[\s,]+/));
  return Float64Array.from(
    rows.filter((row) => /^\d/.test(row[0])),
    (row) => Number(row[index]),
  );
}

describe.skipIf(!hasCorpus)('time columns of solver output', () => {
  it('joins the restart folders of the mirror probes', () => {
    const times = column(0, 'openfoam-mirror/probes/0/p', 'openfoam-mirror/probes/0.5/p');
    const { axis, unevenTimes } = planTimeAxis(times, 'seconds');
    expect([axis, unevenTimes]).toEqual([{ frames: 3025, start: 0.1, step: 0.0002 }, null]);
  });

  it.each([
    ['public/fluent-report/drl-cylinder/env_0/lift-rfile.out', 2, 28_540, 0.001],
    ['public/libacoustics/monopole-100hz/postProcessing/probes/0/p', 0, 9801, 2.5e-6],
    ['typed/su2-history.csv', 2, 256, 0.001],
    ['typed/fluent-restart-rfile.out', 2, 256, 0.001],
  ])('finds %s even', (path, index, frames, step) => {
    const plan = planTimeAxis(column(index, path), 'seconds');
    expect(plan).toMatchObject({ axis: { frames, step }, unevenTimes: null });
  });

  it('keeps 100 dB at 125 Hz through an adaptive step', () => {
    const path = 'typed/openfoam-adaptive-step/p';
    const { axis, unevenTimes } = planTimeAxis(column(0, path), 'seconds');
    const even = resampleEvenly(column(1, path), 1, unevenTimes!, axis);
    // The tone's amplitude, by one Fourier sum under a Hann window.
    const part = (wave: (phase: number) => number) =>
      even.reduce((total, value, frame) => {
        const hann = 1 - Math.cos((2 * Math.PI * frame) / even.length);
        return total + value * hann * wave(2 * Math.PI * 125 * frame * axis.step!);
      }, 0);
    const rms = (Math.SQRT2 * Math.hypot(part(Math.cos), part(Math.sin))) / even.length;
    expect(20 * Math.log10(rms / 2e-5)).toBeCloseTo(100, 3);
  });
});
