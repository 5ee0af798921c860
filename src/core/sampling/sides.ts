import { cornerReader, emptyFaces, readFaces } from '../geometry/cells';
import { DisjointSets } from '../geometry/disjoint-sets';
import { groupMembers, indicesWhere } from '../geometry/index-list';
import { areaVector } from '../geometry/moments';
import { cutUnderNodes } from '../geometry/strips';
import { dot, norm, unit, vectorAt, type Vector } from '../geometry/vector';
import { shapeDimension, type Mesh } from '../model/mesh';
import { pointCount, type MeshPoints } from '../model/points';
import { pointOfElement } from './elements';

// The two sides of a thin body are near each other, but face opposite ways and share no nodes.

/** Faces whose normals are over 70 degrees apart are on different sides. */
const SAME_SIDE = Math.cos((70 * Math.PI) / 180);

/** For each point, the sum of the area vectors of its 2D cells. */
export function pointNormals(points: MeshPoints): Float64Array {
  const { mesh, location } = points;
  const normals = new Float64Array(3 * pointCount(points));
  const faces = emptyFaces();
  const area = new Float64Array(3);
  const addTo = (element: number): void => {
    const point = pointOfElement(points, element);
    for (let axis = 0; axis < 3; axis++) normals[3 * point + axis] += area[axis];
  };
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    if (shapeDimension(mesh.shapes[cell]) !== 2) continue;
    readFaces(mesh, cell, faces);
    for (let face = 0; face < faces.count; face++) {
      areaVector(mesh.nodes, faces, face, area);
      if (location === 'cell') addTo(cell);
      else
        for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++)
          addTo(faces.corners[at]);
    }
  }
  return normals;
}

/** Divides points by the way they face. One with no normal goes with the first. */
export function splitByFacing(members: Uint32Array, normals: Float64Array): number[][] {
  const sides: { normal: Vector; members: number[] }[] = [];
  for (const point of members) {
    const normal = unit(vectorAt(normals, point));
    const side = sides.find((side) => norm(normal) === 0 || dot(side.normal, normal) > SAME_SIDE);
    if (side) side.members.push(point);
    else sides.push({ normal, members: [point] });
  }
  return sides.map((side) => side.members);
}

/** Joins the points of each bin that the mesh connects within it. */
export function joinConnected(points: MeshPoints, binOf: Uint32Array, bins: number): DisjointSets {
  const { mesh, location } = cutUnderNodes(points);
  const sets = new DisjointSets(binOf.length);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];

  if (sharesNoNodes(mesh)) {
    // Connectivity tells nothing, so nearness must do.
    const lastIn = new Int32Array(bins).fill(-1);
    binOf.forEach((bin, point) => {
      if (lastIn[bin] >= 0) sets.join(lastIn[bin], point);
      lastIn[bin] = point;
    });
  } else if (location === 'cell') {
    // Taking the cells bin by bin, a node need remember only the last point that used it.
    const lastAt = new Int32Array(mesh.nodes.length / 3).fill(-1);
    const cellBins = indicesWhere(mesh.shapes.length).map(
      (cell) => binOf[pointOfElement(points, cell)],
    );
    for (const cell of groupMembers(cellBins, bins).members) {
      const point = pointOfElement(points, cell);
      const count = readCorners(cell, corners);
      for (let corner = 0; corner < count; corner++) {
        const last = lastAt[corners[corner]];
        if (last >= 0 && binOf[last] === binOf[point]) sets.join(last, point);
        lastAt[corners[corner]] = point;
      }
    }
  } else {
    const lastCell = new Int32Array(bins).fill(-1);
    const lastIn = new Uint32Array(bins);
    for (let cell = 0; cell < mesh.shapes.length; cell++) {
      const count = readCorners(cell, corners);
      for (let corner = 0; corner < count; corner++) {
        const point = pointOfElement(points, corners[corner]);
        const bin = binOf[point];
        if (lastCell[bin] === cell) sets.join(lastIn[bin], point);
        lastCell[bin] = cell;
        lastIn[bin] = point;
      }
    }
  }
  return sets;
}

/** Whether every cell has nodes of its own, as in a surface made from an STL file. */
function sharesNoNodes(mesh: Mesh): boolean {
  const used = new Uint8Array(mesh.nodes.length / 3);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    const count = readCorners(cell, corners);
    for (let corner = 0; corner < count; corner++) if (used[corners[corner]]++) return false;
  }
  return true;
}
