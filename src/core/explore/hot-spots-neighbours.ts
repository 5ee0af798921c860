import { neighbourhoodsOf } from '../derived/neighbours';
import { boundsOf, diagonalOf } from '../geometry/bounds';
import { cornerReader } from '../geometry/cells';
import { groupMembers, IndexList, membersOf } from '../geometry/index-list';
import { cutUnderNodes } from '../geometry/strips';
import { weldCorners } from '../geometry/weld';
import { shapeDimension } from '../model/mesh';
import type { MeshPoints } from '../model/points';
import { highestDimension, pointOfElement } from '../sampling/elements';
import type { Source } from '../sampling/spec';

/** Calls `visit` for each neighbour of a point, perhaps more than once. */
type Neighbours = (point: number, visit: (neighbour: number) => void) => void;

/** As a share of the mesh's extent. */
const SEAM = 1e-6;

/** Probes have no neighbours. On a mesh they reach across the seams between parts. */
export function neighboursOf({ points, geometry }: Source): Neighbours {
  const { positions, sizes } = geometry;
  if (!points.mesh || !positions) return () => undefined;
  const dimension = highestDimension(geometry);
  if (dimension === 0) {
    const around = neighbourhoodsOf({ points, geometry: { ...geometry, positions } });
    return (point, visit) => {
      const [nearest = []] = around(point);
      nearest.forEach((neighbour) => visit(neighbour));
    };
  }
  const { owners, links, linkCount } = linksOf(cutUnderNodes(points), dimension);
  const [byPoint, byLink] = [groupMembers(owners, sizes.length), groupMembers(links, linkCount)];
  return (point, visit) => {
    for (const own of membersOf(byPoint, point)) {
      const link = links[own];
      for (let at = byLink.starts[link]; at < byLink.starts[link + 1]; at++)
        visit(owners[byLink.members[at]]);
    }
  };
}

/** Pairs of a point and what links it to others: a node links cells, and a cell links nodes. */
function linksOf(
  points: MeshPoints,
  dimension: number,
): { owners: Uint32Array; links: Uint32Array; linkCount: number } {
  const { nodes, shapes } = points.mesh;
  const readCorners = cornerReader(points.mesh);
  const read: number[] = [];
  const cornerList = new IndexList();
  const offsets = new Uint32Array(shapes.length + 1);
  shapes.forEach((shape, cell) => {
    const count = shapeDimension(shape) === dimension ? readCorners(cell, read) : 0;
    for (let corner = 0; corner < count; corner++) cornerList.push(read[corner]);
    offsets[cell + 1] = cornerList.length;
  });
  const corners = cornerList.toArray();
  const welded = weldCorners({ nodes, offsets, corners }, SEAM * diagonalOf(boundsOf(nodes)) || 1);

  const onCells = points.location === 'cell';
  const [owners, links] = [new IndexList(), new IndexList()];
  const link = (element: number, through: number): void => {
    owners.push(pointOfElement(points, element));
    links.push(through);
  };
  for (let cell = 0; cell < shapes.length; cell++) {
    for (let at = offsets[cell]; at < offsets[cell + 1]; at++) {
      if (onCells) link(cell, welded[at]);
      else link(welded[at], cell);
      if (!onCells && welded[at] !== corners[at]) link(corners[at], cell);
    }
  }
  const linkCount = onCells ? nodes.length / 3 : shapes.length;
  return { owners: owners.toArray(), links: links.toArray(), linkCount };
}
