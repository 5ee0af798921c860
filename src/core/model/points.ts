import type { Mesh } from './mesh';

/** Values that lie on a mesh, one for each of its cells or nodes. */
export interface MeshPoints {
  mesh: Mesh;
  location: 'cell' | 'node';
  /** After subsampling, several cells or nodes share a point. `pointOf` gives each one's. */
  merged?: { count: number; pointOf: Uint32Array };
}

/** Values with no mesh, such as probes and microphones. */
export interface LoosePoints {
  mesh?: undefined;
  count: number;
  /** x, y, z of each point in metres, where the file gives them. */
  positions?: Float64Array;
  names?: string[];
}

/** Where a dataset's values lie. Points are numbered from 0, in the order of the file. */
export type Points = MeshPoints | LoosePoints;

export function pointCount(points: Points): number {
  if (!points.mesh) return points.count;
  if (points.merged) return points.merged.count;
  return points.location === 'cell' ? points.mesh.shapes.length : points.mesh.nodes.length / 3;
}

export interface PointGeometry {
  /** x, y, z of each point in metres. For nodes and loose points it is their own array, not a copy. */
  positions: Float64Array | null;
  /** The length, area or volume that each point stands for, in SI units; 1 in dimension 0. */
  sizes: Float64Array;
  dimensions: Uint8Array;
}
