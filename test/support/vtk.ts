import { readFileSync } from 'node:fs';
import type { FrameRun } from '../../src/core/formats/format';
import type { FileSet } from '../../src/core/formats/source';
import { vtk } from '../../src/core/formats/vtk';
import { measurePoints } from '../../src/core/geometry/measure';
import { memoryFiles } from './files';

export type Contents = Record<string, string | Uint8Array>;

const at = <T extends { location?: string }>(recordings: T[], location: string): T =>
  recordings.find((found) => found.location === location)!;

/** A file that VTK wrote, through scripts/reference/vtk_fixtures.py. */
export const vtkFixture = (name: string) =>
  new Uint8Array(readFileSync(new URL(`../fixtures/vtk/${name}`, import.meta.url)));

/** Scans and reads with the format alone. `only` limits the files opened for their own sake. */
export async function readVtk(given: FileSet | Contents, only?: string) {
  const files = given instanceof Map ? (given as FileSet) : memoryFiles(given as Contents);
  const recognised = [];
  for (const file of files.values()) {
    if (only && file.path !== only) continue;
    if (vtk.recognises(await file.read(0, 2 ** 16), file.path)) recognised.push(file);
  }
  const scan = await vtk.scan(recognised, files);
  const recordings = [];
  for (const recording of scan.recordings) {
    const { layout, pieces, points, variables } = recording;
    const notes = [...recording.notes];
    const frames: FrameRun[] = [];
    // A worker is given only the files that its pieces list.
    const listed = new Map(pieces.flatMap((p) => p.paths).map((path) => [path, files.get(path)!]));
    for await (const run of vtk.read(layout, pieces, listed, (n) => notes.push(n)))
      frames.push(run);

    /** The components of a variable in one frame. */
    const values = (name: string, frame = 0) => {
      const index = variables.findIndex((variable) => variable.name === name);
      const first = variables.slice(0, index).reduce((sum, { components }) => sum + components, 0);
      return frames[frame].values
        .slice(first, first + variables[index].components)
        .map((v) => [...v]);
    };
    recordings.push({
      ...recording,
      mesh: points.mesh!,
      location: points.mesh && points.location,
      sizes: [...measurePoints(points).sizes],
      notes: notes.map(({ text }) => text).join('\n'),
      times: frames.map(({ times }) => times[0]),
      values,
    });
  }
  const [cells, nodes] = [at(recordings, 'cell'), at(recordings, 'node')];
  return { ...scan, recordings, cells, nodes };
}

export const dataArray = (name: string, values: (number | string)[], type = 'Float64', width = 1) =>
  `<DataArray type="${type}" Name="${name}" NumberOfComponents="${width}" format="ascii">${values.join(' ')}</DataArray>`;

export const vtkXml = (type: string, body: string, attributes = '') =>
  `<?xml version="1.0"?>\n<VTKFile type="${type}"><${type} ${attributes}>${body}</${type}></VTKFile>\n`;

export interface Row {
  /** The x of each pair of nodes, in the order written. Quads join neighbours in x. */
  xs?: number[];
  /** p at a node's or a cell centre's x. */
  p?: (x: number) => number;
  y?: number;
  time?: number;
  cellData?: string;
}

/** A .vtp file of a row of quads, 1 high. */
export function quadRow({ xs = [0, 1, 3], p = (x) => x, y = 0, time, cellData = '' }: Row = {}) {
  const quads = xs.flatMap((x, left) => {
    const next = Math.min(...xs.filter((other) => other > x));
    const right = xs.indexOf(next);
    if (right < 0) return [];
    return [{ x: (x + next) / 2, corners: [2 * left, 2 * right, 2 * right + 1, 2 * left + 1] }];
  });
  const points = xs.flatMap((x) => [x, y, 0, x, y + 1, 0]);
  const corners = quads.flatMap((quad) => quad.corners);
  const ends = quads.map((_, at) => 4 * at + 4);
  const atNodes = xs.flatMap((x) => [p(x), p(x)]);
  const atCells = quads.map(({ x }) => p(x));
  return vtkXml(
    'PolyData',
    `${time === undefined ? '' : `<FieldData>${dataArray('TimeValue', [time])}</FieldData>`}
    <Piece NumberOfPoints="${2 * xs.length}" NumberOfPolys="${quads.length}">
    <Points>${dataArray('Points', points, 'Float64', 3)}</Points>
    <Polys>${dataArray('connectivity', corners, 'Int32')}${dataArray('offsets', ends, 'Int32')}</Polys>
    <PointData>${dataArray('p', atNodes)}</PointData>
    <CellData>${dataArray('p', atCells)}${cellData}</CellData></Piece>`,
  );
}

export const pvd = (entries: [time: number, file: string, part?: number][]) =>
  vtkXml(
    'Collection',
    entries
      .map(
        ([time, file, part = 0]) => `<DataSet timestep="${time}" part="${part}" file="${file}"/>`,
      )
      .join('\n'),
  );
