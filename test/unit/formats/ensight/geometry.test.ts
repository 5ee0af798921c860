import { describe, expect, it } from 'vitest';
import { type Mesh, Shape } from '../../../../src/core/model/mesh';
import { geometryHeader, ints, type Item, partNodes, reals } from '../../../support/ensight';
import { ENCODINGS, open, steadyCase } from './open';

const range = (length: number, from = 0) => Array.from({ length }, (_, i) => from + i);
const row = (count: number) => range(count).map((x) => [x]);
const cellsOf = ({ offsets, connectivity, shapes }: Mesh) =>
  [...shapes].map((_, i) => [...connectivity.subarray(offsets[i], offsets[i + 1])]);

describe.each(ENCODINGS)('EnSight geometry in %s', (encoding) => {
  const openParts = async (parts: Item[], values: Item[] = [], kind = 'scalar per element') =>
    (await open(steadyCase([...geometryHeader(), ...parts], kind, values, encoding)))[0];

  it('reads the name of a part in Windows-1252', async () => {
    const part = [...partNodes(1, 'Geh?use', row(1)), 'point', ints(1), ints(1)];
    const values = ['part', ints(1), 'coordinates', reals(7)];
    const files = steadyCase([...geometryHeader(), ...part], 'scalar per node', values, encoding);
    const mesh = (files.mesh as Uint8Array).map((byte) => (byte === 0x3f ? 0xe4 : byte));
    const [opened] = await open({ ...files, mesh });
    expect(opened.mesh.parts.map(({ name }) => name)).toEqual(['Gehäuse']);
  });

  it.each([
    ['point', 1, Shape.vertex, [0]],
    ['bar2', 2, Shape.line, [0, 1]],
    ['bar3', 3, Shape.line, [0, 2]],
    ['tria3', 3, Shape.triangle, range(3)],
    ['tria6', 6, Shape.triangle, range(3)],
    ['quad4', 4, Shape.quad, range(4)],
    ['quad8', 8, Shape.quad, range(4)],
    ['tetra4', 4, Shape.tetrahedron, range(4)],
    ['tetra10', 10, Shape.tetrahedron, range(4)],
    ['pyramid5', 5, Shape.pyramid, range(5)],
    ['pyramid13', 13, Shape.pyramid, range(5)],
    ['penta6', 6, Shape.wedge, [0, 2, 1, 3, 5, 4]],
    ['penta15', 15, Shape.wedge, [0, 2, 1, 3, 5, 4]],
    ['hexa8', 8, Shape.hexahedron, range(8)],
    ['hexa20', 20, Shape.hexahedron, range(8)],
  ])('reads %s by its corners', async (type, nodes, shape, corners) => {
    const elements = [type, ints(2), ints(...range(nodes, 1)), ints(...range(nodes, 21))];
    const { mesh } = await openParts([...partNodes(1, 'a', row(40)), ...elements]);
    expect([...mesh.shapes]).toEqual([shape, shape]);
    expect(cellsOf(mesh)).toEqual([corners, corners.map((corner) => corner + 20)]);
  });

  it('joins parts, polygons and polyhedra, leaving out empty parts', async () => {
    const { mesh } = await openParts([
      ...partNodes(7, 'side glass', row(5)),
      ...['nsided', ints(2), ints(5, 3), ints(1, 2, 3, 4, 5), ints(5, 4, 1)],
      ...partNodes(8, 'no nodes', []),
      ...['part', ints(9), 'nothing at all'],
      ...partNodes(300, '', [[1, 2, 3], ...row(3)]),
      ...['nfaced', ints(2), ints(2, 1), ints(3, 4, 3), ints(1, 2, 3, 4, 3, 2, 1, 2, 3, 4)],
    ]);
    expect(mesh.parts).toEqual([
      { name: 'side glass', firstCell: 0, cells: 2 },
      { name: 'Part 300', firstCell: 2, cells: 2 },
    ]);
    expect([...mesh.shapes]).toEqual([7, 7, 42, 42]);
    expect([...mesh.nodes.subarray(15, 18)]).toEqual([1, 2, 3]);
    expect(cellsOf(mesh)).toEqual([
      [0, 1, 2, 3, 4],
      [4, 3, 0],
      [2, 3, 5, 6, 7, 4, 8, 7, 6, 5],
      [1, 3, 6, 7, 8],
    ]);
  });

  it.each(['off', 'assign', 'given', 'ignore'])('reads past extents and ids %s', async (mode) => {
    const ids = (...values: number[]) => (/given|ignore/.test(mode) ? [ints(...values)] : []);
    const geometry = [
      ...[...geometryHeader(mode), 'extents', reals(-1, 1, -1, 1, 0, 0)],
      ...['part', ints(1), 'a', 'coordinates', ints(2), ...ids(70, 50), reals(1, 2, 3, 4, 5, 6)],
      ...['bar2', ints(1), ...ids(99), ints(2, 1)],
    ];
    const [{ mesh }] = await open(steadyCase(geometry, 'scalar per node', [], encoding));
    expect([...mesh.nodes]).toEqual([1, 3, 5, 2, 4, 6]);
    expect(cellsOf(mesh)).toEqual([[1, 0]]);
  });

  it('passes over ghost elements and their values', async () => {
    const ghosts = ['g_nsided', ints(1), ints(3), ints(1, 2, 3)];
    const { mesh, frames } = await openParts(
      [...partNodes(1, 'a', row(3)), ...ghosts, 'bar2', ints(1), ints(2, 3)],
      ['part', ints(1), 'g_nsided', reals(9), 'bar2', reals(4)],
    );
    expect(cellsOf(mesh)).toEqual([[1, 2]]);
    expect(frames).toEqual([[[4]]]);
  });

  const curvilinear = reals(1, 3, 5, 1, 3, 5, 0, 0, 0, 4, 4, 4, 7, 7, 7, 7, 7, 7);
  const uniform = reals(1, 0, 7, 2, 4, 0);
  it.each<[string, Item[]]>([
    ['block', [ints(3, 2, 1), curvilinear]],
    ['block curvilinear', [ints(3, 2, 1), curvilinear]],
    ['block rectilinear', [ints(3, 2, 1), reals(1, 3, 5, 0, 4, 7)]],
    ['block uniform', [ints(3, 2, 1), uniform]],
    ['block range', [ints(9, 9, 9), ints(4, 6, 1, 2, 5, 5), curvilinear]],
  ])('spells out a "%s"', async (keyword, items) => {
    const { mesh, frames } = await openParts(
      ['part', ints(1), 'a', keyword, ...items],
      ['part', ints(1), 'block', reals(8, 9)],
    );
    expect([...mesh.nodes]).toEqual([1, 0, 7, 3, 0, 7, 5, 0, 7, 1, 4, 7, 3, 4, 7, 5, 4, 7]);
    expect(cellsOf(mesh)).toEqual([
      [0, 1, 4, 3],
      [1, 2, 5, 4],
    ]);
    expect(frames).toEqual([[[8, 9]]]);
  });

  it.each([
    [[2, 2, 2], Shape.hexahedron, [0, 1, 3, 2, 4, 5, 7, 6]],
    [[2, 1, 2], Shape.quad, [0, 1, 3, 2]],
    [[1, 1, 2], Shape.line, [0, 1]],
    [[1, 1, 1], Shape.vertex, [0]],
  ])('fills a block of %j nodes with the right shape', async (size, shape, corners) => {
    const { mesh } = await openParts([
      ...partNodes(1, 'before', row(10)),
      ...['part', ints(2), 'a', 'block uniform', ints(...size), reals(0, 0, 0, 1, 1, 1)],
    ]);
    expect([...mesh.shapes]).toEqual([shape]);
    expect(cellsOf(mesh)).toEqual([corners.map((corner) => corner + 10)]);
  });

  it('marks blanked nodes, the cells that touch them and ghost cells as missing', async () => {
    const block = [
      ...['part', ints(1), 'a', 'block uniform iblanked with_ghost', ints(5, 1, 1), uniform],
      ...[ints(0, 1, 2, 1, 1), 'ghost_flags', ints(0, 0, 0, 1)],
      ...['node_ids', ints(...range(5)), 'element_ids', ints(...range(4))],
    ];
    const values = (count: number) => ['part', ints(1), 'block', reals(...range(count))];
    const cells = await openParts(block, values(4));
    expect(cells.frames).toEqual([[[NaN, 1, 2, NaN]]]);
    expect(cells.noteText).toContain('Blanked and ghost points (2)');
    const nodes = await openParts(block, values(5), 'scalar per node');
    expect(nodes.frames).toEqual([[[NaN, 1, 2, 3, 4]]]);
  });
});
