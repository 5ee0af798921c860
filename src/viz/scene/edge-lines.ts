import { BufferAttribute, BufferGeometry, LineSegments, ShaderMaterial, Vector3 } from 'three';
import type { Surface } from '../../core/geometry/surface';

const VERTEX_SHADER = /* glsl */ `
  uniform float canvasHeight;
  uniform float pixelRatio;
  in float edgeLength;
  out float opacity;

  void main() {
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    float pixels = edgeLength * projectionMatrix[1][1] * canvasHeight / (2.0 * abs(gl_Position.w));
    // Crowded edges would blot out the colours, so they fade until the user zooms in.
    // A line is one device pixel wide, and needs more ink on a dense screen.
    opacity = 0.28 * sqrt(pixelRatio) * smoothstep(1.0, 10.0, pixels);
  }
`;

const FRAGMENT_SHADER = /* glsl */ `
  in float opacity;

  void main() {
    // Not black, which would vanish at the dark end of a colour map.
    gl_FragColor = vec4(0.27, 0.27, 0.3, opacity);
  }
`;

export type EdgeLines = LineSegments<BufferGeometry, ShaderMaterial>;

/** The outlines of a surface's cells, as faint hairlines. */
export function edgeLines({ positions, edges }: Surface): EdgeLines {
  const ends = new Float32Array(3 * edges.length);
  const lengths = new Float32Array(edges.length);
  const [from, to] = [new Vector3(), new Vector3()];
  for (let end = 0; end < edges.length; end += 2) {
    from.fromArray(positions, 3 * edges[end]).toArray(ends, 3 * end);
    to.fromArray(positions, 3 * edges[end + 1]).toArray(ends, 3 * end + 3);
    lengths[end] = lengths[end + 1] = from.distanceTo(to);
  }
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(ends, 3))
    .setAttribute('edgeLength', new BufferAttribute(lengths, 1));

  const uniforms = { canvasHeight: { value: 1 }, pixelRatio: { value: 1 } };
  const material = new ShaderMaterial({
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    uniforms,
    transparent: true,
    depthWrite: false,
  });

  const lines = new LineSegments(geometry, material);
  lines.onBeforeRender = (renderer) => {
    uniforms.pixelRatio.value = renderer.getPixelRatio();
    uniforms.canvasHeight.value = renderer.domElement.height / renderer.getPixelRatio();
  };
  return lines;
}
