import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { open } from './open';

const openSample = async (name: string) =>
  (await open(unzipSync(readFileSync(`public/samples/${name}.zip`)))).find(
    (found) => found.name === (name === 'mirror' ? 'walls' : name),
  )!;

function meanAndDeviation(signal: number[]): [number, number] {
  const mean = signal.reduce((sum, value) => sum + value) / signal.length;
  const squares = signal.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return [mean, Math.sqrt(squares / signal.length)];
}

describe('the EnSight samples', () => {
  it("keep the mirror's loudest face as VTK and SciPy find it in the full run", async () => {
    const { name, mesh, times, frames, notes } = await openSample('mirror');
    expect([name, mesh.shapes.length, times.length, notes]).toEqual(['walls', 3946, 512, []]);
    const [mean, deviation] = meanAndDeviation(frames.map(([p]) => 1.2 * p[1226]));
    expect(mean).toBeCloseTo(-516.299, 3);
    expect(deviation).toBeCloseTo(382.121, 3);
  });

  it("keep the cylinder's tone as the solver's microphone heard it, 1 m to the side", async () => {
    const { mesh, times, frames } = await openSample('cylinder');
    const distances = [...mesh.shapes].map((_, cell) => {
      const corners = [...mesh.connectivity.subarray(4 * cell, 4 * cell + 4)];
      const [x, y] = [0, 1].map((axis) =>
        corners.reduce((sum, n) => sum + mesh.nodes[3 * n + axis] / 4, 0),
      );
      return Math.hypot(x + 0.0175, y - 1);
    });
    const face = distances.indexOf(Math.min(...distances));
    const signal = frames.map(([p]) => p[face]);
    const [mean] = meanAndDeviation(signal);
    const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
      signal.reduce((sum, p, i) => sum + (p - mean) * wave(2 * Math.PI * 618 * times[i]), 0),
    );
    const rms = (Math.SQRT2 * Math.hypot(real, imaginary)) / signal.length;
    expect(Math.abs(20 * Math.log10(rms / 2e-5) - 116.85)).toBeLessThan(0.2);
  });
});
