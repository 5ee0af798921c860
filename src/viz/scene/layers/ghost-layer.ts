import {
  BackSide,
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Mesh,
  ShaderMaterial,
  Sphere,
} from 'three';
import type { Drawable } from '../../../core/geometry/drawable';
import { MARKER } from '../../../core/geometry/markers';
import { VIEW_FUNCTIONS, type Look } from '../look';
import { sphereAround, sphereRound, type DrawnLayer } from './drawn-layer';
import type { LayerKind } from './layer-kind';

/** Faces with no values, like glass, for orientation. They cannot be picked. */
interface GhostDescription {
  kind: 'ghost';
  /** For the outside of a volume: only its far side, so that nothing dulls the colours within. */
  farSide?: boolean;
  surface: Drawable;
  /** For moving geometry: x, y, z of each vertex now, less the surface's origin. */
  positions?: Float32Array;
}

export const GHOST: LayerKind<GhostDescription> = {
  create: ({ surface }, look) => new GhostLayer(surface, look),
  canBecome: (old, next) => next.surface === old.surface,
};

const VERTEX_SHADER = /* glsl */ `
  out vec3 seen;

  void main() {
    seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(seen, 1.0);
  }
`;

// Like glass: nearly clear face on, so that the field shows through, and denser at its outline.
const FRAGMENT_SHADER = /* glsl */ `
  in vec3 seen;

  ${VIEW_FUNCTIONS}

  void main() {
    vec3 normal = normalize(cross(normalize(dFdx(seen)), normalize(dFdy(seen))));
    if (isClipped(seen)) discard;
    float facing = abs(dot(normal, towardsEye(seen)));
    gl_FragColor = vec4(vec3(0.45 + 0.25 * facing), mix(0.5, 0.16, facing));
  }
`;

/** Geometry with no values, shown for orientation. */
class GhostLayer implements DrawnLayer<GhostDescription> {
  readonly mesh: Mesh<BufferGeometry, ShaderMaterial>;
  bounds = new Sphere();
  private readonly positions: BufferAttribute;

  constructor(surface: Drawable, look: Look) {
    this.positions = new BufferAttribute(surface.positions, 3);
    this.mesh = new Mesh(
      new BufferGeometry()
        .setAttribute('position', this.positions)
        .setIndex(new BufferAttribute(surface.triangles, 1)),
      new ShaderMaterial({
        vertexShader: VERTEX_SHADER,
        fragmentShader: FRAGMENT_SHADER,
        uniforms: { ...look.uniforms },
        side: DoubleSide,
        transparent: true,
        depthWrite: false,
        // Where it coincides with the data's own surface, the data wins.
        polygonOffset: true,
        polygonOffsetFactor: 4,
        polygonOffsetUnits: 4,
      }),
    );
    // Otherwise three.js measures it, only to sort the layers by depth.
    this.mesh.geometry.boundingSphere = sphereRound(surface.box, [0, 0, 0]);
    this.mesh.position.set(...surface.origin);
    // Under volumes, whose colours it would dull, and the overlay.
    this.mesh.renderOrder = -2;
  }

  update({ surface, positions = surface.positions, farSide }: GhostDescription): void {
    this.mesh.material.side = farSide ? BackSide : DoubleSide;
    // Loose points, such as a grid rake has beside a body, are no part of a volume's outline.
    const markers = farSide && surface.anchors ? surface.anchors.markerNodes.starts.length - 1 : 0;
    const faces = surface.triangles.length - 3 * MARKER.triangles.length * markers;
    this.mesh.geometry.setDrawRange(0, faces || Infinity);
    this.positions.array = positions;
    this.positions.needsUpdate = true;
    this.bounds = sphereAround(positions, surface.origin);
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}
