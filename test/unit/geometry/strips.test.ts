import { describe, expect, it } from 'vitest';
import { neighbourhoodsOf } from '../../../src/core/derived/neighbours';
import { neighboursOf } from '../../../src/core/explore/hot-spots-neighbours';
import { partTotals } from '../../../src/core/explore/part-tasks';
import { listEnsightParts } from '../../../src/core/export/ensight-parts';
import { listVtkCells } from '../../../src/core/export/vtk-tasks';
import { measureFacets } from '../../../src/core/geometry/facets';
import { measurePoints } from '../../../src/core/geometry/measure';
import { extractSurface } from '../../../src/core/geometry/surface';
import { Shape } from '../../../src/core/model/mesh';
import { sumOf } from '../../../src/core/model/numbers';
import type { MeshPoints } from '../../../src/core/model/points';
import { buildSampling } from '../../../src/core/sampling';
import type { MeshSource } from '../../../src/core/sampling/elements';
import { pointNormals } from '../../../src/core/sampling/sides';
import type { SamplingSpec } from '../../../src/core/sampling/spec';
import { expectClose, tabulate } from '../../support/calculate';
import { memoryFiles } from '../../support/files';
import { buildMesh, cell } from '../../support/meshes';
import { load } from '../../support/pool';
import { dataArray, vtkXml } from '../../support/vtk';
import { exportFile } from '../export/support';

function piece(nodes: number[][], cells: number[][], kind = 'Strips', ghosts = ''): string {
  let end = 0;
  const ends = cells.map(({ length }) => (end += length));
  return `<Piece NumberOfPoints="${nodes.length}" NumberOf${kind}="${cells.length}">
    <Points>${dataArray('Points', nodes.flat(), 'Float64', 3)}</Points>
    <${kind}>${dataArray('connectivity', cells.flat(), 'Int32')}${dataArray('offsets', ends, 'Int32')}</${kind}>
    <CellData>${dataArray('p', [...cells.keys()])}${ghosts}</CellData></Piece>`;
}

async function open(location: 'cell' | 'node', ...pieces: string[]): Promise<MeshSource> {
  const { dataset } = await load(memoryFiles({ 'a.vtp': vtkXml('PolyData', pieces.join('')) }));
  const points = { ...(dataset.points as MeshPoints), location };
  return { points, geometry: measurePoints(points) } as MeshSource;
}

// prettier-ignore
const TWISTED = [
  [0, 0, 0], [0, 1, 0.2], [1, 0, 0.5], [1.2, 1.1, 0.4], [1.5, 0.1, 1.5], [1.4, 1, 1.7], [0.4, 0, 2],
];

