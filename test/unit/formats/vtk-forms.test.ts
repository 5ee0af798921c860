import { describe, expect, it } from 'vitest';
import { Shape } from '../../../src/core/model/mesh';
import { dataArray, quadRow, readVtk, vtkFixture, vtkXml } from '../../support/vtk';

const ramp = (x: number, y: number, z: number) => 1 + x + 10 * y + 100 * z;
const close = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
const legacy = (name: string, ...versions: number[]) =>
  versions.flatMap((version) => ['ascii', 'binary'].map((as) => `${name}-${as}-v${version}.vtk`));
const ENCODINGS =
  'ascii inline inline-zlib-big appended-base64 appended-lz4 raw-big raw-zlib raw-lz4-big';

const FORMS = [
  {
    files: [
      'solids.vtu',
      ...ENCODINGS.split(' ').map((as) => `solids-${as}.vtu`),
      ...legacy('solids', 42, 51),
    ],
    last: [0, 1.5, 0.5],
    sizes: [6, 6, 6, 3, 2, 1, 6],
    q: [67, 67, 67, 67, 67, 67, 17],
  },
  {
    files: ['sheet.vtp', ...legacy('sheet', 42, 51)],
    last: [3, 2, 1],
    sizes: [1, 3, 1, 4, 6, 4],
    q: [124, 111.5, 111.5, 113, 112.5, 112.5],
  },
  {
    files: ['image.vti', ...legacy('image', 51)],
    last: [2, 4, 6],
    sizes: [3, 3],
    q: [482.25, 482.75],
  },
  { files: ['turned.vti'], last: [-3, 4, 6], sizes: [3, 3], q: [481.5, 486.5] },
  {
    files: ['rectilinear.vtr', ...legacy('rectilinear', 51)],
    last: [3, 5, 2],
    sizes: [2, 4],
    q: [151.5, 153],
  },
  {
    files: ['curvilinear.vts', ...legacy('curvilinear', 51)],
    last: [4, 2, 1],
    sizes: [2, 4],
    q: [62, 63.5],
  },
].flatMap(({ files, ...expected }) => files.map((file) => ({ file, ...expected })));

describe('files that VTK wrote', () => {
  it.each(FORMS)('reads $file', async ({ file, last, sizes, q }) => {
    const { cells, nodes, failures } = await readVtk({ [file]: vtkFixture(file) });
    expect(failures).toEqual([]);
    expect(cells.variables).toEqual([{ name: 'q', unit: '', components: 1 }]);
    expect(cells.sizes).toEqual(close(sizes));
    expect(cells.values('q')).toEqual([q]);
    expect(cells).toMatchObject({ clock: 'seconds', times: [0.25] });

    expect(nodes.name).toBe(`${cells.name} (nodes)`);
    expect(nodes.variables).toEqual([
      { name: 'p', unit: 'Pa', components: 1 },
      { name: 'U', unit: '', components: 3 },
    ]);
    const [x, y, z] = [0, 1, 2].map((axis) =>
      [...nodes.mesh.nodes].filter((_, at) => at % 3 === axis),
    );
    expect([x.at(-1), y.at(-1), z.at(-1)]).toEqual(last);
    expect(nodes.values('p')).toEqual([x.map((_, at) => ramp(x[at], y[at], z[at]))]);
    expect(nodes.values('U')).toEqual([x, y.map((v) => 2 * v), z.map((v) => 3 * v)]);
  });

  it('names LZMA and a way round it', async () => {
    const { failures } = await readVtk({ 'a.vtu': vtkFixture('solids-lzma.vtu') });
    expect(failures).toEqual([expect.stringMatching(/^a\.vtu.*LZMA.*ZLib/)]);
  });
});

