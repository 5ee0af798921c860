import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  Mesh,
  ShaderMaterial,
  Vector3,
} from 'three';
import type { Surface } from '../../core/geometry/surface';

const VERTEX_SHADER = `
varying vec3 seen;
void main() {
  seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
  gl_Position = projectionMatrix * vec4(seen, 1.0);
}`;

// Like glass: nearly clear face on, so that the field shows through, and denser at its outline.
const FRAGMENT_SHADER = `
varying vec3 seen;
void main() {
  float facing = abs(dot(normalize(cross(dFdx(seen), dFdy(seen))), normalize(seen)));
  gl_FragColor = vec4(vec3(0.45 + 0.25 * facing), mix(0.6, 0.2, facing));
}`;

/** Geometry with no values, shown for orientation. It cannot be picked. */
export class ContextLayer {
  readonly object = new Group();
  private meshes: Mesh[] = [];
  private readonly material = new ShaderMaterial({
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    side: DoubleSide,
    transparent: true,
    depthWrite: false,
    // Where it coincides with the data's own surface, the data wins.
    polygonOffset: true,
    polygonOffsetFactor: 4,
    polygonOffsetUnits: 4,
  });

  /** Returns how far from `origin` the surfaces reach. */
  show(surfaces: Surface[], origin: Surface['origin']): number {
    this.clear();
    let reach = 0;
    this.meshes = surfaces.map((surface) => {
      const geometry = new BufferGeometry()
        .setAttribute('position', new BufferAttribute(surface.positions, 3))
        .setIndex(new BufferAttribute(surface.triangles, 1));
      const mesh = new Mesh(geometry, this.material);
      mesh.position.set(...surface.origin).sub(new Vector3(...origin));
      geometry.computeBoundingSphere();
      reach = Math.max(reach, mesh.position.length() + (geometry.boundingSphere?.radius ?? 0));
      this.object.add(mesh);
      return mesh;
    });
    return reach;
  }

  dispose(): void {
    this.clear();
    this.material.dispose();
  }

  private clear(): void {
    for (const { geometry } of this.meshes) geometry.dispose();
    this.object.clear();
  }
}
