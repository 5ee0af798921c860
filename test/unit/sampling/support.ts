import { expect } from 'vitest';
import { measurePoints } from '../../../src/core/geometry/measure';
import { vectorAt } from '../../../src/core/geometry/vector';
import { Shape, type Mesh } from '../../../src/core/model/mesh';
import { buildSampling } from '../../../src/core/sampling';
import type {
  OutputPoints,
  Sampling,
  Selection,
  Source,
  Vector,
} from '../../../src/core/sampling/spec';
import { buildMesh, cell, CUBE, type Cell } from '../../support/meshes';
import { sum } from '../../support/numbers';

export const LOCATIONS = ['cell', 'node'] as const;

export function sourceOf(mesh: Mesh, location: 'cell' | 'node' = 'cell'): Source {
  return { points: { mesh, location }, geometry: measurePoints({ mesh, location }) };
}

export const sample = (source: Source, output: OutputPoints, selection: Partial<Selection> = {}) =>
  buildSampling(source, { output, selection: { subsample: 0, ...selection } });

export const select = (source: Source, selection: Partial<Selection>) =>
  sample(source, { kind: 'field' }, selection);

export const positionsOf = ({ geometry }: Source): Vector[] =>
  Array.from(geometry.sizes, (_, point) => vectorAt(geometry.positions!, point));

export const linear = ([x, y, z]: Vector) => 7 + 2 * x - 3 * y + 5 * z;

export function rowsOf({ weights }: Sampling): { columns: number[]; values: number[] }[] {
  const { rowStarts, columns, values } = weights!;
  return Array.from(rowStarts.subarray(1), (end, row) => ({
    columns: [...columns.subarray(rowStarts[row], end)],
    values: [...values.subarray(rowStarts[row], end)],
  }));
}

/** The output values for a field that is given at the source's points; NaN where missing. */
export function apply(sampling: Sampling, source: Source, field: (at: Vector) => number): number[] {
  return rowsOf(sampling).map(({ columns, values }) =>
    columns.length === 0
      ? NaN
      : sum(columns.map((at, k) => values[k] * field(vectorAt(source.geometry.positions!, at)))),
  );
}

export const evenly = (from: number, to: number, cells: number) =>
  Array.from({ length: cells + 1 }, (_, line) => from + ((to - from) * line) / cells);

/** Hexahedra between grid lines, x fastest, but for those that `solid` cuts out. */
export function blocks(
  xs: number[],
  ys: number[],
  zs: number[],
  solid: (i: number, j: number, k: number) => boolean = () => false,
): Mesh {
  const nodes = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])));
  const cells: Cell[] = [];
  for (let k = 0; k + 1 < zs.length; k++) {
    for (let j = 0; j + 1 < ys.length; j++) {
      for (let i = 0; i + 1 < xs.length; i++) {
        const corners = CUBE.map(([x, y, z]) => ((k + z) * ys.length + j + y) * xs.length + i + x);
        if (!solid(i, j, k)) cells.push(cell(Shape.hexahedron, ...corners));
      }
    }
  }
  return buildMesh(nodes, cells);
}

/** Unit cubes that fill a cube from the origin. */
export const cubes = (side: number) =>
  blocks(evenly(0, side, side), evenly(0, side, side), evenly(0, side, side));

/** Quads between grid lines, u fastest. */
export function sheet(
  us: number[],
  vs: number[],
  place: (u: number, v: number) => number[] = (u, v) => [u, v, 0],
): Mesh {
  const row = us.length;
  const quad = (first: number) => cell(Shape.quad, first, first + 1, first + row + 1, first + row);
  return buildMesh(
    vs.flatMap((v) => us.map((u) => place(u, v))),
    vs.slice(1).flatMap((_, j) => us.slice(1).map((_, i) => quad(j * row + i))),
  );
}

/** Meshes without polyhedra as the parts of one, each with its own nodes. */
export function asParts(meshes: Record<string, Mesh>): Mesh {
  const nodes: number[][] = [];
  const cells: Cell[] = [];
  const parts = Object.entries(meshes).map(([name, mesh]) => {
    const part = { name, firstCell: cells.length, cells: mesh.shapes.length };
    mesh.shapes.forEach((shape, index) => {
      const corners = mesh.connectivity.subarray(mesh.offsets[index], mesh.offsets[index + 1]);
      cells.push(cell(shape as Shape, ...corners.map((node) => node + nodes.length)));
    });
    for (let node = 0; 3 * node < mesh.nodes.length; node++) nodes.push(vectorAt(mesh.nodes, node));
    return part;
  });
  return { ...buildMesh(nodes, cells), parts };
}

export function expectRefusal(attempt: () => unknown, message: RegExp): void {
  expect(attempt).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
}
