import { BufferAttribute, BufferGeometry } from 'three';
import type { Surface } from '../../core/geometry/surface';
import { cornerNormals } from './corner-normals';
import { edgeMasks } from './edge-masks';
import { measureFacets } from './facets';
import { SurfacePicker } from './surface-picker';
import { assignSlots, type CellSlots } from './surface-values';
import { trianglesAtVertices, type VertexNeighbours } from './vertex-neighbours';

/**
 * All that layers of one surface have in common, whatever their values. WebGL cannot tell a shader
 * which triangle it is in, so triangles do not share their corners.
 */
export class SurfaceShape {
  readonly geometry = new BufferGeometry();
  readonly slots: CellSlots;
  readonly picker: SurfacePicker;
  private readonly neighbours: VertexNeighbours;
  private positions: Float32Array | null = null;
  private hasEdges = false;

  constructor(private readonly surface: Surface) {
    const { triangles, positions } = surface;
    this.neighbours = trianglesAtVertices(triangles, positions.length / 3);
    this.slots = assignSlots(surface, this.neighbours);
    this.picker = new SurfacePicker(surface);
    const slots = triangles.map((_, corner) => this.slots.triangleSlots[Math.floor(corner / 3)]);
    this.geometry
      .setAttribute('position', new BufferAttribute(new Float32Array(3 * triangles.length), 3))
      .setAttribute('normal', new BufferAttribute(new Int16Array(3 * triangles.length), 3, true))
      .setAttribute('slot', new BufferAttribute(slots, 1))
      .setAttribute('vertex', new BufferAttribute(triangles, 1))
      .setAttribute('edgeMask', new BufferAttribute(new Uint8Array(triangles.length), 1));
  }

  moveTo(positions: Float32Array): void {
    if (positions === this.positions) return;
    this.positions = positions;
    const { triangles } = this.surface;
    const { position, normal } = this.geometry.attributes;
    const corners = position.array;
    for (let corner = 0; corner < triangles.length; corner++) {
      const first = 3 * triangles[corner];
      for (let axis = 0; axis < 3; axis++) corners[3 * corner + axis] = positions[first + axis];
    }
    normal.array.set(cornerNormals(measureFacets({ positions, triangles }), this.neighbours));
    position.needsUpdate = normal.needsUpdate = true;
  }

  /** Most surfaces never show their edges, so they are found only when asked for. */
  findEdges(): void {
    if (this.hasEdges) return;
    this.hasEdges = true;
    const masks = edgeMasks(this.surface, this.neighbours);
    const { edgeMask } = this.geometry.attributes;
    masks.forEach((mask, triangle) => edgeMask.array.fill(mask, 3 * triangle, 3 * triangle + 3));
    edgeMask.needsUpdate = true;
  }

  dispose(): void {
    this.picker.dispose();
    this.geometry.dispose();
  }
}

/** Keeps one shape for each surface, for as long as any layer uses it. */
export class SharedShapes {
  private readonly entries = new Map<Surface, { shape: SurfaceShape; users: number }>();

  acquire(surface: Surface): SurfaceShape {
    const entry = this.entries.get(surface) ?? { shape: new SurfaceShape(surface), users: 0 };
    this.entries.set(surface, entry);
    entry.users++;
    return entry.shape;
  }

  release(surface: Surface): void {
    const entry = this.entries.get(surface);
    if (!entry || --entry.users > 0) return;
    entry.shape.dispose();
    this.entries.delete(surface);
  }
}
