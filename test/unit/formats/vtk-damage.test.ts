import { describe, expect, it } from 'vitest';
import { expectSurvivesDamage } from '../../support/damage';
import { dataArray, pvd, quadRow, readVtk, vtkFixture, vtkXml } from '../../support/vtk';

describe('seeded damage', () => {
  it.each([
    'solids-ascii-v42.vtk',
    'solids-binary-v51.vtk',
    'sheet-binary-v42.vtk',
    'image-ascii-v51.vtk',
    'solids-ascii.vtu',
    'solids-inline.vtu',
    'solids-raw-big.vtu',
    'solids-raw-zlib.vtu',
    'solids-appended-lz4.vtu',
    'turned.vti',
    'rectilinear.vtr',
  ])('to %s', (name) => expectSurvivesDamage({ [name]: vtkFixture(name) }, 60));

  it('to indexes and the files that they name', () =>
    expectSurvivesDamage({
      'run.pvd': pvd([
        [0.1, 'one.vtm'],
        [0.2, 'two.pvtp'],
      ]),
      'list.vtp.series': '{"files": [{"name": "first.vtp", "time": 0.5}]}',
      'one.vtm': vtkXml('vtkMultiBlockDataSet', '<DataSet name="wall" file="first.vtp"/>'),
      'two.pvtp': vtkXml('PPolyData', '<Piece Source="second.vtp"/>'),
      'first.vtp': quadRow(),
      'second.vtp': quadRow({ xs: [3, 0, 1] }),
    }));
});

describe('refusals', () => {
  const image = (extent: string, array = '') =>
    vtkXml('ImageData', `<Piece Extent="${extent}"><PointData>${array}</PointData></Piece>`);
  const header = Buffer.from(Uint32Array.of(1, 32e6, 0, 3).buffer).toString('base64');
  const bomb = image(
    '0 199 0 199 0 199',
    `<DataArray type="Float32" Name="p" format="binary">${header}AAAA</DataArray>`,
  ).replace('<VTKFile', '<VTKFile compressor="vtkZLibDataCompressor"');

  it.each([
    [image('0 999 0 999 0 999'), 'the limit is 50,000,000'],
    [image('0 199 0 199 0 199'), 'A grid with no values'],
    [image('0 199 0 199 0 199', dataArray('p', [1])), 'fewer than the 8000000 numbers'],
    [image('0 1 0 0 0 0', dataArray('p', [1, 2, 3])), 'more than the 2 numbers'],
    [bomb, '3 compressed bytes cannot hold 32000000'],
    [quadRow().replace('>0 2 3 1', '>0 2 6 1'), 'Cell 0 uses point 6, but there are 6 points'],
    [quadRow().replace('>4 8<', '>9 8<'), 'Cell 0 has offsets'],
    [
      quadRow().replace('<VTKFile', '<!DOCTYPE a SYSTEM "a.dtd"><VTKFile'),
      'entities, are not read',
    ],
    [vtkXml('vtkOverlappingAMR', ''), '"vtkOverlappingAMR" is not read'],
    [
      '# vtk DataFile Version 3.0\nt\nASCII\nDATASET POLYDATA\nPOINTS 2000000000 float\n0 0 0\n',
      'line 5',
    ],
  ])('case %#', async (text, cause) => {
    const { failures } = await readVtk({ 'a.vtk': text });
    expect(failures).toEqual([expect.stringContaining(cause)]);
    expect(failures[0]).toMatch(/^a\.vtk/);
  });

  it('notices a wrong checksum in a zlib block that still inflates', async () => {
    const bytes = vtkFixture('solids-raw-zlib.vtu');
    bytes[Buffer.from(bytes).lastIndexOf('\n  </AppendedData>') - 1] ^= 1;
    expect((await readVtk({ 'a.vtu': bytes })).failures[0]).toContain('Compressed block');
  });
});
