import { diagonalOf, roundingSlack } from '../geometry/bounds';
import { emptyFaces, readFaces, type Faces } from '../geometry/cells';
import { areaVector } from '../geometry/moments';
import { faceOrienter } from '../geometry/orient';
import { PairTable } from '../geometry/pair-table';
import type { Surface } from '../geometry/surface';
import { addScaled, dot, vectorAt, type Vector } from '../geometry/vector';
import { findFaceKey } from '../geometry/visible-faces';
import { pointOfElement } from '../sampling/elements';
import { assembleCut, type Section } from './assemble-cut';
import { Crossings } from './crossings';
import { blend } from './linear-fit';
import type { Solid } from './solid';
import type { Plane } from './spec';

/** How far behind a face to look for another cell, in the slacks of the face's own. */
const BEHIND = 16;

/** A face that lies in the plane, with its cell in front. */
interface Floor {
  cell: number;
  ring: number[];
  key: Int32Array;
}

/**
 * Cuts the cells that are not hidden. A node in the plane counts as in front of it, so a face in
 * the plane belongs to the cell behind; the cell in front takes it only if there is none.
 */
export function cutSolid(solid: Solid, plane: Plane, hidden: Uint8Array): Surface {
  const { points } = solid.source;
  const { mesh, location } = points;
  const heights = nodeHeights(mesh.nodes, plane, diagonalOf(solid.locator.bounds));
  const crossings = new Crossings(mesh.nodes, heights);
  const cellPoint = (cell: number): number =>
    location === 'cell' ? pointOfElement(points, cell) : cell;

  const faces = emptyFaces();
  const orient = faceOrienter(mesh.nodes);
  const area = new Float64Array(3);
  const sections: Section[] = [];
  const floors: Floor[] = [];
  const ceilings = new PairTable();
  solid.locator.tree.onPlane(plane.point, plane.normal, (cell) => {
    if (hidden[cell]) return;
    readFaces(mesh, cell, faces);
    orient(faces);
    const loops = crossings.loopsOf(faces);
    if (loops.length > 0) sections.push({ cell: cellPoint(cell), loops });

    for (let face = 0; face < faces.count; face++) {
      if (!liesInPlane(faces, face, heights)) continue;
      const key = new Int32Array(2);
      findFaceKey(faces, face, key);
      areaVector(mesh.nodes, faces, face, area);
      const ring = faces.corners.slice(faces.offsets[face], faces.offsets[face + 1]);
      if (dot(vectorAt(area, 0), plane.normal) > 0) ceilings.add(key[0], key[1]);
      else floors.push({ cell, ring: ring.reverse(), key });
    }
  });

  for (const floor of floors) {
    if (ceilings.delete(floor.key[0], floor.key[1]) || isBacked(solid, floor, plane, hidden))
      continue;
    const loop = floor.ring.map((node) => crossings.between(node, node));
    sections.push({ cell: cellPoint(floor.cell), loops: [loop] });
  }

  const { behind, ahead, fractions } = crossings;
  return assembleCut(
    sections,
    {
      coordinates: Float64Array.from(crossings.coordinates),
      nodeOf: (at) => {
        const node = fractions[at] < 0.5 ? behind[at] : ahead[at];
        return location === 'node' ? pointOfElement(points, node) : node;
      },
      stencilOf: (at) =>
        blend(
          [solid.atNode(behind[at]), solid.atNode(ahead[at])],
          [1 - fractions[at], fractions[at]],
        ),
    },
    plane.normal,
  );
}

/** Each node's distance in front of the plane; exactly 0 if it is there but for rounding. */
function nodeHeights(nodes: Float64Array, { point, normal }: Plane, extent: number): Float64Array {
  const heights = new Float64Array(nodes.length / 3);
  for (let node = 0; node < heights.length; node++) {
    let height = 0;
    let magnitude = 0;
    for (let axis = 0; axis < 3; axis++) {
      height += (nodes[3 * node + axis] - point[axis]) * normal[axis];
      magnitude += Math.abs(nodes[3 * node + axis] * normal[axis]);
    }
    if (Math.abs(height) > roundingSlack(magnitude, extent)) heights[node] = height;
  }
  return heights;
}

function liesInPlane({ offsets, corners }: Faces, face: number, heights: Float64Array): boolean {
  for (let at = offsets[face]; at < offsets[face + 1]; at++) {
    if (heights[corners[at]] !== 0) return false;
  }
  return true;
}

/** Whether a cell that shares no nodes with a floor lies behind it, as at a seam between blocks. */
function isBacked(solid: Solid, { cell, ring }: Floor, plane: Plane, hidden: Uint8Array): boolean {
  const { nodes } = solid.source.points.mesh;
  const middle = ring.reduce<Vector>(
    (sum, node) => addScaled(sum, vectorAt(nodes, node), 1 / ring.length),
    [0, 0, 0],
  );
  const { locator } = solid;
  const other = locator.locate(addScaled(middle, plane.normal, -BEHIND * locator.slacks[cell]));
  return other !== null && !hidden[other.cell];
}
