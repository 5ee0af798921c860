import type { Mesh } from '../model/mesh';
import { emptyFaces, readFaces } from './cells';
import { areaVector } from './moments';
import type { Triangle } from './triangle';
import { faceTriangulator } from './triangulate';
import { cross, dot, subtract, vectorAt, type Vector } from './vector';

/**
 * Makes a function that gives the triangles of a 2D cell, or those that bound a solid one. A face
 * becomes a fan about its mean corner, as when it is measured, so that two cells agree on the
 * warped face between them. Only where a fan would spill over the outline are ears clipped.
 */
export function triangleReader(mesh: Mesh): (cell: number) => Triangle[] {
  const { nodes } = mesh;
  const faces = emptyFaces();
  const area = new Float64Array(3);
  let triangles: Triangle[] = [];
  const clipEars = faceTriangulator(nodes, (a, b, c) =>
    triangles.push([vectorAt(nodes, a), vectorAt(nodes, b), vectorAt(nodes, c)]),
  );

  function addFan(face: number): boolean {
    const ring: Vector[] = [];
    const hub: Vector = [0, 0, 0];
    for (let at = faces.offsets[face]; at < faces.offsets[face + 1]; at++) {
      const corner = vectorAt(nodes, faces.corners[at]);
      ring.push(corner);
      for (let axis = 0; axis < 3; axis++) hub[axis] += corner[axis];
    }
    for (let axis = 0; axis < 3; axis++) hub[axis] /= ring.length;

    areaVector(nodes, faces, face, area);
    const normal = vectorAt(area, 0);
    const before = triangles.length;
    let from = ring[ring.length - 1];
    for (const to of ring) {
      if (dot(cross(subtract(from, hub), subtract(to, hub)), normal) < 0) {
        triangles.length = before;
        return false;
      }
      triangles.push([hub, from, to]);
      from = to;
    }
    return true;
  }

  return (cell) => {
    triangles = [];
    readFaces(mesh, cell, faces);
    for (let face = 0; face < faces.count; face++) {
      const isTriangle = faces.offsets[face + 1] - faces.offsets[face] === 3;
      if (isTriangle || !addFan(face)) clipEars(faces, face);
    }
    return triangles;
  };
}
