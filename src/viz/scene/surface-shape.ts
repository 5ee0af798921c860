import { BufferAttribute, BufferGeometry, type TypedArray } from 'three';
import { placeCorners, type Corners, type Drawable } from '../../core/geometry/drawable';
import { measureFacets } from '../../core/geometry/facets';
import { trianglesAtVertices, type VertexNeighbours } from '../../core/geometry/vertex-neighbours';
import { sphereRound } from './drawn-layer';
import { PIECE_CORNERS } from './preloader';
import { SurfacePicker } from './surface-picker';

/** All that layers of one surface have in common, whatever their values. */
export class SurfaceShape {
  /** Runs of triangles, each small enough to send to the GPU between two frames. At least one. */
  readonly pieces: BufferGeometry[];
  readonly picker: SurfacePicker;
  /** Needed only once the surface moves. */
  private neighbours?: VertexNeighbours;
  private positions: Float32Array;

  constructor(private readonly surface: Drawable) {
    const { triangles, positions, corners, slots, edgeMasks, box } = surface;
    this.positions = positions;
    this.picker = new SurfacePicker(surface);
    const length = Math.ceil(triangles.length / PIECE_CORNERS) || 1;
    this.pieces = Array.from({ length }, (_, piece) => {
      const attribute = (array: TypedArray, size: number, normalised = false): BufferAttribute =>
        new BufferAttribute(shareOf(array, size, piece), size, normalised);
      const geometry = new BufferGeometry()
        .setAttribute('position', attribute(corners.positions, 3))
        .setAttribute('normal', attribute(corners.normals, 3, true))
        .setAttribute('slot', attribute(slots.cornerSlots, 1))
        .setAttribute('vertex', attribute(triangles, 1))
        .setAttribute('edgeMask', attribute(edgeMasks, 1));
      // Otherwise three.js passes twice over every corner, only to sort the layers by depth.
      geometry.boundingSphere = sphereRound(box, [0, 0, 0]);
      return geometry;
    });
  }

  moveTo(positions: Float32Array): void {
    if (positions === this.positions) return;
    this.positions = positions;
    const corners = this.cornersAt(positions);
    this.pieces.forEach(({ attributes: { position, normal } }, piece) => {
      Object.assign(position, { array: shareOf(corners.positions, 3, piece), needsUpdate: true });
      Object.assign(normal, { array: shareOf(corners.normals, 3, piece), needsUpdate: true });
    });
  }

  dispose(): void {
    this.picker.dispose();
    for (const piece of this.pieces) piece.dispose();
  }

  private cornersAt(positions: Float32Array): Corners {
    const { triangles } = this.surface;
    this.neighbours ??= trianglesAtVertices(triangles, positions.length / 3);
    return placeCorners(measureFacets({ positions, triangles }), this.neighbours);
  }
}

/** A piece's part of a list with `size` numbers for each corner. */
function shareOf(array: TypedArray, size: number, piece: number): TypedArray {
  return array.subarray(size * piece * PIECE_CORNERS, size * (piece + 1) * PIECE_CORNERS);
}

/** Keeps one shape for each surface, for as long as any layer uses it. */
export class SharedShapes {
  private readonly entries = new Map<Drawable, { shape: SurfaceShape; users: number }>();

  acquire(surface: Drawable): SurfaceShape {
    const entry = this.entries.get(surface) ?? { shape: new SurfaceShape(surface), users: 0 };
    this.entries.set(surface, entry);
    entry.users++;
    return entry.shape;
  }

  release(surface: Drawable): void {
    const entry = this.entries.get(surface);
    if (!entry || --entry.users > 0) return;
    entry.shape.dispose();
    this.entries.delete(surface);
  }
}