// From vtkIntegrateAttributes, with the square of each node's number; and from vtkTriangleFilter.
describe.each([
  {
    strip: [0, 1, 2, 3],
    area: 1.2328156423590724,
    centre: [0.549075186252594, 0.5310966968536377, 0.3052472770214081],
    integral: 4.049467160602256,
    normal: [0.365, 0.02, -1.15],
  },
  {
    strip: [0, 1, 2, 3, 4, 5, 6],
    area: 3.0264039443925856,
    centre: [0.9567154049873352, 0.514104425907135, 0.8510761857032776],
    integral: 34.58019366819828,
    normal: [1.75, -0.105, -1],
  },
  {
    strip: [0, 1, 2, 3, 3, 2, 2, 3, 4, 5],
    area: 2.467431673166186,
    centre: [0.9242556691169739, 0.5475050210952759, 0.6512095332145691],
    integral: 20.23323870672068,
    normal: [1.515, -0.02, -1.5],
  },
])('the twisted strip $strip', ({ strip, area, centre, integral, normal }) => {
  const file = piece(TWISTED, [strip]);

  it("has VTK's area, centre and normal, and is drawn as one cell of that area", async () => {
    const { points, geometry } = await open('cell', file);
    expectClose(geometry.sizes, [area]);
    expectClose(geometry.positions, centre, 1e-6);
    expectClose(pointNormals(points), normal);
    const surface = extractSurface(points);
    expect(sumOf(measureFacets(surface).areas)).toBeCloseTo(area, 6);
    expect(new Set(surface.triangleCells)).toEqual(new Set([0]));
  });

  it('integrates values on its nodes as VTK does', async () => {
    const { points, geometry } = await open('node', file);
    const squares = Float64Array.from(TWISTED.keys(), (node) => node ** 2);
    expect(sumOf(geometry.sizes.map((size, node) => size * squares[node]))).toBeCloseTo(
      integral,
      9,
    );
    expect(partTotals(points, squares)[0].total).toBeCloseTo(integral, 9);
  });

  it('goes to EnSight as triangles of that area, each with its value', async () => {
    const [{ blocks }] = await listEnsightParts((await open('cell', file)).points.mesh);
    expect(blocks.map(({ type, cells }) => [type, new Set(cells)])).toEqual([
      ['tria3', new Set([0])],
    ]);
    const corners = Array.from(blocks[0].lists.at(-1)!, (node) => node - 1);
    const triangles = Array.from(blocks[0].cells, (_, at) =>
      cell(Shape.triangle, ...corners.slice(3 * at, 3 * at + 3)),
    );
    const { sizes } = measurePoints({ mesh: buildMesh(TWISTED, triangles), location: 'cell' });
    expect(sumOf(sizes)).toBeCloseTo(area, 9);
  });

  it('is a strip still after a selection, in a result file and in a VTK file', async () => {
    const ghosts = dataArray('vtkGhostType', [1, 0], 'UInt8');
    const source = await open(
      'cell',
      piece(TWISTED, [[0, 1, 3, 4, 2]], 'Polys', dataArray('vtkGhostType', [0], 'UInt8')),
      piece(TWISTED, [[2, 3, 4], strip], 'Strips', ghosts),
    );
    const [min, max] = [-1e-3, 1e-3].map((reach) => centre.map((at) => at + reach));
    const spec = { selection: { crop: { min, max }, subsample: 0 }, output: { kind: 'field' } };
    const { points } = buildSampling(source, spec as SamplingSpec);
    const saved = await exportFile('eddy', { points, fields: { p: () => 1 } });
    const { dataset } = await load(memoryFiles({ 'a.eddy': saved }));
    expectClose(measurePoints(dataset.points).sizes, [area]);
    const { types, connectivity } = await listVtkCells(dataset.points.mesh!);
    expect([[...types], [...connectivity]]).toEqual([[6], strip]);
  });
});

describe('a strip round a tube', () => {
  const SIDES = 12;
  const nodes = tabulate(2 * SIDES, (node) => node).map((node) => {
    const turn = (2 * Math.PI * (node >> 1)) / SIDES;
    return [Math.cos(turn), Math.sin(turn), node % 2];
  });
  const strip = tabulate(2 * SIDES + 2, (at) => at % (2 * SIDES));
  const triangles = strip
    .slice(2)
    .map((c, at) => [strip[at + (at % 2)], strip[at + 1 - (at % 2)], c]);

  it('has the area of its sides, though its outline encloses none', async () => {
    const { geometry } = await open('cell', piece(nodes, [strip]));
    expectClose(geometry.sizes, [2 * SIDES * Math.sin(Math.PI / SIDES)]);
    expectClose(geometry.positions, [0, 0, 0.5]);
  });

  it('joins and samples its nodes as its triangles do', async () => {
    const all = { subsample: 0 };
    const corners = [
      [2, -0.6, 0.2],
      [2, 0.7, 0.2],
      [2, 0.7, 0.9],
    ];
    const specs = [
      { selection: all, output: { kind: 'surface-grid', corners, counts: [3, 2], radius: 0 } },
      { selection: { subsample: 1 }, output: { kind: 'field' } },
    ] as SamplingSpec[];
    const crop = {
      selection: { ...all, crop: { min: [0.1, -2, -2], max: [2, 2, 2] } },
      output: { kind: 'field' },
    } as SamplingSpec;
    const [found, expected] = await Promise.all(
      [piece(nodes, [strip]), piece(nodes, triangles, 'Polys')].map(async (file) => {
        const source = await open('node', file);
        const around: number[] = [];
        neighboursOf(source)(5, (node) => around.push(node));
        const [ring] = neighbourhoodsOf(source)(5);
        return {
          around,
          ring,
          normals: pointNormals(source.points),
          weights: specs.map((spec) => buildSampling(source, spec).weights),
          cropped: buildSampling(source, crop).points.mesh?.connectivity,
        };
      }),
    );
    expect(new Set(expected.around)).toEqual(new Set([3, 4, 5, 6, 7]));
    expect(found).toEqual(expected);
  });
});
