export type CaseFiles = Record<string, Uint8Array | string>;
export type Encoding = 'ascii' | 'little-endian' | 'big-endian';

/** A line of text, or a list of numbers: all that geometry and variable files are made of. */
export type Item = string | { integers: number[] } | { reals: number[] };

export const ints = (...integers: number[]): Item => ({ integers });
export const reals = (...values: number[]): Item => ({ reals: values });

/** As C's `%12.5e`, which leaves no space before a negative number. */
const fixedWidth = (value: number): string =>
  value
    .toExponential(5)
    .replace(/e([+-])(\d)$/, 'e$10$2')
    .padStart(12);

function asciiItem(item: Item): string {
  if (typeof item === 'string') return `${item}\n`;
  if ('reals' in item) return item.reals.map((value) => `${fixedWidth(value)}\n`).join('');
  return `${item.integers.map((value) => String(value).padStart(10)).join('')}\n`;
}

const LINE_BYTES = 80;
const numbersOf = (item: Exclude<Item, string>) => ('reals' in item ? item.reals : item.integers);
const binarySize = (item: Item) =>
  typeof item === 'string' ? LINE_BYTES : 4 * numbersOf(item).length;

export function encode(items: Item[], encoding: Encoding): Uint8Array {
  if (encoding === 'ascii') return new TextEncoder().encode(items.map(asciiItem).join(''));
  const bytes = new Uint8Array(items.reduce((sum, item) => sum + binarySize(item), 0));
  const view = new DataView(bytes.buffer);
  const littleEndian = encoding === 'little-endian';
  let at = 0;
  for (const item of items) {
    if (typeof item === 'string') bytes.set(new TextEncoder().encode(item), at);
    else {
      const write = 'reals' in item ? 'setFloat32' : 'setInt32';
      numbersOf(item).forEach((value, i) => view[write](at + 4 * i, value, littleEndian));
    }
    at += binarySize(item);
  }
  return bytes;
}

/** As `encode`, with the line that opens a binary geometry file. */
export function encodeGeometry(items: Item[], encoding: Encoding): Uint8Array {
  return encode(encoding === 'ascii' ? items : ['C Binary', ...items], encoding);
}

export function geometryHeader(ids = 'off'): Item[] {
  return ['Test geometry', '', `node id ${ids}`, `element id ${ids}`];
}

/** The lines that open an unstructured part with these nodes. */
export function partNodes(number: number, name: string, nodes: number[][]): Item[] {
  const axes = [0, 1, 2].map((axis) => ({ reals: nodes.map((node) => node[axis] ?? 0) }));
  return ['part', ints(number), name, 'coordinates', ints(nodes.length), ...axes];
}

/** A scalar, or the three components of a vector, at x and y in metres and t in seconds. */
type Field = (x: number, y: number, t: number) => number | number[];

export interface GridCase {
  /** By name: `{ p: (x, y, t) => Math.sin(2 * Math.PI * 125 * t) }`. */
  variables: Record<string, Field>;
  /** Of the folder and the case file. Default "grid". */
  name?: string;
  /** Quads along x and along y. Default 4 by 3. Points are numbered along x first. */
  cells?: [number, number];
  /** Extent in metres from the origin, in the plane z = 0. Default 1 m for each quad. */
  size?: [number, number];
  /** Default 8. */
  frames?: number;
  /** In seconds. Default 0.001. */
  timeStep?: number;
  /** Default "cell", where values are taken at the centres. */
  location?: 'cell' | 'node';
  /** Default "little-endian". */
  encoding?: Encoding;
  /** Where the node that belongs at x and y is at time t. Each frame then has its own geometry. */
  move?: (x: number, y: number, t: number) => [number, number, number];
}

/** A case of one flat part of quads: `grid/grid.case`, `grid/geometry`, `grid/data/0000/p`... */
export function gridCase(options: GridCase): CaseFiles {
  const { variables, name = 'grid', cells = [4, 3], size = cells, frames = 8 } = options;
  const { timeStep = 0.001, location = 'cell', encoding = 'little-endian' } = options;
  const [nx, ny] = cells;
  const lattice = (columns: number, rows: number, shift: number): number[][] =>
    Array.from({ length: columns * rows }, (_, i) => [
      (((i % columns) + shift) * size[0]) / nx,
      ((Math.floor(i / columns) + shift) * size[1]) / ny,
    ]);
  const nodes = lattice(nx + 1, ny + 1, 0);
  const points = location === 'node' ? nodes : lattice(nx, ny, 0.5);
  const quads = Array.from({ length: nx * ny }, (_, i) => {
    const corner = 1 + i + Math.floor(i / nx);
    return ints(corner, corner + 1, corner + nx + 2, corner + nx + 1);
  });
  const geometry = (placed: number[][]): Uint8Array => {
    const part = [...partNodes(1, name, placed), 'quad4', ints(quads.length), ...quads];
    return encodeGeometry([...geometryHeader(), ...part], encoding);
  };
  const { move } = options;
  const files: CaseFiles = move ? {} : { [`${name}/geometry`]: geometry(nodes) };

  const times = Array.from({ length: frames }, (_, i) => Number((i * timeStep).toPrecision(12)));
  const folder = (frame: number): string => `${name}/data/${String(frame).padStart(4, '0')}`;
  times.forEach((t, frame) => {
    if (move) files[`${folder(frame)}/geometry`] = geometry(nodes.map(([x, y]) => move(x, y, t)));
  });
  const [place, keyword] = location === 'node' ? ['node', 'coordinates'] : ['element', 'quad4'];
  const declarations = Object.entries(variables).map(([variable, field]) => {
    times.forEach((t, frame) => {
      const rows = points.map(([x, y]) => field(x, y, t));
      const components = [rows[0]].flat().map((_, c) => ({
        reals: rows.map((row) => (Array.isArray(row) ? row[c] : row)),
      }));
      const path = `${folder(frame)}/${variable}`;
      files[path] = encode([variable, 'part', ints(1), keyword, ...components], encoding);
    });
    const kind = Array.isArray(field(0, 0, 0)) ? 'vector' : 'scalar';
    return `${kind} per ${place}: 1 ${variable} data/****/${variable}`;
  });
  files[`${name}/${name}.case`] = caseText(
    move ? '1 data/****/geometry' : 'geometry',
    declarations,
    timeSet(1, times),
  );
  return files;
}

export function timeSet(id: number, times: number[]): string[] {
  const numbering = ['filename start number: 0', 'filename increment: 1'];
  const values = ['time values:', ...times.map(String)];
  return [`time set: ${id}`, `number of steps: ${times.length}`, ...numbering, ...values];
}

export function caseText(model: string, variables: string[], time: string[] = []): string {
  const head = ['FORMAT', 'type: ensight gold', 'GEOMETRY', `model: ${model}`];
  const tail = time.length > 0 ? ['TIME', ...time] : [];
  return `${[...head, 'VARIABLE', ...variables, ...tail].join('\n')}\n`;
}
