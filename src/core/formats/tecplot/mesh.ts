import { formatCount } from '../../model/format-number';
import { Shape, type Mesh, type Part } from '../../model/mesh';
import type { FileSet } from '../source';
import { uniqueNames } from '../table/names';
import { lineError } from '../text/lines';
import { addElements, addFaceBasedCells, addOrderedCells, type CellSink } from './cells';
import { textOf } from './number-stream';
import { readBody, type BodyData } from './read-body';
import { EXPORT_AGAIN } from './records';
import type { Axis } from './variables';
import { CORNERS, keyOf, type Body, type Zone } from './zone';

/** Repeats let a few bytes state any number of nodes, so beyond this each needs a byte of its own. */
const FREE_NODES = 1_000_000;

interface ZoneGeometry {
  /** For each axis; undefined where the zone lies at 0 along it. */
  coordinates: (Float64Array | undefined)[];
  lists: Float64Array[];
}

export function zoneError(
  body: Body,
  files: FileSet,
  cause: string,
  remedy = EXPORT_AGAIN,
): Promise<Error> {
  return lineError(textOf(body, files), body.offset, cause, remedy);
}

/** A zone's coordinates as written, and the lists that define its cells. */
export async function readGeometry(
  zone: Zone,
  axes: Axis[],
  files: FileSet,
): Promise<ZoneGeometry> {
  const columns = axes.map(({ variable }) => zone.columns[variable]);
  if (columns.some((column) => column?.location === 'cell')) {
    throw await zoneError(
      zone.body,
      files,
      'The coordinates are cell-centred.',
      'Export them at the nodes.',
    );
  }
  const holders = [zone.topology, ...columns.flatMap((column) => column?.body ?? [])];
  const bytes = holders.reduce((sum, { range }) => sum + range.end - range.start, 0);
  const count = Math.max(zone.body.extent.nodes, zone.body.extent.cells);
  if (count > Math.max(FREE_NODES, bytes)) {
    const cause = `The zone states ${formatCount(count)} nodes or elements, more than its ${formatCount(bytes, 'byte')} can describe.`;
    throw await zoneError(zone.body, files, cause);
  }

  const read = new Map<string, BodyData>();
  for (const body of holders) {
    const key = keyOf(body);
    if (read.has(key)) continue;
    const own = columns.flatMap((column) =>
      column && keyOf(column.body) === key ? column.index : [],
    );
    read.set(key, await readBody(body, files, new Set(own), body === zone.topology));
  }
  return {
    coordinates: columns.map((column) =>
      column ? read.get(keyOf(column.body))?.columns[column.index].values : undefined,
    ),
    lists: read.get(keyOf(zone.topology))?.connectivity.flatMap(({ values }) => values ?? []) ?? [],
  };
}

/** One mesh in metres, with a part for each zone. */
export async function readMesh(zones: Zone[], axes: Axis[], files: FileSet): Promise<Mesh> {
  const geometries: ZoneGeometry[] = [];
  for (const zone of zones) geometries.push(await readGeometry(zone, axes, files));

  const total = (key: 'nodes' | 'cells'): number =>
    zones.reduce((sum, { body }) => sum + body.extent[key], 0);
  const nodes = new Float64Array(3 * total('nodes'));
  const cells = new CellList(total('cells'));
  const names = uniqueNames(zones.map(({ title }, index) => title || `Zone ${index + 1}`));
  const parts: Part[] = [];
  for (const [index, { body, topology }] of zones.entries()) {
    const { coordinates, lists } = geometries[index];
    for (const [at, { direction, scale }] of axes.entries()) {
      const values = coordinates[at] ?? [];
      for (let node = 0; node < values.length; node++) {
        if (!Number.isFinite(values[node])) {
          throw await zoneError(body, files, `A coordinate of node ${node + 1} is not a number.`);
        }
        nodes[3 * (cells.firstNode + node) + direction] = values[node] * scale;
      }
    }
    parts.push({ name: names[index], firstCell: cells.count, cells: body.extent.cells });
    const fault = addCells(topology, lists, cells);
    if (fault) throw await zoneError(topology, files, fault);
    cells.firstNode += body.extent.nodes;
  }
  return { nodes, ...cells.finish(), parts };
}

function addCells({ extent }: Body, lists: Float64Array[], sink: CellSink): string | undefined {
  if (extent.type === 'ordered') return void addOrderedCells(extent, sink);
  if (lists.length === 0) return 'The zone has no list of elements.';
  const nodes = lists[extent.type === 'polyhedron' ? 1 : 0];
  const stray = nodes.find(
    (node) => !(Number.isInteger(node) && node >= 1 && node <= extent.nodes),
  );
  if (stray !== undefined) {
    return `An element refers to node ${stray}, but the zone's are numbered from 1 to ${extent.nodes}.`;
  }
  if (CORNERS[extent.type] === 0) return addFaceBasedCells(extent, lists, sink);
  return void addElements(extent, nodes, sink);
}

class CellList implements CellSink {
  count = 0;
  /** Of the zone whose cells are being added. */
  firstNode = 0;
  private readonly shapes: Uint8Array;
  private readonly offsets: Uint32Array;
  private connectivity: Uint32Array;
  private length = 0;

  constructor(cells: number) {
    this.shapes = new Uint8Array(cells);
    this.offsets = new Uint32Array(cells + 1);
    this.connectivity = new Uint32Array(4 * cells);
  }

  add(shape: Shape, corners: ArrayLike<number>): void {
    for (let at = 0; at < corners.length; at++) this.push(this.firstNode + corners[at]);
    this.shapes[this.count] = shape;
    this.offsets[++this.count] = this.length;
  }

  addPolyhedron(faces: number[][]): void {
    this.push(faces.length);
    for (const face of faces) {
      this.push(face.length);
      for (const node of face) this.push(this.firstNode + node);
    }
    this.add(Shape.polyhedron, []);
  }

  finish(): Omit<Mesh, 'nodes' | 'parts'> {
    const { shapes, offsets } = this;
    return { shapes, offsets, connectivity: this.connectivity.slice(0, this.length) };
  }

  private push(entry: number): void {
    if (this.length === this.connectivity.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.connectivity);
      this.connectivity = grown;
    }
    this.connectivity[this.length++] = entry;
  }
}
