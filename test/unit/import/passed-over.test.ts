import { gzipSync, zipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { stl } from '../../../src/core/formats/stl';
import { scanFiles } from '../../../src/core/import/scan-task';
import { csv } from '../../support/pool';
import { scan } from './scan';

const bytes = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
const HDF5 = '\x89HDF\r\n\x1a\n\0\0\0\0';
const ADF = '\xc0\xa8\xa3\xa9ADF Database Version B02012>';
const FLUENT = `(0 "fluent19.2.0")\n(2 3)\n(10 (1 1 9 1 3)(\n${'1 2 3\n2 3 4\n3 4 5\n'.repeat(9)}`;
const TABLE = csv(20, 0.1, { p: Math.sin });
const STL =
  'solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid';
const foam = (kind: string) => `/* banner */\nFoamFile\n{\n  class ${kind};\n}\n3\n(\n1\n2\n3\n)\n`;

afterEach(() => void vi.restoreAllMocks());

test.each([
  [/CGNS.*ParaView/, bytes(`${HDF5}CGNSLibraryVersion`)],
  [/CGNS.*ParaView/, bytes(`${ADF}CGNSLibraryVersion`)],
  [/STAR-CCM\+.*EnSight/, bytes(`${ADF}Meshes`)],
  [/STAR-CCM\+.*EnSight/, bytes("CD-adapco_STAR-CCM+_ID{'ClassName'")],
  [/Fluent.*EnSight/, bytes(FLUENT)],
  [/Fluent.*EnSight/, gzipSync(bytes(FLUENT))],
  [/Fluent.*EnSight/, bytes(`${HDF5}ANSYS_FLUENT`)],
  [/Tecplot.*ASCII/, bytes('#!TDV112\x01\0\0\0')],
  [/Tecplot.*ASCII/, bytes('#!SZPLT 105BF')],
  [/Exodus or NetCDF/, bytes('CDF\x02\0\0')],
  [/Exodus or NetCDF/, bytes(`${HDF5}_NCProperties`)],
  [/MATLAB.*CSV/, bytes('MATLAB 7.3 MAT-file'.padEnd(512) + HDF5)],
  [/NumPy.*CSV/, bytes('\x93NUMPY\x01\0')],
  [/NumPy.*CSV/, zipSync({ 'p.npy': bytes('') })],
  [/TDMS.*lvm/, bytes('TDSm\x0e\0\0\0')],
  [/Excel.*CSV/, bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')],
  [/Excel.*CSV/, zipSync({ '[Content_Types].xml': bytes(''), 'xl/workbook.xml': bytes('') })],
  [/tar archive/, gzipSync(bytes(`${'case/'.padEnd(257, '\0')}ustar\0`))],
  [/7z archive/, bytes('7z\xbc\xaf\x27\x1c')],
  [/RAR archive/, bytes('Rar!\x1a\x07\0')],
  [/LZMA/, bytes('\xfd7zXZ\0')],
  [/compressed audio.*WAV/, bytes('fLaC\0')],
  [/OpenFOAM.*probes.*surfaces/, bytes(foam('volScalarField'))],
])('a file is known by its content: %s', async (reason, content) => {
  const { survey } = await scan({ data: content, 'mic.csv': TABLE });
  expect(survey.found).toHaveLength(1);
  expect(survey.passedOver).toEqual([
    { path: 'data', reason: expect.stringMatching(reason), known: true },
  ]);
});

const CASE = {
  'run/system/controlDict': foam('dictionary'),
  'run/constant/polyMesh/points.gz': gzipSync(bytes(foam('vectorField'))),
  'run/constant/inlet.csv': TABLE,
  'run/constant/triSurface/wing.stl': STL,
  'run/0.1/p': foam('volScalarField'),
  'run/processor0/0.1/p': foam('volScalarField'),
  'run/log.pimpleFoam': TABLE,
  'run/run.foam': '',
  'run/view.png': bytes('\x89PNG\r\n'),
};

test('a whole OpenFOAM case gives its results and geometry, and nothing to hear about', async () => {
  const { survey } = await scan({ ...CASE, 'run/postProcessing/mic.csv': TABLE });
  expect(survey.found.map(({ format }) => format).sort()).toEqual(['STL', 'Table']);
  expect(survey.passedOver.map(({ known }) => known)).toEqual(Array(8).fill(false));
});

test('a case with no results says once what to write', async () => {
  const { survey } = await scan(CASE);
  expect(survey.passedOver.filter(({ known }) => known)).toEqual([
    { path: 'run/0.1/p', reason: expect.stringContaining('function object'), known: true },
  ]);
});

test.each(['recognises', 'scan'] as const)(
  'a fault in %s costs only its own files',
  async (method) => {
    vi.spyOn(stl, method).mockImplementation(() => {
      throw new TypeError('oops');
    });
    const { survey } = await scan({ 'wing.stl': STL, 'mic.csv': TABLE });
    expect(survey.found.map(({ recording }) => recording.name)).toEqual(['mic']);
    expect(survey.failures).toEqual([expect.stringMatching(/^wing\.stl: The STL reader .*oops/)]);
  },
);

test('too many files are refused before any is read', async () => {
  const { context } = await scan({});
  const handles = Array(500_001).fill({ path: 'p', size: 1 });
  const { failures } = await scanFiles({ handles, group: 'archive' }, context);
  expect(failures).toEqual([expect.stringMatching(/500,001 files.*limit is 500,000/)]);
});
