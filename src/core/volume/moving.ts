import { MARKER } from '../geometry/markers';
import type { Surface } from '../geometry/surface';

/**
 * Each vertex's position, less the surface's origin, from x, y, z of all the mesh's nodes at some
 * time. A cut is tied to its plane and not to the nodes, so it stays where it is.
 */
export function surfacePositions(
  surface: Pick<Surface, 'origin' | 'positions' | 'anchors'>,
  nodes: Float32Array,
): Float32Array {
  const { anchors, origin } = surface;
  if (!anchors) return surface.positions.slice();
  const { faceNodes, markerNodes, markerRadius } = anchors;
  const positions = new Float32Array(surface.positions.length);
  let at = 0;
  for (const node of faceNodes) {
    for (let axis = 0; axis < 3; axis++) positions[at++] = nodes[3 * node + axis] - origin[axis];
  }

  const { starts, members } = markerNodes;
  for (let marker = 0; marker + 1 < starts.length; marker++, at += 3 * MARKER.corners.length) {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let member = starts[marker]; member < starts[marker + 1]; member++) {
        sum += nodes[3 * members[member] + axis];
      }
      const centre = sum / (starts[marker + 1] - starts[marker]) - origin[axis];
      for (let corner = 0; corner < MARKER.corners.length; corner++) {
        positions[at + 3 * corner + axis] = centre + markerRadius * MARKER.corners[corner][axis];
      }
    }
  }
  return positions;
}