describe('what other writers do', () => {
  const CORNER = dataArray('Points', [0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3], 'Float32', 3);
  const cloud = (arrays: string) =>
    vtkXml(
      'PolyData',
      `<Piece NumberOfPoints="4"><Points>${CORNER}</Points><PointData>${arrays}</PointData></Piece>`,
    );

  it('reads the newer layout of polyhedra, with a reversed face', async () => {
    const lists = Object.entries({
      connectivity: [0, 1, 2, 0, 1, 2, 3],
      offsets: [3, 7],
      types: [5, 42],
      face_connectivity: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 2, 3],
      face_offsets: [3, 6, 9, 12],
      polyhedron_to_faces: [0, 1, 2, -4],
      polyhedron_offsets: [0, 4],
    }).map(([name, values]) => dataArray(name, values, 'Int64'));
    const piece = `<Piece NumberOfPoints="4" NumberOfCells="2"><Points>${CORNER}</Points><Cells>${lists.join('')}</Cells></Piece>`;
    // Two pieces, so that the second's faces have to be renumbered.
    const { cells } = await readVtk({ 'a.vtu': vtkXml('UnstructuredGrid', piece + piece) });
    expect(cells.sizes).toEqual(close([1, 1, 1, 1]));
    expect([...cells.mesh.connectivity.slice(-4)]).toEqual([3, 4, 6, 7]);
    expect(cells).toMatchObject({ variables: [], pieces: [] });
  });

  it('makes vertices of points with no cells, and reads every spelling of a number', async () => {
    const { nodes } = await readVtk({
      'a.vtp': cloud(dataArray('p &amp; q [kPa]', ['1.5D2', '-nan(ind)', '0.1-100', '+.5'])),
    });
    expect([...nodes.mesh.shapes]).toEqual(Array(4).fill(Shape.vertex));
    expect(nodes.variables).toEqual([{ name: 'p & q', unit: 'kPa', components: 1 }]);
    expect(nodes.values('p & q')).toEqual([[150, NaN, 1e-101, 0.5]]);
  });

  it('orders symmetric tensors by row, completes plane vectors and splits other widths', async () => {
    const tuples = (name: string, tuple: number[]) =>
      dataArray(name, Array(4).fill(tuple).flat(), 'Float32', tuple.length);
    const arrays =
      tuples('R', [11, 22, 33, 12, 23, 13]) + tuples('U', [1, 2]) + tuples('Q', [5, 6, 7, 8]);
    const { nodes } = await readVtk({ 'a.vtp': cloud(arrays) });
    const first = (name: string) => nodes.values(name).map(([value]) => value);
    expect(['R', 'U', 'Q_3'].map(first)).toEqual([[11, 12, 13, 22, 23, 33], [1, 2, 0], [8]]);
  });

  it('treats points outside a resampled flow as missing', async () => {
    const arrays =
      dataArray('p', [1, 0, 3, 4]) + dataArray('vtkValidPointMask', [1, 0, 1, 1], 'Int8');
    const { nodes } = await readVtk({ 'a.vtp': cloud(arrays) });
    expect(nodes.values('p')).toEqual([[1, NaN, 3, 4]]);
  });

  it('reads base64 whose header is encoded apart, in an appended block left unclosed', async () => {
    const base64 = (view: ArrayBufferView) => Buffer.from(view.buffer).toString('base64');
    const data = base64(Uint32Array.of(16)) + base64(Float32Array.of(1, 2, 3, 4));
    const file = cloud('<DataArray type="Float32" Name="p" format="appended" offset="0"/>').replace(
      '</VTKFile>\n',
      `<AppendedData encoding="base64">_${data}`,
    );
    expect((await readVtk({ 'a.vtp': file })).nodes.values('p')).toEqual([[1, 2, 3, 4]]);
    expect((await readVtk({ 'a.vtp': file.slice(0, -8) })).failures[0]).toMatch(/cut short/);
  });

  it('forgives a header that overstates its array, but not an array that is too long', async () => {
    const inline = (...values: number[]) => {
      const data = Buffer.from(Uint32Array.of(20, ...values).buffer).toString('base64');
      return readVtk({
        'a.vtp': cloud(`<DataArray type="UInt32" Name="p" format="binary">${data}</DataArray>`),
      });
    };
    expect((await inline(1, 2, 3, 4)).nodes.values('p')).toEqual([[1, 2, 3, 4]]);
    await expect(inline(1, 2, 3, 4, 5)).rejects.toThrow('20 bytes, not 16');
  });

  it('reads an old legacy file with every kind of attribute', async () => {
    const text = `# vtk DataFile Version 2.0

      ascii
      dataset structured_points
      dimensions 2 1 1 aspect_ratio 4 1 1
      point_data 2
      COLOR_SCALARS rgb 3 0 0 0 1 1 1
      SCALARS wall%20p double
      LOOKUP_TABLE mine
      7 8
      LOOKUP_TABLE mine 1 0 0 0 1
      TEXTURE_COORDINATES uv 2 float 0 0 1 1
      NORMALS n float 0 0 1 0 0 1
      TENSORS T float 1 2 3 4 5 6 7 8 9 0 0 0 0 0 0 0 0 0
      FIELD extra 1 TIME 1 1 double 0.5
      `.replaceAll('\n', '\r\n');
    const { nodes } = await readVtk({ 'a.vtk': text });
    expect(nodes.variables.map(({ name }) => name)).toEqual(['wall p', 'n', 'T']);
    expect(nodes).toMatchObject({ sizes: [2, 2], times: [0.5] });
    expect([nodes.values('wall p')[0], nodes.values('T')[5]]).toEqual([
      [7, 8],
      [6, 0],
    ]);
  });
});

