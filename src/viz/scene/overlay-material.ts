import { DoubleSide, GreaterDepth, LessEqualDepth, ShaderMaterial, type IUniform } from 'three';

/** How much shows of what lies behind the surface. */
const HIDDEN_OPACITY = 0.45;

// WebGL's lines are one pixel wide, so each stroke is a quad spread out on the screen. A dot is a
// stroke of no length.
const VERTEX_SHADER = /* glsl */ `
  uniform vec4 viewport;
  uniform float pixelRatio;
  uniform float radius;
  in vec3 start;
  in vec3 end;
  flat out vec4 endPixels;

  // Towards the eye by a few pixels' worth, so that what lies on the surface is not lost in it.
  vec4 lifted(vec3 point, vec2 panelSize) {
    float lift = 24.0 / (projectionMatrix[1][1] * panelSize.y);
    vec3 seen = (modelViewMatrix * vec4(point, 1.0)).xyz;
    return vec4(seen + lift * (isOrthographic ? vec3(0.0, 0.0, 1.0) : -seen), 1.0);
  }

  void main() {
    vec2 panelSize = viewport.zw / pixelRatio;
    vec4 a = projectionMatrix * lifted(start, panelSize);
    vec4 b = projectionMatrix * lifted(end, panelSize);

    // An end behind the eye has no place on the screen, so cut the stroke just in front of it.
    float nearest = 1e-3 * max(a.w, b.w);
    if (a.w < nearest) a = mix(a, b, (nearest - a.w) / (b.w - a.w));
    if (b.w < nearest) b = mix(b, a, (nearest - b.w) / (a.w - b.w));

    endPixels = (0.5 + 0.5 * vec4(a.xy / a.w, b.xy / b.w)) * panelSize.xyxy;
    vec2 run = endPixels.zw - endPixels.xy;
    vec2 along = length(run) > 1e-3 ? normalize(run) : vec2(1.0, 0.0);
    vec2 outwards = position.x * along + position.y * vec2(-along.y, along.x);
    gl_Position = position.x < 0.0 ? a : b;
    gl_Position.xy += outwards * (radius + 2.0) * 2.0 / panelSize * gl_Position.w;

    // The camera's depth range is fitted to the surface, and an outline may reach beyond it.
    gl_Position.z = clamp(gl_Position.z, -0.999999 * gl_Position.w, 0.999999 * gl_Position.w);
    if (nearest <= 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  }
`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform vec4 viewport;
  uniform float pixelRatio;
  uniform float radius;
  uniform float hole;
  uniform vec3 colour;
  uniform float opacity;
  flat in vec4 endPixels;

  float within(float limit, float gap) {
    return clamp((limit - gap) * pixelRatio + 0.5, 0.0, 1.0);
  }

  void main() {
    vec2 offset = (gl_FragCoord.xy - viewport.xy) / pixelRatio - endPixels.xy;
    vec2 run = endPixels.zw - endPixels.xy;
    float gap = length(offset - run * clamp(dot(offset, run) / max(dot(run, run), 1e-6), 0.0, 1.0));
    float cover = within(radius + 1.0, gap) * (hole > 0.0 ? 1.0 - within(hole, gap) : 1.0);

    // Every colour is lost somewhere on a colour map, but not both it and a contrasting rim.
    vec3 rim = vec3(dot(colour, vec3(0.3, 0.59, 0.11)) > 0.55 ? 0.08 : 1.0);
    gl_FragColor = vec4(mix(rim, colour, within(radius, gap)), cover * opacity);
  }
`;

/** In CSS pixels. A stroke with a hole is a ring. */
export interface Pen {
  radius: number;
  hole: number;
}

/** Draws strokes either where they are in view, or faintly where the surface hides them. */
export function overlayMaterial(
  shared: Record<'viewport' | 'pixelRatio' | 'colour', IUniform>,
  { radius, hole }: Pen,
  hidden: boolean,
): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    uniforms: {
      ...shared,
      radius: { value: radius },
      hole: { value: hole },
      opacity: { value: hidden ? HIDDEN_OPACITY : 1 },
    },
    side: DoubleSide,
    forceSinglePass: true,
    transparent: true,
    depthWrite: false,
    depthFunc: hidden ? GreaterDepth : LessEqualDepth,
  });
}
