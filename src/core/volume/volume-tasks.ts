import type { Box } from '../geometry/bounds';
import { drawable, type Drawable } from '../geometry/drawable';
import { hiddenCells } from '../geometry/hidden-cells';
import { norm, unit } from '../geometry/vector';
import type { TaskContext } from '../jobs/context';
import { InputError } from '../model/input-error';
import type { MeshPoints, PointGeometry } from '../model/points';
import { highestDimension } from '../sampling/elements';
import type { TileKey, TileStorage } from '../store/storage';
import { Cloud } from './cloud';
import { cutCloud } from './cut-cloud';
import { cutSolid } from './cut-solid';
import { planGrid } from './grid';
import { cloudStages, solidStages } from './grid-weights';
import { extractIsosurface } from './isosurface';
import { Solid } from './solid';
import type { Isosurface, Plane, StoredGrid } from './spec';
import { applyStage, type Stage } from './stage';

export interface VolumeRequest {
  source: { points: MeshPoints; geometry: PointGeometry };
  /** Identifies the mesh, so that a worker prepares it only once. */
  key: TileKey;
}

export interface GridSample {
  /** By grid node; NaN where there is no data. */
  values: Float32Array | null;
  isosurfaces: Isosurface[];
}

interface Cut {
  plane: Plane;
  hiddenParts: string[];
}

const cacheName = ({ name }: TileKey): string => `volume ${name}`;

function prepare({ source, key }: VolumeRequest, context: TaskContext): Promise<Solid | Cloud> {
  return context.remember(key.group, cacheName(key), () => {
    const { points, geometry } = source;
    const { positions } = geometry;
    if (!positions) throw new InputError('These points have no positions to draw a volume from.');
    const placed = { points, geometry: { ...geometry, positions } };
    return highestDimension(geometry) === 0 ? new Cloud(placed) : new Solid(placed);
  });
}

export async function cutVolume(
  request: VolumeRequest & Cut,
  context: TaskContext,
): Promise<Drawable> {
  return cut(await prepare(request, context), request);
}

/** Spares sending the mesh for each step of a drag. Null if this worker does not hold it. */
export async function cutAgain(
  request: Cut & { key: TileKey },
  context: TaskContext,
): Promise<Drawable | null> {
  const { key } = request;
  const volume = await context
    .remember<Solid | Cloud>(key.group, cacheName(key), () => Promise.reject(new Error('Not held')))
    .catch(() => null);
  return volume && cut(volume, request);
}

function cut(volume: Solid | Cloud, request: Cut): Drawable {
  const { point, normal } = request.plane;
  if (!(norm(normal) > 0)) {
    throw new InputError('The cut has no direction. Give a normal that is not zero.');
  }
  const plane = { point, normal: unit(normal) };
  const hidden = hiddenCells(volume.source.points.mesh, request.hiddenParts);
  return drawable(
    volume instanceof Cloud ? cutCloud(volume, plane, hidden) : cutSolid(volume, plane, hidden),
  );
}

export async function buildGrid(
  request: VolumeRequest & { box: Box; resolution: number; group: string },
  context: TaskContext,
): Promise<StoredGrid> {
  const { group } = request;
  const grid = planGrid(request.box, request.resolution);
  const volume = await prepare(request, context);
  const stages = volume instanceof Cloud ? cloudStages(volume, grid) : solidStages(volume, grid);
  const arrays = stages.flatMap(({ rowStarts, columns, values }) => [rowStarts, columns, values]);
  const lengths = arrays.map((array) => array.byteLength);
  context.signal.throwIfAborted();
  await context.storage.write(
    arrays.map(({ buffer }, at) => ({ group, name: `grid ${at}`, bytes: buffer as ArrayBuffer })),
  );
  return { ...grid, group, lengths };
}

async function readStages({ group, lengths }: StoredGrid, storage: TileStorage): Promise<Stage[]> {
  const buffers = await Promise.all(
    lengths.map((length, at) => storage.read([{ group, name: `grid ${at}`, start: 0, length }])),
  );
  return Array.from({ length: buffers.length / 3 }, (_, stage) => ({
    rowStarts: new Uint32Array(buffers[3 * stage]),
    columns: new Uint32Array(buffers[3 * stage + 1]),
    values: new Float32Array(buffers[3 * stage + 2]),
  }));
}

export async function sampleGrid(
  request: { grid: StoredGrid; values: Float32Array; isoValues: number[]; keepValues: boolean },
  { remember, storage }: TaskContext,
): Promise<GridSample> {
  const { grid } = request;
  const stages = await remember(grid.group, 'grid', () => readStages(grid, storage));
  const values = stages.reduce((input, stage) => applyStage(stage, input), request.values);
  return {
    values: request.keepValues ? values : null,
    isosurfaces: request.isoValues.map((level) => extractIsosurface(grid, values, level)),
  };
}
