import type { Plane, Ray, Vector3 } from 'three';
import type { Vector } from '../../core/geometry/vector';
import type { DrawnLayer } from './layers/drawn-layer';
import { SurfaceLayer } from './layers/surface-layer';
import type { Stretch } from './layers/surface-picker';

/** A point is a mesh cell or a mesh node, whichever holds the values, or several merged. */
export interface Hit {
  owner: number;
  point: number;
  /** The spot on the surface, in the dataset's coordinates. */
  position: Vector;
  panel: number;
}

/** The distances along `ray` that `clip` leaves. `near` exceeds `far` if there are none. */
function unclipped(ray: Ray, clip: Plane | null): Stretch {
  const whole = { near: 0, far: Infinity };
  if (!clip) return whole;
  const start = clip.distanceToPoint(ray.origin);
  const rate = clip.normal.dot(ray.direction);
  if (rate === 0) return start > 0 ? { near: 0, far: -1 } : whole;
  return rate > 0
    ? { near: 0, far: -start / rate }
    : { ...whole, near: Math.max(0, -start / rate) };
}

/** The first unclipped surface along `ray`. */
export function firstHit(
  layers: DrawnLayer[],
  ray: Ray,
  clip: Plane | null,
): Omit<Hit, 'panel'> | null {
  const stretch = unclipped(ray, clip);
  let first: Omit<Hit, 'panel'> | null = null;
  for (const { picker, description, mesh } of surfacesAmong(layers)) {
    const local = ray.clone();
    local.origin.sub(mesh.position);
    const hit = picker.cast(local, stretch);
    if (!hit) continue;
    stretch.far = hit.distance;
    const point = picker.pointOf(hit, description.location);
    first = {
      owner: description.owner,
      point,
      position: hit.position.add(mesh.position).toArray(),
    };
  }
  return first;
}

/** Whether `position` is clipped away, or lies behind a surface as seen along `ray`. */
export function isHidden(
  layers: DrawnLayer[],
  position: Vector3,
  ray: Ray,
  clip: Plane | null,
): boolean {
  if (clip && clip.distanceToPoint(position) > 0) return true;
  const stretch = unclipped(ray, clip);
  return surfacesAmong(layers).some(({ picker, mesh }) =>
    picker.hides(
      position.clone().sub(mesh.position),
      ray.origin.clone().sub(mesh.position),
      stretch,
    ),
  );
}

function surfacesAmong(layers: DrawnLayer[]): SurfaceLayer[] {
  return layers.filter((layer) => layer instanceof SurfaceLayer);
}
