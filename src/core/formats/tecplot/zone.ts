import type { ByteRange } from '../text/blocks';
import type { Encoding } from '../text/encoding';

export const MOST_POINTS = 50_000_000;
export const MOST_VALUES = 500_000_000;

/** Corners of each element. Ordered and face-based zones list none. */
export const CORNERS = {
  ordered: 0,
  lineseg: 2,
  triangle: 3,
  quadrilateral: 4,
  tetrahedron: 4,
  brick: 8,
  polygon: 0,
  polyhedron: 0,
};

export type ZoneType = keyof typeof CORNERS;
export type Location = 'node' | 'cell';

/** What a zone's header says of its mesh. */
export interface Extent {
  type: ZoneType;
  /** Nodes along I, J and K in an ordered zone. */
  size: number[];
  nodes: number;
  cells: number;
  faces: number;
  faceNodes: number;
}

/** The numbers under one zone's header. */
export interface Body {
  path: string;
  encoding: Encoding;
  hasDecimalCommas: boolean;
  /** Where the header starts, which also identifies the zone within its file. */
  offset: number;
  range: ByteRange;
  extent: Extent;
  packing: 'point' | 'block';
  /** The first line holds exactly one point's values. */
  hasRowPerLine: boolean;
  /** How many values are written for each variable that is neither shared nor passive. */
  counts: number[];
  hasConnectivity: boolean;
  /** Lists of neighbouring faces come last, and are of no use here. */
  hasNeighbours: boolean;
  isLast: boolean;
}

/** Where one variable of a zone is written: in its own body, an earlier zone's, or a grid file's. */
export interface Column {
  body: Body;
  /** Among the body's `counts`. */
  index: number;
  location: Location;
}

export interface Zone {
  title: string;
  time?: number;
  strand?: number;
  body: Body;
  /** For each variable; null for a passive one. */
  columns: (Column | null)[];
  /** The body that defines its cells. */
  topology: Body;
}

export const keyOf = ({ path, offset }: Body): string => `${offset} ${path}`;

export function countAt({ extent }: Body, location: Location): number {
  return location === 'node' ? extent.nodes : extent.cells;
}

/** 1 for lines, 2 for faces and 3 for solid cells. */
export function dimensionOf({ type, size }: Extent): number {
  if (type === 'ordered') return size.filter((nodes) => nodes > 1).length;
  if (type === 'lineseg') return 1;
  return type === 'triangle' || type === 'quadrilateral' || type === 'polygon' ? 2 : 3;
}

/** The lengths of the lists that follow a zone's values to define its cells. */
export function connectivityLengths({ type, cells, faces, faceNodes }: Extent): number[] {
  if (type === 'polygon') return [2 * faces, faces, faces];
  if (type === 'polyhedron') return [faces, faceNodes, faces, faces];
  return type === 'ordered' ? [] : [cells * CORNERS[type]];
}

export function numbersIn({ counts, hasConnectivity, extent }: Body): number {
  const lengths = hasConnectivity ? connectivityLengths(extent) : [];
  return [...counts, ...lengths].reduce((sum, length) => sum + length, 0);
}

/** Every file that reading these zones opens. */
export function pathsOf(zones: Zone[]): string[] {
  const bodies = zones.flatMap(({ body, topology, columns }) => [
    body,
    topology,
    ...columns.flatMap((column) => column?.body ?? []),
  ]);
  return [...new Set(bodies.map(({ path }) => path))];
}
