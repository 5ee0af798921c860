import type { Fans } from '../geometry/fans';
import type { Surface } from '../geometry/surface';
import type { Job } from '../jobs/pool';
import type { Matrix } from '../store/matrix';
import { randomName } from '../store/storage';
import type { Moved } from './motion-tasks';

/** All that drawing needs of a moving surface at one time. */
export interface Placement extends Moved {
  fans: Fans;
}

const sent = new WeakMap<Surface, { name: string; fans: Fans }>();

/** `position` is counted in frames from the first. */
export async function placementAt(
  job: Job,
  surface: Surface,
  motion: Matrix,
  position: number,
): Promise<Placement> {
  // The last worker, since the first makes the values meanwhile.
  const worker = job.workers - 1;
  const known = sent.get(surface);
  const name = known?.name ?? randomName();
  const moved = known && (await job.run('moveSurface', { motion, name, position }, worker));
  if (moved) return { ...moved, fans: known.fans };

  const { origin, positions, triangles, anchors } = surface;
  const request = { motion, name, surface: { origin, positions, triangles, anchors } };
  sent.set(surface, { name, fans: await job.run('holdSurface', request, worker) });
  return placementAt(job, surface, motion, position);
}
