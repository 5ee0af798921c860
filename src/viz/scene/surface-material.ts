import { DoubleSide, ShaderMaterial } from 'three';
import type { ColourMapName } from '../colour-maps';
import type { ColourScale } from '../colour-scale';
import { colourRamp, RAMP_LOOKUP } from './colour-ramp';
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

  out vec3 viewPosition;
  // Without "centroid", antialiasing extrapolates beyond thin triangles and they sparkle.
  centroid out vec3 viewNormal;
  centroid out float weightedFraction;
  centroid out float known;

  ${VALUE_LOOKUP}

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
    viewNormal = normalMatrix * normal;
    viewPosition = (modelViewMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(viewPosition, 1.0);
  }
`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D ramp;
  uniform float grey;

  in vec3 viewPosition;
  centroid in vec3 viewNormal;
  centroid in float weightedFraction;
  centroid in float known;

  ${RAMP_LOOKUP}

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

  void main() {
    vec3 colour = known > 0.5 ? colourAt(ramp, weightedFraction / known) : vec3(grey);
    vec3 normal = normalize(faceforward(viewNormal, viewPosition, viewNormal));
    gl_FragColor = vec4(shade(colour, normal), 1.0);
  }
`;

/** Maps values to colours at each fragment, under a soft two-sided headlight. */
export class SurfaceMaterial extends ShaderMaterial {
  private colourMap: ColourMapName = 'level';

  constructor(values: SurfaceValues, location: 'cell' | 'node') {
    super({
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      side: DoubleSide,
      // Leaves room in the depth buffer for the mesh's edges.
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 2,
    });
    this.uniforms = {
      atCells: { value: values.atCells },
      atVertices: { value: values.atVertices },
      onNodes: { value: location === 'node' },
      smoothed: { value: false },
      middle: { value: 0.5 },
      span: { value: 1 },
      ramp: { value: colourRamp(this.colourMap) },
      grey: { value: LIGHT_GREY },
    };
  }

  setColourScale({ map, min, max }: ColourScale): void {
    const { middle, span, ramp } = this.uniforms;
    middle.value = (min + max) / 2;
    // A constant field takes the middle colour.
    span.value = max - min || 1;
    if (map === this.colourMap) return;
    this.colourMap = map;
    ramp.value.dispose();
    ramp.value = colourRamp(map);
  }

  setLook(smooth: boolean, dark: boolean): void {
    this.uniforms.smoothed.value = smooth;
    this.uniforms.grey.value = dark ? DARK_GREY : LIGHT_GREY;
  }

  override dispose(): void {
    this.uniforms.ramp.value.dispose();
    super.dispose();
  }
}
