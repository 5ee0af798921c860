import { Color, DoubleSide, ShaderMaterial } from 'three';
import { VIEW_FUNCTIONS, type Look } from '../look';

// A key light over the viewer's left shoulder, and a weak fill from below so that no side is flat.
const FRAGMENT_SHADER = /* glsl */ `
  uniform vec3 colour;
  in vec3 seen;
  centroid in vec3 seenNormal;

  ${VIEW_FUNCTIONS}

  const vec3 KEY = normalize(vec3(-0.4, 0.62, 0.68));
  const vec3 FILL = normalize(vec3(0.7, -0.35, 0.45));

  void main() {
    if (isClipped(seen)) discard;
    vec3 eye = towardsEye(seen);
    vec3 normal = facingEye(seenNormal + 1e-6 * eye, seen);
    float key = 0.5 + 0.5 * dot(normal, KEY);
    float facing = max(dot(normal, eye), 0.0);
    float light = 0.15 + 1.0 * key * key * key + 0.14 * max(dot(normal, FILL), 0.0);
    // Darker outlines part shapes of one colour that overlap.
    light *= 0.7 + 0.3 * sqrt(facing);
    float highlight = 0.16 * pow(max(dot(normal, normalize(KEY + eye)), 0.0), 28.0);
    gl_FragColor = sRGBTransferOETF(vec4(min(colour * light + highlight, 1.0), 1.0));
  }
`;

/** One colour, lit on both sides. The vertex shader gives `seen` and `seenNormal` in view space. */
export class SolidMaterial extends ShaderMaterial {
  constructor(vertexShader: string, look: Look) {
    super({
      vertexShader,
      fragmentShader: FRAGMENT_SHADER,
      uniforms: { ...look.uniforms, colour: { value: new Color() } },
      side: DoubleSide,
    });
  }

  setColour(css: string): void {
    this.uniforms.colour.value.setStyle(css);
  }
}
