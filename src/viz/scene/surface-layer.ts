import { BufferAttribute, BufferGeometry, Group, Mesh } from 'three';
import type { Surface } from '../../core/geometry/surface';
import { cornerNormals } from './corner-normals';
import { edgeLines, type EdgeLines } from './edge-lines';
import type { Facets } from './facets';
import type { ColourScale } from '../colour-scale';
import { SurfaceMaterial } from './surface-material';
import { SurfacePicker } from './surface-picker';
import { SurfaceValues } from './surface-values';
import { trianglesAtVertices } from './vertex-neighbours';

export interface SurfaceOptions {
  /** Interpolates cell values between vertices. Node values are always interpolated. */
  smooth: boolean;
  edges: boolean;
  dark: boolean;
}

/** One coloured surface in a scene. It knows nothing of the camera or the canvas. */
export class SurfaceLayer {
  readonly object = new Group();
  readonly picker: SurfacePicker;
  private readonly values: SurfaceValues;
  private readonly faces: Mesh<BufferGeometry, SurfaceMaterial>;
  private edges: EdgeLines | null = null;

  constructor(
    readonly surface: Surface,
    facets: Facets,
    location: 'cell' | 'node',
  ) {
    const vertexTriangles = trianglesAtVertices(surface.triangles, surface.vertexNodes.length);
    this.picker = new SurfacePicker(surface, location);
    this.values = new SurfaceValues(surface, location, vertexTriangles);
    this.faces = new Mesh(
      faceGeometry(surface, cornerNormals(facets, vertexTriangles), this.values.triangleSlots),
      new SurfaceMaterial(this.values, location),
    );
    this.object.add(this.faces);
  }

  setValues(values: Float32Array | null): void {
    this.values.set(values);
  }

  setColourScale(scale: ColourScale): void {
    this.faces.material.setColourScale(scale);
  }

  setOptions({ smooth, edges, dark }: SurfaceOptions): void {
    this.values.setSmooth(smooth);
    this.faces.material.setLook(smooth, dark);
    if (edges && !this.edges) {
      this.edges = edgeLines(this.surface);
      this.object.add(this.edges);
    }
    if (this.edges) this.edges.visible = edges;
  }

  dispose(): void {
    this.object.removeFromParent();
    this.picker.dispose();
    this.values.dispose();
    for (const drawn of [this.faces, this.edges]) {
      drawn?.geometry.dispose();
      drawn?.material.dispose();
    }
  }
}

/** WebGL cannot tell a shader which triangle it is in, so triangles do not share their corners. */
function faceGeometry(
  { positions, triangles }: Surface,
  normals: Int16Array,
  triangleSlots: Uint32Array,
): BufferGeometry {
  const corners = new Float32Array(3 * triangles.length);
  const slots = new Uint32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const first = 3 * triangles[corner];
    for (let axis = 0; axis < 3; axis++) corners[3 * corner + axis] = positions[first + axis];
    slots[corner] = triangleSlots[Math.floor(corner / 3)];
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(corners, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3, true))
    .setAttribute('slot', new BufferAttribute(slots, 1))
    .setAttribute('vertex', new BufferAttribute(triangles, 1));
}
