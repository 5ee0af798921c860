import { describe, expect, it } from 'vitest';
import { bandPass, computeModes, fieldAt } from '../../../src/core/explore/animation';
import { dot, type Vector } from '../../../src/core/geometry/vector';
import { memoryFiles } from '../../support/files';
import { unevenVolume } from '../../support/meshes';
import { load } from '../../support/pool';
import { cut, greatest, gridOf, sample, UNIT_BOX, valuesOf, verticesOf, volumeOf } from './volumes';

const HEADING: Vector = [0.96, 0.28, 0];
const SPEED = 50;
const FREQUENCY = 40;
const WAVELENGTH = SPEED / FREQUENCY;
const FRAMES = 16;
const STEP = 2 / FREQUENCY / FRAMES;

const phase = (at: Vector, time: number) =>
  (2 * Math.PI * (dot(at, HEADING) - SPEED * time)) / WAVELENGTH;
const wave = (at: Vector, time: number) => Math.sin(phase(at, time));

describe.each(['cell', 'node'] as const)('a travelling wave on uneven %ss', (location) => {
  const volume = volumeOf({ mesh: unevenVolume(24, 10, 3, 1), location });

  it('has its values on a slanting cut', async () => {
    const surface = await cut(volume, [0.5, 0.5, 0.5], [0.2, 0.3, 1]);
    const field = valuesOf(volume, (at) => wave(at, 0));
    const { rowStarts, columns, values } = surface.vertexWeights!;
    const errors = verticesOf(surface).map((at, vertex) => {
      let sum = 0;
      for (let term = rowStarts[vertex]; term < rowStarts[vertex + 1]; term++)
        sum += values[term] * field[columns[term]];
      return sum - wave(at, 0);
    });
    expect(errors.length).toBeGreaterThan(250);
    expect(greatest(errors)).toBeLessThan(0.05);
  });

  it('has isosurfaces that lie on its fronts and move at its speed, once band-passed', async () => {
    // A mean and a louder tone, which the band must remove.
    const signal = (time: number) =>
      valuesOf(
        volume,
        (at) => 20 + wave(at, time) + 3 * Math.cos(6 * Math.PI * FREQUENCY * time + at[1]),
      );
    const frames = Array.from({ length: FRAMES }, (_, frame) => signal(frame * STEP));
    const probes = [...frames[0].keys()].map((point) => `# Probe ${point} (0 0 0)\n`).join('');
    const rows = frames.map((frame, at) => `${at * STEP} ${frame.join(' ')}\n`).join('');
    const { dataset, run } = await load(memoryFiles({ 'probes/0/p': `${probes}# Time\n${rows}` }));
    const modes = await run((job) => computeModes(job, dataset.variables[0].components));
    const { animation } = await run((job) => bandPass(job, modes, { start: 1, end: 4 }));
    const grid = await gridOf(volume, UNIT_BOX, 32);

    /** How far along the heading the front is at which the wave rises through one half. */
    async function frontAt(position: number): Promise<number> {
      const time = position * STEP;
      const field = await run((job) => fieldAt(job, animation, position));
      const [upper, lower] = (await sample(grid, field, [0.5, -0.5])).isosurfaces.map(verticesOf);
      expect(greatest(upper.map((at) => wave(at, time) - 0.5))).toBeLessThan(0.04);
      expect(greatest(lower.map((at) => wave(at, time) + 0.5))).toBeLessThan(0.04);
      const front = upper.filter((at) => Math.abs(phase(at, time)) < Math.PI / 2);
      return front.reduce((sum, at) => sum + dot(at, HEADING), 0) / front.length;
    }
    const [early, late] = [await frontAt(1.3), await frontAt(4.75)];
    expect(early).toBeCloseTo(SPEED * 1.3 * STEP + WAVELENGTH / 12, 2);
    expect((late - early) / (3.45 * STEP) / SPEED).toBeCloseTo(1, 2);
  });
});
