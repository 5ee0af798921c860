import { DoubleSide, ShaderMaterial } from 'three';
import type { ColourMapName } from '../../colour-maps';
import type { ColourScale } from '../../colour-scale';
import { VIEW_FUNCTIONS, type Look, type SceneOptions } from '../look';
import { colourRamp, RAMP_LOOKUP } from './colour-ramp';
import type { SurfaceMotion } from './surface-motion';
import type { SurfaceValues } from './surface-values';
import { VALUE_LOOKUP } from './value-texture';

/** The sRGB grey of a surface with no value. */
const LIGHT_GREY = 0.82;
const DARK_GREY = 0.42;

const VERTEX_SHADER = /* glsl */ `
  uniform sampler2D atCells;
  uniform sampler2D atVertices;
  uniform bool onNodes;
  uniform bool smoothed;
  uniform float middle;
  uniform float span;

  in uint slot;
  in uint vertex;
  in float edgeMask;

  out vec3 viewPosition;
  out vec3 barycentric;
  flat out vec3 isEdge;
  // Without "centroid", antialiasing extrapolates beyond thin triangles and they sparkle.
  centroid out vec3 viewNormal;
  centroid out float weightedFraction;
  centroid out float known;
  // For angles, which would otherwise run through every colour between -179 and 179 degrees.
  centroid out vec2 phasor;

  ${VALUE_LOOKUP}

  #ifdef MOVING
    uniform sampler2D vertexPositions;
    uniform sampler2D fanNormals;
    in uint fan;

    vec3 vectorAt(sampler2D values, uint index) {
      uint at = 3u * index;
      return vec3(valueAt(values, at), valueAt(values, at + 1u), valueAt(values, at + 2u));
    }

    vec3 cornerPosition() {
      return vectorAt(vertexPositions, vertex);
    }

    vec3 cornerNormal() {
      return normalize(vectorAt(fanNormals, fan / 2u)) * (fan % 2u == 0u ? 1.0 : -1.0);
    }
  #else
    vec3 cornerPosition() {
      return position;
    }

    vec3 cornerNormal() {
      return normal;
    }
  #endif

  // Some drivers optimise isnan() away, so read the bits: above an infinity's, it is NaN.
  const uint INFINITE = 0x7f800000u;
  uint magnitudeBits(float value) {
    return floatBitsToUint(value) & 0x7fffffffu;
  }

  float cornerValue() {
    if (onNodes) return valueAt(atVertices, vertex);
    float own = valueAt(atCells, slot);
    return smoothed && magnitudeBits(own) < INFINITE ? valueAt(atVertices, vertex) : own;
  }

  void main() {
    float value = cornerValue();
    bool missing = magnitudeBits(value) > INFINITE;
    known = missing ? 0.0 : 1.0;
    // Silence is minus infinity in decibels, which would not interpolate.
    weightedFraction = missing ? 0.0 : clamp(0.5 + (value - middle) / span, -1e4, 1e4);
    phasor = missing ? vec2(0.0) : vec2(cos(radians(value)), sin(radians(value)));
    barycentric = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
    isEdge = vec3((ivec3(edgeMask) >> ivec3(0, 1, 2)) & 1);
    viewNormal = normalMatrix * cornerNormal();
    viewPosition = (modelViewMatrix * vec4(cornerPosition(), 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(viewPosition, 1.0);
  }
`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D ramp;
  uniform bool cyclic;
  uniform float middle;
  uniform float span;
  uniform bool dark;
  uniform bool edges;
  uniform float pixelRatio;

  in vec3 viewPosition;
  in vec3 barycentric;
  flat in vec3 isEdge;
  centroid in vec3 viewNormal;
  centroid in float weightedFraction;
  centroid in float known;
  centroid in vec2 phasor;

  ${RAMP_LOOKUP}
  ${VIEW_FUNCTIONS}

  // Above the viewer, so that a floor keeps nearly its true colour and what stands on it shows.
  const vec3 LIGHT = normalize(vec3(-0.08, 0.5, 0.8));

  // Leaves a surface that faces the screen exactly as it is.
  vec3 shade(vec3 colour, vec3 normal) {
    float unlit = max(0.0, 1.0 - dot(normal, LIGHT) / LIGHT.z);
    float grazing = 1.0 - abs(normal.z);
    float brightness = 1.0 - 0.23 * min(unlit, 1.2) - 0.12 * grazing * grazing;
    // Shadow cannot show the form of something dark, so outlines take a faint sheen as well.
    return mix(colour * brightness, vec3(0.5), 0.3 * pow(max(grazing, 0.0), 4.0));
  }

  // WebGL's own lines are one pixel wide in a picture of any size, so faces draw their edges.
  float edgeInk() {
    vec3 dx = dFdx(barycentric);
    vec3 dy = dFdy(barycentric);
    vec3 heights = inversesqrt(dx * dx + dy * dy + 1e-12);
    float width = max(pixelRatio, 1.0);
    vec3 cover = clamp(0.5 * width + 0.5 - abs(barycentric) * heights, 0.0, 1.0);
    // Crowded edges would blot out the colours, so they fade until the user zooms in.
    vec3 ink = isEdge * cover * smoothstep(1.0, 8.0, heights / width);
    return 0.42 * max(ink.x, max(ink.y, ink.z));
  }

  void main() {
    float ink = edges ? edgeInk() : 0.0;
    if (isClipped(viewPosition)) discard;
    vec3 grey = vec3(dark ? ${DARK_GREY} : ${LIGHT_GREY});
    float fraction = weightedFraction / known;
    if (cyclic) fraction = 0.5 + (degrees(atan(phasor.y, phasor.x)) - middle) / span;
    vec3 colour = known > 0.5 ? colourAt(ramp, fraction) : grey;
    colour = shade(colour, facingEye(viewNormal, viewPosition));
    // The ink is not black, which would vanish at the dark end of a colour map.
    gl_FragColor = vec4(mix(colour, vec3(0.27, 0.27, 0.3), ink), 1.0);
  }
