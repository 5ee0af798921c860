import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Plane,
  Ray,
  Sphere,
  Triangle,
  Vector3,
} from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { Surface } from '../../../core/geometry/surface';

/** Distances along a ray. */
export interface Stretch {
  near: number;
  far: number;
}

export interface Hit {
  triangle: number;
  position: Vector3;
  distance: number;
}

/** A run of consecutive triangles with a hierarchy of its own. */
interface Block {
  firstTriangle: number;
  corners: Uint32Array;
  /** Measured when first needed, and again after a move. */
  box?: Box3;
  hierarchy?: MeshBVH;
  /** The positions that the hierarchy was last fitted to. */
  fitted?: Float32Array;
}

/** Few enough that building one block's hierarchy fits between two frames. */
const BLOCK_TRIANGLES = 8192;

/** In milliseconds. The first picture goes first, and a cut that is dragged is gone by then. */
const HEAD_START = 500;

/** A hit this near a position, relative to its distance from the eye, is the position itself. */
const COINCIDENT = 1e-3;

/**
 * Casts rays at a surface. One hierarchy over a million triangles would freeze the page for a
 * second, so each block is built in a task of its own, or sooner if a ray needs it.
 */
export class SurfacePicker {
  private readonly blocks: Block[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private positions: Float32Array;

  constructor(private readonly surface: Surface) {
    const { positions, triangles } = surface;
    this.positions = positions;
    for (let first = 0; 3 * first < triangles.length; first += BLOCK_TRIANGLES) {
      const corners = triangles.subarray(3 * first, 3 * (first + BLOCK_TRIANGLES));
      this.blocks.push({ firstTriangle: first, corners });
    }
    this.buildLater(0, HEAD_START);
  }

  /** Follows moving geometry. A block's hierarchy catches up when a ray next needs it. */
  moveTo(positions: Float32Array): void {
    if (positions === this.positions) return;
    this.positions = positions;
    for (const block of this.blocks) block.box = undefined;
  }

  cast(ray: Ray, { near, far }: Stretch): Hit | null {
    let nearest: Hit | null = null;
    for (const block of this.blocks) {
      if (!ray.intersectsBox(this.boxOf(block))) continue;
      const hit = this.hierarchyOf(block).raycastFirst(ray, DoubleSide, near, far);
      if (!hit || (nearest && nearest.distance <= hit.distance)) continue;
      const triangle = block.firstTriangle + (hit.faceIndex ?? 0);
      nearest = { triangle, position: hit.point, distance: hit.distance };
    }
    return nearest;
  }

  /** The point of the cell that was hit or, for node data, of its corner nearest to the hit. */
  pointOf(hit: Hit, location: 'cell' | 'node'): number {
    const { triangles, triangleCells, vertexNodes } = this.surface;
    if (location === 'cell') return triangleCells[hit.triangle];
    const distances = this.cornersOf(hit).map((corner) => corner.distanceTo(hit.position));
    return vertexNodes[triangles[3 * hit.triangle + distances.indexOf(Math.min(...distances))]];
  }

  hides(position: Vector3, eye: Vector3, stretch: Stretch): boolean {
    const hit = this.cast(new Ray(eye, position.clone().sub(eye).normalize()), stretch);
    if (!hit || hit.distance > (1 - COINCIDENT) * eye.distanceTo(position)) return false;

    // The centre of a solid cell or a warped face lies just under its own triangles, and counts as
    // showing. It is hidden if it lies deeper than a cell, or belongs to some other, nearer face.
    const [a, b, c] = this.cornersOf(hit);
    const depth = Math.abs(new Triangle(a, b, c).getPlane(new Plane()).distanceToPoint(position));
    if (depth > Math.max(a.distanceTo(b), b.distanceTo(c), c.distanceTo(a))) return true;
    return this.touches(new Sphere(position, depth / 2));
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private boxOf(block: Block): Box3 {
    if (block.box) return block.box;
    const { corners } = block;
    const [box, position] = [new Box3(), new Vector3()];
    for (let corner = 0; corner < corners.length; corner++) {
      box.expandByPoint(position.fromArray(this.positions, 3 * corners[corner]));
    }
    return (block.box = box);
  }

  private touches(sphere: Sphere): boolean {
    return this.blocks.some(
      (block) =>
        this.boxOf(block).intersectsSphere(sphere) &&
        this.hierarchyOf(block).intersectsSphere(sphere),
    );
  }

  private cornersOf({ triangle }: Hit): Vector3[] {
    const { triangles } = this.surface;
    return [0, 1, 2].map((i) =>
      new Vector3().fromArray(this.positions, 3 * triangles[3 * triangle + i]),
    );
  }

  private hierarchyOf(block: Block): MeshBVH {
    if (block.hierarchy && block.fitted !== this.positions) {
      block.hierarchy.geometry.setAttribute('position', new BufferAttribute(this.positions, 3));
      block.hierarchy.refit();
    }
    block.fitted = this.positions;
    block.hierarchy ??= new MeshBVH(
      new BufferGeometry()
        .setAttribute('position', new BufferAttribute(this.positions, 3))
        .setIndex(new BufferAttribute(block.corners, 1)),
      // Otherwise the triangles are sorted in place, and no longer match their cells.
      { indirect: true },
    );
    return block.hierarchy;
  }

  private buildLater(block: number, delay = 0): void {
    if (block === this.blocks.length) return;
    this.timer = setTimeout(() => {
      this.boxOf(this.blocks[block]);
      this.hierarchyOf(this.blocks[block]);
      this.buildLater(block + 1);
    }, delay);
  }
}
