import { Shape, shapeDimension, type Mesh } from '../model/mesh';
import type { PointGeometry, Points } from '../model/points';
import { cornerReader, emptyFaces, readFaces, type Faces } from './cells';
import { addFace, addSegment, areaVector, clearMoments, type Moments } from './moments';
import { faceOrienter } from './orient';
import { cutUnderNodes } from './strips';

/** A cell with less than this share of its extent's area or volume has no reliable centroid. */
const FLAT = 1e-12;

export function measurePoints(points: Points): PointGeometry {
  if (!points.mesh) return unconnected(points.count, points.positions ?? null);
  return points.location === 'cell'
    ? measureCells(points.mesh)
    : measureNodes(cutUnderNodes(points).mesh);
}

/**
 * Weights for a mean over points: their sizes, but 0 below the highest dimension that has any size,
 * so that areas never mix with volumes. All 1 if nothing has a size.
 */
export function averagingWeights({ sizes, dimensions }: PointGeometry): Float64Array {
  let highest = -1;
  for (let point = 0; point < sizes.length; point++) {
    if (sizes[point] > 0) highest = Math.max(highest, dimensions[point]);
  }
  if (highest < 0) return new Float64Array(sizes.length).fill(1);
  const weights = new Float64Array(sizes.length);
  for (let point = 0; point < sizes.length; point++) {
    if (dimensions[point] === highest && sizes[point] > 0) weights[point] = sizes[point];
  }
  return weights;
}

function unconnected(count: number, positions: Float64Array | null): PointGeometry {
  return { positions, sizes: new Float64Array(count).fill(1), dimensions: new Uint8Array(count) };
}

function measureCells(mesh: Mesh): PointGeometry {
  const { nodes, shapes, offsets, connectivity } = mesh;
  const positions = new Float64Array(3 * shapes.length);
  const sizes = new Float64Array(shapes.length);
  const dimensions = shapes.map(shapeDimension);
  const readCorners = cornerReader(mesh);
  const orient = faceOrienter(nodes);
  const faces = emptyFaces();
  const corners: number[] = [];
  const normal = new Float64Array(3);
  const moments: Moments = { size: 0, x: 0, y: 0, z: 0 };

  for (let cell = 0; cell < shapes.length; cell++) {
    const dimension = dimensions[cell];
    const count = readCorners(cell, corners);
    const reference = corners[0];
    readFaces(mesh, cell, faces);
    clearMoments(moments);
    if (dimension === 3) {
      if (shapes[cell] === Shape.polyhedron) orient(faces);
      for (let face = 0; face < faces.count; face++) {
        addFace(nodes, faces, face, reference, null, moments);
      }
    } else if (dimension === 2) {
      for (let face = 0; face < faces.count; face++) {
        if (findNormal(nodes, faces, face, normal))
          addFace(nodes, faces, face, reference, normal, moments);
      }
    } else if (dimension === 1) {
      for (let at = offsets[cell] + 1; at < offsets[cell + 1]; at++) {
        addSegment(nodes, connectivity[at - 1], connectivity[at], reference, moments);
      }
    }
    sizes[cell] = dimension === 0 ? 1 : Math.abs(moments.size);
    placeCentroid(nodes, corners, count, dimension, moments, positions, cell);
  }
  return { positions, sizes, dimensions };
}

/** Writes the unit normal of a face, and returns false if it has no area and so no normal. */
function findNormal(
  nodes: Float64Array,
  faces: Faces,
  face: number,
  normal: Float64Array,
): boolean {
  areaVector(nodes, faces, face, normal);
  const area = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
  for (let axis = 0; axis < 3; axis++) normal[axis] /= area;
  return area > 0;
}

/** The centroid, from moments about the first corner; the mean corner if the cell is flat. */
function placeCentroid(
  nodes: Float64Array,
  corners: number[],
  count: number,
  dimension: number,
  moments: Moments,
  positions: Float64Array,
  cell: number,
): void {
  const reference = 3 * corners[0];
  let extent = 0;
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let corner = 0; corner < count; corner++) {
      const offset = nodes[3 * corners[corner] + axis] - nodes[reference + axis];
      sum += offset;
      extent = Math.max(extent, Math.abs(offset));
    }
    positions[3 * cell + axis] = nodes[reference + axis] + sum / count;
  }
  if (Math.abs(moments.size) <= FLAT * extent ** dimension) return;
  positions[3 * cell] = nodes[reference] + moments.x / moments.size;
  positions[3 * cell + 1] = nodes[reference + 1] + moments.y / moments.size;
  positions[3 * cell + 2] = nodes[reference + 2] + moments.z / moments.size;
}

/** Each cell is shared equally among its corners; a node counts only its highest dimension. */
function measureNodes(mesh: Mesh): PointGeometry {
  const nodeCount = mesh.nodes.length / 3;
  if (mesh.shapes.length === 0) return unconnected(nodeCount, mesh.nodes);
  const cells = measureCells(mesh);
  const sizes = new Float64Array(nodeCount);
  const dimensions = new Uint8Array(nodeCount);
  const readCorners = cornerReader(mesh);
  const corners: number[] = [];

  for (let cell = 0; cell < mesh.shapes.length; cell++) {
    const dimension = cells.dimensions[cell];
    const count = readCorners(cell, corners);
    for (let corner = 0; corner < count; corner++) {
      const node = corners[corner];
      if (dimension > dimensions[node]) {
        dimensions[node] = dimension;
        sizes[node] = 0;
      }
      if (dimension === dimensions[node]) sizes[node] += cells.sizes[cell] / count;
    }
  }
  return { positions: mesh.nodes, sizes, dimensions };
}
