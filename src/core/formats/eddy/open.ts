import type { BandTable } from '../../model/band-table';
import type { Decomposition } from '../../model/decomposition';
import type { Mesh } from '../../model/mesh';
import { pointCount } from '../../model/points';
import type { PointGeometry, Points } from '../../model/points';
import { chooseBlockWidth, chooseRunLength } from '../../store/matrix';
import type { Span } from '../../store/matrix';
import type { Piece, Recording, Saved } from '../format';
import { fileName } from '../source';
import type { SourceFile } from '../source';
import { ArrayTable } from './array-table';
import { findMeshFault } from './check-mesh';
import { damage, readHeader } from './header';
import type { Header } from './header';

export const EDDY_FORMAT = 'Eddyscope result';

export interface EddyLayout {
  points: number;
  /** Where the values of each component of each variable begin in the file. */
  components: { dtype: 'float32' | 'float64'; offset: number }[];
}

/** Reads and checks all of a result file but its values. A piece's detail is its rows. */
export async function openResult(
  file: SourceFile,
): Promise<Recording<EddyLayout, Span> & { saved: Saved }> {
  const { header, end } = await readHeader(file);
  const { name, format = EDDY_FORMAT, path, time, timeless, windowed, scales, origin } = header;
  const { references, stretches, uncalibrated, table: preview, variables, notes } = header;
  const { count } = header.points;
  const table = new ArrayTable(file, header.arrays, end);
  const isBare = variables.length === 0;
  if (isBare !== (time.frames === 0) || (isBare && !header.mesh)) {
    throw damage(file, 'it has no values');
  }

  if (header.waves && (header.waves.counts[0] * header.waves.counts[1] !== count || !header.bands))
    throw damage(file, 'its wavenumbers do not match its points');

  // The values go first: once they are known to fit in the file, so are all these counts.
  const shape = [header.bands?.count ?? 1, time.frames, count];
  const components = variables
    .flatMap((variable) => variable.components)
    .map((key) => table.locate(key, ['float32', 'float64'], shape));
  const geometry = await readGeometry(table, count);
  const points = await readPoints(table, header, geometry);

  return {
    name: fileName(file.path).replace(/(?<=.)\.eddy$/i, ''),
    points,
    variables: variables.map(({ name, unit, components: { length } }) => ({
      name,
      unit,
      components: length,
    })),
    clock: 'steps',
    notes,
    layout: { points: count, components },
    pieces: cutPieces(file.path, shape, components.length),
    saved: {
      facts: {
        name,
        format,
        path,
        geometry,
        time,
        timeless,
        windowed,
        against: header.against,
        scales,
        origin,
        references,
        stretches,
        uncalibrated,
        table: preview,
        waves: header.waves,
        suggested: header.suggested,
        bands: header.bands && (await readBands(table, header.bands)),
        decomposition: await readDecomposition(table, header),
        numbers: await table.optional('points.numbers', 'uint32', [count]),
      },
      units: variables.map(({ unitAssumed, writtenUnit, meanDifferences }) => ({
        unitAssumed,
        writtenUnit,
        meanDifferences,
      })),
      isFloat32: components.map(({ dtype }) => dtype === 'float32'),
      motion: points.mesh && locateMotion(table, points.mesh, time.frames),
    },
  };
}

function locateMotion(table: ArrayTable, { nodes }: Mesh, frames: number): Saved['motion'] {
  if (!table.has('mesh.motion')) return undefined;
  const entry = table.locate('mesh.motion', ['float32', 'float64'], [frames, nodes.length / 3, 3]);
  if (frames === 0) throw damage(table.file, 'its mesh moves but it has no frames');
  const layout: EddyLayout = { points: nodes.length, components: [entry] };
  return { layout, pieces: cutPieces(table.file.path, [1, frames, nodes.length], 1) };
}

