import { VIEW_FUNCTIONS } from '../look';
import { RAMP_LOOKUP } from './colour-ramp';
import { FULL_TEXEL } from './volume-texels';

/** Bounds the cost of a pixel. A finer grid is crossed in longer steps. */
const MOST_STEPS = 320;

export const VOLUME_VERTEX_SHADER = /* glsl */ `
  void main() {
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }
`;

// Drawn on the far faces of the box, which are in view even from inside it. Rays are followed in
// view space, and the box runs from -0.5 to 0.5 in its own.
export const VOLUME_FRAGMENT_SHADER = /* glsl */ `
  uniform highp sampler3D nodes;
  uniform highp sampler2D solidDepth;
  uniform sampler2D ramp;
  uniform vec3 counts;
  uniform vec4 viewport;
  uniform mat4 unproject;
  uniform mat4 viewToBox;
  uniform bool diverging;
  // Optical depth for each unit of length, at the end of the scale.
  uniform float extinction;

  ${RAMP_LOOKUP}
  ${VIEW_FUNCTIONS}

  const vec3 LIGHT = normalize(vec3(-0.4, 0.75, 0.5));

  vec3 seenAtDepth(float depth) {
    vec2 onPanel = (gl_FragCoord.xy - viewport.xy) / viewport.zw;
    vec4 seen = unproject * vec4(2.0 * vec3(onPanel, depth) - 1.0, 1.0);
    return seen.xyz / seen.w;
  }

  // A solid's antialiased outline only partly covers its pixels. Stopping there would let specks
  // of the background through the fog behind it.
  float farthestSolid() {
    vec2 size = vec2(textureSize(solidDepth, 0));
    float depth = 0.0;
    for (int corner = 0; corner < 4; corner++) {
      vec2 pixel = gl_FragCoord.xy + 2.0 * vec2(corner & 1, corner >> 1) - 1.0;
      pixel = clamp(pixel, viewport.xy + 0.5, viewport.xy + viewport.zw - 0.5);
      depth = max(depth, textureLod(solidDepth, pixel / size, 0.0).r);
    }
    return depth;
  }

  // The distances at which a ray enters and leaves the box.
  vec2 throughBox(vec3 start, vec3 heading) {
    vec3 rate = 1.0 / mix(heading, vec3(1e-12), lessThan(abs(heading), vec3(1e-12)));
    vec3 near = -start * rate - 0.5 * abs(rate);
    vec3 far = near + abs(rate);
    return vec2(max(near.x, max(near.y, near.z)), min(far.x, min(far.y, far.z)));
  }

  vec2 unclipped(vec2 stretch, vec3 start, vec3 heading) {
    float rate = dot(clipPlane.xyz, heading);
    if (abs(rate) < 1e-9) return isClipped(start) ? vec2(0.0) : stretch;
    float crossing = -dot(clipPlane, vec4(start, 1.0)) / rate;
    return rate > 0.0 ? vec2(stretch.x, min(stretch.y, crossing)) : vec2(max(stretch.x, crossing), stretch.y);
  }

  // The place on the scale, the distance from its clear part, and the share of nodes that are full.
  vec3 sampleAt(vec3 place) {
    vec2 texel = textureLod(nodes, place, 0.0).rg;
    float fraction = texel.r / max(texel.g, 1e-4);
    float strength = diverging ? abs(2.0 * fraction - 1.0) : fraction;
    return vec3(fraction, strength, texel.g * 255.0 / ${FULL_TEXEL}.0);
  }

  void main() {
    vec3 start = seenAtDepth(0.0);
    vec3 heading = -towardsEye(start);
    vec3 boxStart = (viewToBox * vec4(start, 1.0)).xyz;
    vec3 boxHeading = mat3(viewToBox) * heading;
    float solid = dot(seenAtDepth(farthestSolid()) - start, heading);
    vec2 stretch = throughBox(boxStart, boxHeading);
    stretch = unclipped(vec2(max(stretch.x, 0.0), min(stretch.y, solid)), start, heading);
    float span = stretch.y - stretch.x;
    if (span <= 0.0) discard;

    // Nodes lie at the centres of texels.
    vec3 toTexture = (counts - 1.0) / counts;
    float nodesCrossed = span * length(boxHeading * (counts - 1.0));
    float steps = clamp(ceil(nodesCrossed), 2.0, ${MOST_STEPS}.0);
    float stride = span / steps;
    vec3 advance = stride * boxHeading * toTexture;
    vec3 toLight = normalize(mat3(viewToBox) * LIGHT * counts) / counts;
    float lightGain = 0.06 * max(counts.x, max(counts.y, counts.z));

    // Neighbouring rays start out of step, which turns the rings of even sampling into fine grain.
    float jitter = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    vec3 place = 0.5 + (boxStart + stretch.x * boxHeading) * toTexture + jitter * advance;

    vec4 sum = vec4(0.0);
    for (float taken = 0.0; taken < steps && sum.a < 0.99; taken++, place += advance) {
      vec3 here = sampleAt(place);
      // Clear round the quiet value, which fills most of the box and would hide the rest.
      float weight = smoothstep(0.12, 1.0, here.y);
      float density = weight * weight * smoothstep(0.3, 1.0, here.z);
      if (density < 1e-4) continue;

      // What fades towards the light faces it. One difference is far cheaper than a gradient.
      vec3 beside = sampleAt(place + toLight);
      float lit = clamp((here.y - beside.y) * beside.z * lightGain, -1.0, 1.0);
      vec3 colour = colourAt(ramp, here.x);
      colour = lit > 0.0 ? mix(colour, vec3(1.0), 0.26 * lit) : colour * (1.0 + 0.42 * lit);
      float alpha = 1.0 - exp(-extinction * density * stride);
      sum += (1.0 - sum.a) * alpha * vec4(colour, 1.0);
    }
    gl_FragColor = sum;
  }
`;