`;

/** Maps values to colours at each fragment, under a soft two-sided headlight. */
export class SurfaceMaterial extends ShaderMaterial {
  private colourMap: ColourMapName = 'level';

  constructor(
    values: SurfaceValues,
    location: 'cell' | 'node',
    look: Look,
    motion?: SurfaceMotion,
  ) {
    super({
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      defines: { MOVING: motion !== undefined },
      side: DoubleSide,
      // Leaves room in the depth buffer for arrows that lie in the surface.
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 2,
    });
    this.uniforms = {
      ...look.uniforms,
      atCells: { value: values.atCells },
      atVertices: { value: values.atVertices },
      vertexPositions: { value: motion?.positions },
      fanNormals: { value: motion?.normals },
      onNodes: { value: location === 'node' },
      smoothed: { value: false },
      cyclic: { value: false },
      middle: { value: 0.5 },
      span: { value: 1 },
      ramp: { value: colourRamp(this.colourMap) },
      edges: { value: false },
    };
  }

  setColourScale({ map, min, max }: ColourScale): void {
    const { middle, span, ramp } = this.uniforms;
    middle.value = (min + max) / 2;
    // A constant field takes the middle colour.
    span.value = max - min || 1;
    if (map === this.colourMap) return;
    this.colourMap = map;
    this.uniforms.cyclic.value = map === 'cyclic';
    ramp.value.dispose();
    ramp.value = colourRamp(map);
  }

  setOptions({ smooth, edges }: SceneOptions): void {
    this.uniforms.smoothed.value = smooth;
    this.uniforms.edges.value = edges;
  }

  override dispose(): void {
    this.uniforms.ramp.value.dispose();
    super.dispose();
  }
}
