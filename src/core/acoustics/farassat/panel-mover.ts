import { cornerReader, emptyFaces, readFaces } from '../../geometry/cells';
import { measurePoints } from '../../geometry/measure';
import { areaVector } from '../../geometry/moments';
import { AXES, dot, norm, vectorAt } from '../../geometry/vector';
import { shapeDimension } from '../../model/mesh';
import type { Mesh } from '../../model/mesh';
import type { MeshPoints } from '../../model/points';
import type { Panels } from '../panels';

/** Gives the panels for other nodes. Each keeps the side and the weight that it has in `panels`. */
export function panelMover(
  { mesh, location, merged }: MeshPoints,
  panels: Panels,
): (nodes: Float64Array) => Panels {
  const count = panels.areas.length;
  const stored = cellAreas(mesh);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];
  // A share of a cell goes to a panel through a member, which is that cell or one of its nodes.
  const shares: { cell: number; member: number; panel: number; share: number; size: number }[] = [];
  const sizes = new Float64Array(count);
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    const members = location === 'cell' ? [cell] : corners.slice(0, readCorners(cell, corners));
    const area = vectorAt(stored, cell);
    for (const member of members) {
      const panel = merged?.pointOf[member] ?? member;
      if (!(panels.areas[panel] > 0) || norm(area) === 0) continue;
      const side = dot(area, vectorAt(panels.normals, panel)) < 0 ? -1 : 1;
      const size = norm(area) / members.length;
      shares.push({ cell, member, panel, share: side / members.length, size });
      sizes[panel] += size;
    }
  }

  function gather(nodes: Float64Array): Panels {
    const moved = { ...mesh, nodes };
    const vectors = cellAreas(moved);
    const places =
      (location === 'cell' && measurePoints({ mesh: moved, location }).positions) || nodes;
    const [centres, normals] = [new Float64Array(3 * count), new Float64Array(3 * count)];
    for (const { cell, member, panel, share, size } of shares) {
      for (const axis of AXES) {
        centres[3 * panel + axis] += (size / sizes[panel]) * places[3 * member + axis];
        normals[3 * panel + axis] += share * vectors[3 * cell + axis];
      }
    }
    const areas = sizes.map((_, panel) => norm(vectorAt(normals, panel)));
    return {
      centres,
      areas,
      normals: normals.map((part, at) => part / (areas[Math.floor(at / 3)] || 1)),
    };
  }

  const weights = gather(mesh.nodes).areas.map((area, panel) => area && panels.areas[panel] / area);
  return (nodes) => {
    const moved = gather(nodes);
    return { ...moved, areas: moved.areas.map((area, panel) => area * weights[panel]) };
  };
}

function cellAreas(mesh: Mesh): Float64Array {
  const areas = new Float64Array(3 * mesh.shapes.length);
  const faces = emptyFaces();
  const area = new Float64Array(3);
  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    if (shapeDimension(mesh.shapes[cell]) !== 2) continue;
    readFaces(mesh, cell, faces);
    if (faces.count === 0) continue;
    areaVector(mesh.nodes, faces, 0, area);
    areas.set(area, 3 * cell);
  }
  return areas;
}