async function readGeometry(table: ArrayTable, count: number): Promise<PointGeometry> {
  const positions = await table.optional('points.positions', 'float64', [count, 3]);
  const sizes = await table.read('points.sizes', 'float64', [count]);
  const dimensions = await table.read('points.dimensions', 'uint8', [count]);
  if (dimensions.some((dimension) => dimension > 3) || sizes.some((size) => size < 0)) {
    throw damage(table.file, 'a point has an impossible size');
  }
  return { positions: positions ?? null, sizes, dimensions };
}

async function readPoints(
  table: ArrayTable,
  header: Header,
  { positions }: PointGeometry,
): Promise<Points> {
  const { count, names } = header.points;
  if (!header.mesh) {
    if (names && names.length !== count) throw damage(table.file, 'not every point has one name');
    return { count, names, positions: positions ?? undefined };
  }
  const { location, parts } = header.mesh;
  const mesh = await readMesh(table, parts);
  const elements = pointCount({ mesh, location });
  const pointOf = await table.optional('mesh.pointOf', 'uint32', [elements]);
  const matches = pointOf ? pointOf.every((point) => point < count) : elements === count;
  if (!matches || !positions) throw damage(table.file, 'its points are not those of its mesh');
  return { mesh, location, merged: pointOf && { count, pointOf } };
}

async function readMesh(table: ArrayTable, parts: Mesh['parts']): Promise<Mesh> {
  const shapes = await table.read('mesh.shapes', 'uint8', [null]);
  const mesh: Mesh = {
    nodes: await table.read('mesh.nodes', 'float64', [null, 3]),
    shapes,
    offsets: await table.read('mesh.offsets', 'uint32', [shapes.length + 1]),
    connectivity: await table.read('mesh.connectivity', 'uint32', [null]),
    parts,
  };
  const strips = await table.optional('mesh.strips', 'uint8', [shapes.length]);
  if (strips) mesh.strips = strips;
  const fault = findMeshFault(mesh);
  if (fault) throw damage(table.file, fault);
  return mesh;
}

async function readBands(
  table: ArrayTable,
  { count, division }: NonNullable<Header['bands']>,
): Promise<BandTable> {
  async function frequencies(key: string): Promise<Float64Array> {
    const column = await table.read(key, 'float64', [count]);
    if (column.every((hertz) => hertz >= 0 && hertz < Infinity)) return column;
    throw damage(table.file, `the array "${key}" holds an impossible frequency`);
  }
  return {
    division,
    low: await frequencies('bands.low'),
    centre: await frequencies('bands.centre'),
    high: await frequencies('bands.high'),
    nominal: await frequencies('bands.nominal'),
    bins: await table.read('bands.bins', 'uint32', [count]),
    cut: await table.read('bands.cut', 'uint8', [count]),
  };
}

async function readDecomposition(
  table: ArrayTable,
  { decomposition, bands, time, variables }: Header,
): Promise<Decomposition | undefined> {
  if (!decomposition) return undefined;
  const { quantities, ranks, kept } = decomposition;
  const hasModes = kept === 0 || variables.length === 2 * kept * quantities.length;
  if (!bands || time.frames !== 1 || kept > ranks || !hasModes)
    throw damage(table.file, 'its modes are not those of its eigenvalues');
  const eigenvalues = await table.read('decomposition.eigenvalues', 'float64', [
    bands.count * ranks,
  ]);
  if (eigenvalues.every((power) => power >= 0)) return { ...decomposition, eigenvalues };
  throw damage(table.file, 'it has an impossible eigenvalue');
}

/** Each piece becomes a run of tiles, so none holds frames of two bands. */
function cutPieces(path: string, [bands, frames, points]: number[], width: number): Piece<Span>[] {
  const rows = bands * frames;
  const longest = chooseRunLength(chooseBlockWidth(points, rows), points * width);
  const stretch = frames === 1 ? rows : frames;
  const pieces: Piece<Span>[] = [];
  for (let start = 0; start < rows;) {
    const length = Math.min(longest, stretch - (start % stretch));
    pieces.push({ paths: [path], frames: length, detail: { start, end: (start += length) } });
  }
  return pieces;
}
