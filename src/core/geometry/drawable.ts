// All that drawing needs of a surface takes a second for a million triangles, so a worker makes it.

import { boundsOf, type Box } from './bounds';
import { assignSlots, atCorners, type CellSlots } from './cell-slots';
import { cornerNormals } from './corner-normals';
import { edgeMasks } from './edge-masks';
import { measureFacets, type Facets } from './facets';
import { findStance, type Stance } from './stance';
import type { Surface } from './surface';
import { trianglesAtVertices, type VertexNeighbours } from './vertex-neighbours';

/** x, y, z for each corner of each triangle. */
interface Corners {
  positions: Float32Array;
  normals: Int16Array;
}

/** WebGL cannot tell a shader which triangle it is in, so triangles do not share their corners. */
export interface Drawable extends Surface {
  /** Round `positions`. */
  box: Box;
  corners: Corners;
  /** Each triangle's mask, at each of its corners. */
  edgeMasks: Uint8Array;
  slots: CellSlots;
}

/** A mesh's faces, as opposed to a cut: the camera can open on them. */
export interface WholeSurface extends Drawable {
  stance: Stance;
}

export function drawable(surface: Surface, facets: Facets = measureFacets(surface)): Drawable {
  const { positions, triangles } = surface;
  const neighbours = trianglesAtVertices(triangles, positions.length / 3);
  return {
    ...surface,
    box: boundsOf(positions),
    corners: placeCorners(facets, neighbours),
    edgeMasks: atCorners(edgeMasks(surface, neighbours), new Uint8Array(triangles.length)),
    slots: assignSlots(surface, neighbours),
  };
}

export function wholeSurface(surface: Surface): WholeSurface {
  const facets = measureFacets(surface);
  return { ...drawable(surface, facets), stance: findStance(facets) };
}

function placeCorners(facets: Facets, neighbours: VertexNeighbours): Corners {
  const { positions: vertices, triangles } = facets;
  const positions = new Float32Array(3 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const first = 3 * triangles[corner];
    for (let axis = 0; axis < 3; axis++) positions[3 * corner + axis] = vertices[first + axis];
  }
  return { positions, normals: cornerNormals(facets, neighbours) };
}
