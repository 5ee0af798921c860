// Finds the mesh file of each data file.

import { fileError } from '../../model/input-error';
import { fileName, folderOf } from '../source';
import type { SourceFile } from '../source';
import { viewOf } from '../views';
import { readFacets } from './facets';
import type { NamedSurface } from './input';
import { dataCoding, frameBytes, meshCoding, timeAt } from './records';
import type { Coding, DataCoding } from './records';
import type { Clock } from './suggestions';

export interface Binary {
  file: SourceFile;
  mesh?: Coding;
  data?: DataCoding;
}

/** What one processor wrote. */
export interface Pair {
  path: string;
  meshPath: string;
  coding: DataCoding;
  facets: Float64Array;
  clock: Clock;
  isCut: boolean;
}

export async function identify(file: SourceFile): Promise<Binary> {
  const head = await file.read(0, 32);
  return { file, mesh: meshCoding(head), data: dataCoding(head) };
}

/** The same for both files of a pair that is named as CFOAM does. */
export function pairKey(path: string): string {
  return `${folderOf(path)}/${fileName(path).replace(/mesh|[._-]/gi, '')}`.toLowerCase();
}

const PROCESSOR_FOLDER = /(^|\/)proc(?:essor)?[_-]?(\d+)(?=\/)/i;
const LAST_NUMBER = /[._-]?(?:p|proc|processor|rank)?[._-]?(\d+)(?=[^\d/]*$)/i;

/** A path without its processor's number, and that number. */
export function splitProcessor(path: string): { stem: string; processor?: number } {
  const match = PROCESSOR_FOLDER.exec(path) ?? LAST_NUMBER.exec(path);
  if (!match) return { stem: path };
  const stem = path.slice(0, match.index) + path.slice(match.index + match[0].length);
  return { stem: stem.replace(/^\//, ''), processor: Number(match.at(-1)) };
}

/** Whether `path` is the file that a namelist names, or one processor's share of it. */
export function answersTo(path: string, named: string): boolean {
  const wanted = named.toLowerCase();
  return path.toLowerCase() === wanted || splitProcessor(path).stem.toLowerCase() === wanted;
}

function findMesh(
  { file, data }: Binary,
  all: Binary[],
  named: NamedSurface[],
): Binary | undefined {
  const meshes = all.filter(({ mesh }) => mesh);
  const surface = named.find((one) => answersTo(file.path, one.data));
  const { processor } = splitProcessor(file.path);
  const listed = meshes.filter((mesh) => surface && answersTo(mesh.file.path, surface.mesh));
  const twin =
    listed.find((mesh) => splitProcessor(mesh.file.path).processor === processor) ??
    (listed.length === 1 && surface?.data === file.path ? listed[0] : undefined) ??
    meshes.find((mesh) => pairKey(mesh.file.path) === pairKey(file.path));
  if (twin) return twin;
  // Renamed files are paired only where there is no other way to pair them.
  const alike = all.filter(
    (other) =>
      folderOf(other.file.path) === folderOf(file.path) &&
      (other.mesh ?? other.data)?.panels === data?.panels,
  );
  const mesh = alike.length === 2 ? alike.find((other) => other.mesh) : undefined;
  const other = mesh && splitProcessor(mesh.file.path).processor;
  return other === undefined || processor === undefined || other === processor ? mesh : undefined;
}

export async function openPair(
  binary: Binary,
  coding: DataCoding,
  all: Binary[],
  named: NamedSurface[],
): Promise<Pair> {
  const { file } = binary;
  const mesh = findMesh(binary, all, named);
  if (!mesh?.mesh) {
    const cause = `This is CFOAM data without a readable mesh file, such as ${fileName(file.path)}Mesh.`;
    throw fileError(file.path, cause, 'Open the folder that holds both.');
  }
  if (mesh.mesh.panels !== coding.panels) {
    const cause = `It has ${coding.panels} panels, but ${mesh.file.path} has ${mesh.mesh.panels}.`;
    throw fileError(file.path, cause, 'Open the files of one run.');
  }
  const size = frameBytes(coding);
  const frames = Math.floor(file.size / size);
  if (frames === 0)
    throw fileError(file.path, 'It holds no whole frame.', 'Check that it was copied in full.');

  const middle = Math.floor(frames / 2);
  const [start, second, halfway, end] = await Promise.all(
    [0, Math.min(1, frames - 1), middle, frames - 1].map(async (frame) =>
      timeAt(viewOf(await file.read(frame * size, frame * size + 12)), 0, coding),
    ),
  );
  const step = (end - start) / (frames - 1);
  const isEven = [second - step, halfway - middle * step].every(
    (time) => Math.abs(time - start) < 0.1 * step,
  );
  return {
    path: file.path,
    meshPath: mesh.file.path,
    coding,
    facets: await readFacets(mesh.file, mesh.mesh),
    clock: { frames, start, step, isEven },
    isCut: file.size > frames * size,
  };
}
