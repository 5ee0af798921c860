import { boundsOf } from '../geometry/bounds';
import type { Box } from '../geometry/bounds';
import { fanNormals, findFans } from '../geometry/fans';
import type { Fans } from '../geometry/fans';
import type { Surface } from '../geometry/surface';
import type { TaskContext } from '../jobs/context';
import type { Matrix } from '../store/matrix';
import { surfacePositions } from '../volume/moving';
import { frameAt } from './frame-tasks';

type Movable = Pick<Surface, 'origin' | 'positions' | 'triangles' | 'anchors'>;

/** Where a surface is at one time. */
export interface Moved {
  /** x, y, z of each vertex, less the surface's origin. */
  positions: Float32Array;
  box: Box;
  /** Of its fans. */
  normals: Float32Array;
}

interface Named {
  motion: Matrix;
  /** Identifies the surface, so that it is sent to the worker only once. */
  name: string;
}

export async function holdSurface(
  { motion, name, surface }: Named & { surface: Movable },
  { remember }: TaskContext,
): Promise<Fans> {
  const { fans } = await remember(motion.group, name, () => ({ surface, fans: findFans(surface) }));
  return { ...fans, ofCorners: fans.ofCorners.slice() };
}

/** Null if this worker does not hold the surface. */
export async function moveSurface(
  { motion, name, position }: Named & { position: number },
  context: TaskContext,
): Promise<Moved | null> {
  const held = await context
    .remember<{ surface: Movable; fans: Fans }>(motion.group, name, () =>
      Promise.reject(new Error('Not held')),
    )
    .catch(() => null);
  if (!held) return null;
  const { surface, fans } = held;
  const nodes = await frameAt({ animation: { matrices: [motion], datum: 0 }, position }, context);
  const positions = surfacePositions(surface, nodes);
  const normals = fanNormals({ positions, triangles: surface.triangles }, fans);
  return { positions, box: boundsOf(positions), normals };
}
