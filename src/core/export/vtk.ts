import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import type { Mesh } from '../model/mesh';
import { showingOf } from '../model/showing';
import type { Matrix } from '../store/matrix';
import { isNarrow } from './eddy';
import { distinct, fieldsOf, frameNumber } from './fields';
import { bytesOf, readyChunk } from './folder';
import type { Folder, Index } from './folder';
import { streamChunks } from './stream';
import type { Progress } from './stream';
import type { TupleRequest } from './vtk-tasks';
import { pvdText, vtuChunks } from './vtk-xml';
import type { VtuArray } from './vtk-xml';

const PART_ARRAY = 'PartId';

/** A `.vtu` file for each frame, and the `.pvd` that lists them. Cells and nodes keep their order. */
export async function writeVtk(
  job: Job,
  dataset: Dataset,
  folder: Folder,
  onProgress?: Progress,
): Promise<Index> {
  const { mesh, location, pointOf, arrays, frames, times, motion, length, notes } =
    fieldsOf(dataset);
  const counts = { nodes: mesh.nodes.length / 3, cells: mesh.shapes.length };
  const cells = Object.entries(await job.run('listVtkCells', mesh)).map(([name, values]) =>
    held(name, values),
  );
  // Any other surface is promised as a `.vtu`, like a volume.
  const isPolygons = showingOf(dataset.origin).polygons;
  const partNames = mesh.parts.map(({ name }) => name);
  const parts = partNames.length > 0 ? [held(PART_ARRAY, partIds(mesh))] : [];
  const labels = arrays.map(({ variable, band }) => `${variable} ${band}`.trim());
  const names = distinct([PART_ARRAY, ...labels]).slice(1);
  const wide = new Set<string>();
  for (const { name, components } of dataset.variables) {
    const narrow = components.map((matrix) => isNarrow(job, matrix, dataset.time.frames));
    if ((await Promise.all(narrow)).includes(false)) wide.add(name);
  }

  const stored = (name: string, request: TupleRequest): VtuArray => ({
    name,
    type: request.wide ? 'Float64' : 'Float32',
    components: request.components.length,
    byteLength: request.count * request.components.length * (request.wide ? 8 : 4),
    chunk: { values: 1, make: () => job.run('packTuples', request) },
  });

  function nodesAt(frame: number): VtuArray {
    if (!motion) return held('Points', mesh.nodes);
    const count = mesh.nodes.length;
    return stored('Points', { components: [motion], frame, count, wide: true, divisor: length });
  }

  function valuesAt(frame: number): VtuArray[] {
    const count = location === 'cell' ? counts.cells : counts.nodes;
    return arrays.map(({ variable, unit, components }, index) => {
      const request = { components: inVtkOrder(components), frame, count, pointOf, divisor: 1 };
      return { ...stored(names[index], { ...request, wide: wide.has(variable) }), unit };
    });
  }

  const entries: { file: string; time?: string }[] = [];
  for (let frame = 0; frame < frames; frame++) {
    onProgress?.(frame, frames);
    const [file, time] = [
      `frame-${frameNumber(frame, frames)}.${isPolygons ? 'vtp' : 'vtu'}`,
      times?.[frame],
    ];
    const values = valuesAt(frame);
    const sections = {
      Points: [{ ...nodesAt(frame), components: 3 }],
      ...(isPolygons ? { Polys: cells.filter(({ name }) => name !== 'types') } : { Cells: cells }),
      PointData: location === 'node' ? values : [],
      CellData: location === 'cell' ? [...values, ...parts] : parts,
    };
    folder.begin(file);
    await streamChunks(job, vtuChunks({ ...counts, time, partNames, sections }), folder.write);
    entries.push({ file: `${folder.name}/${file}`, time });
  }
  return { text: pvdText(entries), notes };
}

function held(name: string, values: Uint8Array | Int32Array | Float64Array): VtuArray {
  const integer = values instanceof Uint8Array ? 'UInt8' : 'Int32';
  const type = values instanceof Float64Array ? 'Float64' : integer;
  return { name, type, byteLength: values.byteLength, chunk: readyChunk(bytesOf(values)) };
}

/** -1 for a cell in no part. */
function partIds({ shapes, parts }: Mesh): Int32Array {
  const ids = new Int32Array(shapes.length).fill(-1);
  parts.forEach(({ firstCell, cells }, id) => ids.fill(id, firstCell, firstCell + cells));
  return ids;
}

/** VTK's vectors have three components, and its symmetric tensors begin with the diagonal. */
function inVtkOrder(components: Matrix[]): (Matrix | null)[] {
  if (components.length === 2) return [...components, null];
  return components.length === 6 ? [0, 3, 5, 1, 4, 2].map((at) => components[at]) : components;
}
