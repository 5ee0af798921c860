import { BufferAttribute, BufferGeometry, type TypedArray } from 'three';
import type { Drawable } from '../../../core/geometry/drawable';
import type { Fans } from '../../../core/geometry/fans';
import { PIECE_CORNERS } from '../preloader';
import { sphereRound } from './drawn-layer';
import { SurfacePicker } from './surface-picker';

/** All that layers of one surface have in common, whatever their values. */
export class SurfaceShape {
  /** Runs of triangles, each small enough to send to the GPU between two frames. At least one. */
  readonly pieces: BufferGeometry[];
  readonly picker: SurfacePicker;

  constructor(surface: Drawable) {
    const { triangles, corners, slots, edgeMasks, box } = surface;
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

  /** Tells each corner where to look up its normal, which only a moving surface needs. */
  setFans({ ofCorners }: Fans): void {
    this.pieces.forEach((geometry, piece) => {
      if (geometry.hasAttribute('fan')) return;
      geometry.setAttribute('fan', new BufferAttribute(shareOf(ofCorners, 1, piece), 1));
    });
  }

  dispose(): void {
    this.picker.dispose();
    for (const piece of this.pieces) piece.dispose();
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