describe('pieces and blocks', () => {
  const ghosts = (flags: number[]) => dataArray('vtkGhostType', flags, 'UInt8');

  it('counts the area under ghost cells and shared nodes once', async () => {
    const { cells, nodes, recordings } = await readVtk({
      'a.pvtp': vtkXml('PPolyData', '<Piece Source="a_0.vtp"/><Piece Source="a_1.vtp"/>'),
      'a_0.vtp': quadRow({ xs: [0, 1, 3], cellData: ghosts([0, 1]) }),
      'a_1.vtp': quadRow({ xs: [0, 1, 3], cellData: ghosts([1, 0]) }),
    });
    expect(recordings).toHaveLength(2);
    expect(cells.variables).toHaveLength(1);
    expect([cells.sizes, cells.values('p')[0]]).toEqual([
      [1, 2],
      [0.5, 2],
    ]);
    expect(cells.mesh.parts).toEqual([{ name: 'a', firstCell: 0, cells: 2 }]);
    expect(nodes.values('p')).toEqual([[0, 0, 1, 1, 1, 1, 3, 3]]);
    expect(nodes.sizes).toEqual([0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.5, 0.5]);
  });

  const line = (extent: string, p: number[], origin = 0) =>
    vtkXml(
      'ImageData',
      `<Piece Extent="${extent} 0 0 0 0"><PointData>${dataArray('p', p)}</PointData></Piece>`,
      `Origin="${origin} 0 0"`,
    );
  const PVTI = vtkXml('PImageData', '<Piece Source="b.vti"/><Piece Source="c.vti"/>');

  it('stitches overlapping pieces of a grid, in its own order', async () => {
    const files = {
      'a.pvti': PVTI,
      'b.vti': line('1 3', [1, 2, 3]),
      'c.vti': line('0 2', [0, 1, 2]),
    };
    const { nodes } = await readVtk(files);
    expect([nodes.values('p')[0], nodes.sizes]).toEqual([
      [0, 1, 2, 3],
      [0.5, 1, 1, 0.5],
    ]);
  });

  it('keeps pieces apart that share their indices but not their place', async () => {
    const files = { 'a.pvti': PVTI, 'b.vti': line('0 1', [0, 1]), 'c.vti': line('0 1', [5, 6], 5) };
    expect((await readVtk(files)).nodes.values('p')).toEqual([[0, 1, 5, 6]]);
  });

  it('makes parts of nested blocks, and names one that is missing', async () => {
    const blocks = `<DataSet name="internal" file="d/gone.vtu"/><Block name="walls">
      <DataSet name="door" file="d\\door.vtp"/><DataSet name="empty"/><DataSet name="roof" file="./d/roof.vtp"/></Block>`;
    const { cells } = await readVtk({
      'car.vtm': vtkXml('vtkMultiBlockDataSet', blocks),
      'd/door.vtp': quadRow(),
      'd/roof.vtp': quadRow({ xs: [4, 8], cellData: dataArray('T', [300]) }),
    });
    expect(cells.mesh.parts).toEqual([
      { name: 'walls/door', firstCell: 0, cells: 2 },
      { name: 'walls/roof', firstCell: 2, cells: 1 },
    ]);
    expect([cells.values('p')[0], cells.values('T')[0]]).toEqual([
      [0.5, 2, 6],
      [NaN, NaN, 300],
    ]);
    expect(cells.notes).toContain('d/gone.vtu is missing');
  });
});
