import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose } from '../../support/calculate';
import { pythonWith } from '../../support/python';
import { atmospheric, CASE_NAMES, exportCase, ZOO, ZOO_SIZES } from './field-cases';

type Arrays = Record<string, (number | null)[][]>;
interface Block {
  parts: string[];
  nodes: number[][];
  sizes: number[];
  cell: Arrays;
  node: Arrays;
}

const python = pythonWith('vtkmodules');

describe.skipIf(!python)("VTK's own readers", () => {
  let found: Record<string, { time: number | null; blocks: Block[] }[]>;

  beforeAll(async () => {
    const cwd = mkdtempSync(join(tmpdir(), 'eddyscope-test-'));
    const indexes: string[] = [];
    for (const name of CASE_NAMES) {
      for (const extension of ['pvd', 'case']) {
        indexes.push(`${name}.${extension}`);
        for (const [path, bytes] of Object.entries((await exportCase(name, extension)).files)) {
          mkdirSync(dirname(join(cwd, path)), { recursive: true });
          writeFileSync(join(cwd, path), bytes);
        }
      }
    }
    const script = resolve('scripts/reference/read_export.py');
    const { stdout, stderr } = spawnSync(python!, [script, ...indexes], { cwd, encoding: 'utf8' });
    rmSync(cwd, { recursive: true });
    expect(stderr).toBe('');
    found = JSON.parse(stdout);
  }, 60_000);

  describe.each(['pvd', 'case'])('in a .%s', (extension) => {
    const steps = (name: string) => found[`${name}.${extension}`];
    const hole = (point: number, frame: number) => (point === 5 ? null : point - frame);

    it('find each cell with its size and values at each time', () => {
      expect(steps('cells').map(({ time }) => time)).toEqual([0.5, 0.75, 1]);
      for (const [frame, { blocks }] of steps('cells').entries()) {
        const sizes = ZOO_SIZES.map(() => 0);
        for (const block of blocks) {
          for (const [at, [n]] of block.cell.n.entries()) {
            const point = n! - 100 * frame;
            sizes[point] += block.sizes[at];
            expect(block.cell.U[at]).toEqual([n, hole(point, frame), 7]);
          }
        }
        expectClose(sizes, ZOO_SIZES, 1e-6);
      }
    });

    it('find each node in its place', () => {
      const seen = new Set<number>();
      for (const { nodes, node } of steps('nodes')[2].blocks) {
        for (const [at, [n]] of node.n.entries()) {
          const point = n! - 200;
          seen.add(point);
          expect(nodes[at]).toEqual([...ZOO.nodes.subarray(3 * point, 3 * point + 3)]);
          expect(node.U[at]).toEqual([hole(point, 2), n, 0]);
        }
      }
      expect(seen.size).toBe(9);
    });

    it('find an array for each band, on every cell of a merged point', () => {
      const [{ time, blocks }, ...others] = steps('bands');
      const name = extension === 'pvd' ? '2 <a> & "b" 250 Hz' : 'v2_a_b__250Hz';
      expect([time, others]).toEqual([null, []]);
      expect(blocks.flatMap(({ cell }) => cell[name].flat())).toEqual([1001, 1000, 1001]);
    });

    it('find a moving mesh, without dimensions', () => {
      const sizes = steps('moving').map(({ time, blocks }) => [time, blocks[0].sizes[0]]);
      expectClose(sizes.flat() as number[], [2, 1 / 4, 3, 1, 4, 9 / 4]);
    });

    it('find loose points as vertices', () => {
      const [{ nodes, sizes }] = steps('probes')[0].blocks;
      expect([nodes.flat(), sizes]).toEqual([
        [1, 2, 3, 4, 5, 6],
        [1, 1],
      ]);
    });
  });

  it('find parts and names', () => {
    const [whole] = found['cells.pvd'][0].blocks;
    expect(whole.parts).toEqual(['Tür <&>', 'Tär <&>']);
    expect(whole.cell.PartId.flat()).toEqual([0, 0, 0, 0, 0, 1, 1, 1, 1, -1]);
    const parts = found['cells.case'][0].blocks.flatMap((block) => block.parts);
    expect(parts).toEqual(['T_r <&>', 'T_r <&>_2', 'other']);
    expect(found['bands.case'][0].blocks[0].cell.v2_a_b__250Hz_2).toEqual([[1]]);
  });

  it('find a millipascal on top of an atmosphere, and the components of a tensor', () => {
    const { p, R } = found['probes.pvd'][2].blocks[0].node;
    expectClose(p.flat() as number[], [atmospheric(0, 2, 0), atmospheric(1, 2, 0)]);
    expect(R[0]).toEqual([0, 3, 5, 1, 4, 2]);
    expect(found['probes.case'][2].blocks[0].node.R_yy[0]).toEqual([3]);
  });
});
