import { type Mesh, shapeDimension } from '../model/mesh';

export function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

export function haveSameCells(a: Mesh, b: Mesh): boolean {
  const sameNodes = a.nodes.length === b.nodes.length;
  return sameNodes && areEqual(a.offsets, b.offsets) && areEqual(a.connectivity, b.connectivity);
}

/** Whether cells share their nodes, unlike a cloud of points or a heap of separate faces. */
export function isConnected({ shapes, connectivity, nodes }: Mesh): boolean {
  return (
    connectivity.length > nodes.length / 3 && shapes.some((shape) => shapeDimension(shape) > 0)
  );
}
