// What the VTK and EnSight exports share: a dataset as a mesh with named arrays at a list of times.

import { indicesWhere } from '../geometry/index-list';
import { bandCount, bandName } from '../model/band-table';
import type { Dataset } from '../model/dataset';
import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import { Shape } from '../model/mesh';
import type { Mesh } from '../model/mesh';
import type { Note } from '../model/note';
import { sliceRows } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { timeCell } from './csv-cells';

/** One variable in one band. */
export interface FieldArray {
  variable: string;
  /** "125 Hz", or '' where there are no bands. */
  band: string;
  unit: string;
  /** With a row for each frame. */
  components: Matrix[];
}

export interface Fields {
  /** It always has cells, and its nodes are divided by `length`. */
  mesh: Mesh;
  location: 'cell' | 'node';
  /** Where cells or nodes share points: the point of each. */
  pointOf?: Uint32Array;
  arrays: FieldArray[];
  frames: number;
  /** As text. None for a statistic over time, or for geometry alone. */
  times?: string[];
  /** The nodes at each frame, which have yet to be divided by `length`. */
  motion?: Matrix;
  length: number;
  notes: Note[];
}

/** Twelfth octaves over all of hearing fit. Beyond that, a list of arrays is of use to nobody. */
const MOST_BANDS = 200;

export function hasPositions({ geometry }: Dataset): boolean {
  return geometry.positions !== null;
}

export function fieldsOf(dataset: Dataset): Fields {
  const { points, geometry, variables, bands, time, scales } = dataset;
  if (!geometry.positions) {
    throw new InputError(`${dataset.name} has no positions, which fields need. Save it as CSV.`);
  }
  if (bandCount(bands) > MOST_BANDS) {
    throw new InputError(
      `Each band becomes an array, and ${formatCount(bandCount(bands), 'band')} are too many: ` +
        `the most is ${MOST_BANDS}. Calculate wider or fewer bands, or save as CSV or .eddy.`,
    );
  }
  const arrays = variables.flatMap(({ name, unit, components }) =>
    Array.from({ length: bandCount(bands) }, (_, band) => {
      const rows = { start: band * time.frames, end: (band + 1) * time.frames };
      return {
        variable: name,
        band: bands ? bandName(bands, band, scales?.time) : '',
        unit,
        components: components.map((matrix) => sliceRows(matrix, rows)),
      };
    }),
  );
  const length = scales?.length ?? 1;
  const mesh = points.mesh?.shapes.length
    ? points.mesh
    : vertexMesh(points.mesh?.nodes ?? geometry.positions);
  const times = timesOf(dataset);
  const text = 'The time step is not known, so frame numbers are written as the times.';
  return {
    mesh: length === 1 ? mesh : { ...mesh, nodes: mesh.nodes.map((metres) => metres / length) },
    location: points.mesh ? points.location : 'node',
    pointOf: points.mesh && points.merged?.pointOf,
    arrays,
    frames: times?.length ?? 1,
    times,
    motion: times && dataset.motion,
    length,
    notes: times && time.step === null ? [{ kind: 'assumed', text }] : [],
  };
}

function timesOf({ time, timeless, scales }: Dataset): string[] | undefined {
  const { frames, start, step } = time;
  if (timeless || frames === 0 || (frames === 1 && step === null)) return undefined;
  const scale = scales?.time ?? 1;
  return Array.from({ length: frames }, (_, frame) =>
    step === null ? String(frame) : timeCell(start / scale, step / scale, frame),
  );
}

/** ParaView draws only cells, so each loose point becomes one. */
function vertexMesh(nodes: Float64Array): Mesh {
  const count = nodes.length / 3;
  const offsets = indicesWhere(count + 1);
  const shapes = new Uint8Array(count).fill(Shape.vertex);
  return { nodes, shapes, offsets, connectivity: offsets.slice(0, count), parts: [] };
}

/** Numbers the repeats. Case is ignored, since not every reader heeds it. */
export function distinct(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${name}_${count}`;
    taken.add(free.toLowerCase());
    return free;
  });
}

/** A frame's number in a file name, padded so that names sort in order. */
export function frameNumber(frame: number, frames: number): string {
  return String(frame).padStart(Math.max(4, String(frames - 1).length), '0');
}
