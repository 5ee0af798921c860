import { BufferAttribute, BufferGeometry, Mesh, Sphere } from 'three';
import type { Isosurface } from '../../../core/volume/spec';
import type { Look } from '../look';
import { sphereAround, type DrawnLayer } from './drawn-layer';
import { overwrite, roomFor } from './growing-buffers';
import type { LayerKind } from './layer-kind';
import { SolidMaterial } from './solid-material';

interface IsosurfaceDescription {
  kind: 'isosurface';
  isosurface: Isosurface;
  /** CSS. */
  colour: string;
}

export const ISOSURFACE: LayerKind<IsosurfaceDescription> = {
  create: (_, look) => new IsosurfaceLayer(look),
};

const VERTEX_SHADER = /* glsl */ `
  out vec3 seen;
  centroid out vec3 seenNormal;

  void main() {
    seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    seenNormal = normalMatrix * normal;
    gl_Position = projectionMatrix * vec4(seen, 1.0);
  }
`;

/** Triangles that are new on each frame, in buffers that are not. */
class IsosurfaceLayer implements DrawnLayer<IsosurfaceDescription> {
  readonly mesh: Mesh<BufferGeometry, SolidMaterial>;
  bounds = new Sphere();
  private buffers = allocate(0, 0);

  constructor(look: Look) {
    this.mesh = new Mesh(this.buffers.geometry, new SolidMaterial(VERTEX_SHADER, look));
  }

  update(
    { isosurface, colour }: IsosurfaceDescription,
    previous: IsosurfaceDescription | null,
  ): void {
    this.mesh.material.setColour(colour);
    if (isosurface === previous?.isosurface) return;

    const { origin, positions, normals, triangles } = isosurface;
    const vertices = positions.length / 3;
    if (vertices > this.buffers.position.count || triangles.length > this.buffers.index.count) {
      this.mesh.geometry.dispose();
      this.buffers = allocate(roomFor(vertices), roomFor(triangles.length));
      this.mesh.geometry = this.buffers.geometry;
    }
    overwrite(this.buffers.position, positions);
    overwrite(this.buffers.normal, normals);
    overwrite(this.buffers.index, triangles);
    this.mesh.geometry.setDrawRange(0, triangles.length);
    this.mesh.visible = triangles.length > 0;
    this.mesh.position.set(...origin);
    this.bounds = sphereAround(positions, origin);
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}

type Buffers = Record<'position' | 'normal' | 'index', BufferAttribute> & {
  geometry: BufferGeometry;
};

function allocate(vertices: number, corners: number): Buffers {
  const position = new BufferAttribute(new Float32Array(3 * vertices), 3);
  const normal = new BufferAttribute(new Float32Array(3 * vertices), 3);
  const index = new BufferAttribute(new Uint32Array(corners), 1);
  const geometry = new BufferGeometry()
    .setAttribute('position', position)
    .setAttribute('normal', normal)
    .setIndex(index);
  return { geometry, position, normal, index };
}
