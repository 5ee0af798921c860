import {
  BackSide,
  BoxGeometry,
  Data3DTexture,
  LinearFilter,
  Matrix4,
  Mesh,
  RGFormat,
  ShaderMaterial,
  Sphere,
  Vector3,
} from 'three';
import type { Grid } from '../../../core/volume/spec';
import { COLOUR_MAPS } from '../../colour-maps';
import type { ColourScale } from '../../colour-scale';
import type { Look } from '../look';
import { colourRamp } from './colour-ramp';
import type { DrawnLayer } from './drawn-layer';
import type { LayerKind } from './layer-kind';
import { VOLUME_FRAGMENT_SHADER, VOLUME_VERTEX_SHADER } from './volume-shaders';
import { packVolume } from './volume-texels';

/** Ray-marched. A diverging map is clear at its middle, and any other at its bottom. */
interface VolumeDescription {
  kind: 'volume';
  grid: Grid;
  /** One for each node of the grid. NaN is empty. */
  values: Float32Array;
  scale: ColourScale;
  /** From 0 to 1. */
  opacity: number;
}

export const VOLUME: LayerKind<VolumeDescription> = {
  create: ({ grid }, look) => new VolumeLayer(grid, look),
  canBecome: (old, next) =>
    next.grid.counts.every((count, axis) => count === old.grid.counts[axis]),
};

/** At full opacity, the optical depth along the box's diagonal of a field at the end of its scale. */
const GREATEST_DEPTH = 240;

/** A box with no thickness has no inside, so each side is at least this share of the diagonal. */
const THINNEST = 1e-3;

/** A field on a grid, as a glowing fog that solid things stand in. */
export class VolumeLayer implements DrawnLayer<VolumeDescription> {
  readonly mesh: Mesh<BoxGeometry, ShaderMaterial>;
  readonly bounds = new Sphere();
  private readonly texels: Uint8Array;
  private readonly nodes: Data3DTexture;

  constructor({ counts }: Grid, look: Look) {
    this.texels = new Uint8Array(2 * counts[0] * counts[1] * counts[2]);
    this.nodes = new Data3DTexture(this.texels, ...counts);
    this.nodes.format = RGFormat;
    this.nodes.minFilter = this.nodes.magFilter = LinearFilter;

    const uniforms = {
      ...look.uniforms,
      nodes: { value: this.nodes },
      counts: { value: new Vector3(...counts) },
      ramp: { value: null },
      diverging: { value: false },
      extinction: { value: 0 },
      unproject: { value: new Matrix4() },
      viewToBox: { value: new Matrix4() },
    };
    this.mesh = new Mesh(
      new BoxGeometry(),
      new ShaderMaterial({
        vertexShader: VOLUME_VERTEX_SHADER,
        fragmentShader: VOLUME_FRAGMENT_SHADER,
        uniforms,
        side: BackSide,
        transparent: true,
        premultipliedAlpha: true,
        depthTest: false,
        depthWrite: false,
      }),
    );
    this.mesh.renderOrder = -1;
    this.mesh.onBeforeRender = (_renderer, _scene, camera) => {
      uniforms.unproject.value.copy(camera.projectionMatrixInverse);
      uniforms.viewToBox.value.copy(this.mesh.matrixWorld).invert().multiply(camera.matrixWorld);
    };
  }

  update(
    { grid, values, scale, opacity }: VolumeDescription,
    previous: VolumeDescription | null,
  ): void {
    const { position, scale: size, material } = this.mesh;
    const [min, max] = [new Vector3(...grid.box.min), new Vector3(...grid.box.max)];
    const diagonal = min.distanceTo(max) || 1;
    position.lerpVectors(min, max, 0.5);
    size.subVectors(max, min).clampScalar(THINNEST * diagonal, Infinity);
    this.bounds.set(position, diagonal / 2);

    const { ramp, diverging, extinction } = material.uniforms;
    // The square gives the thin end, where the eye is most sensitive, more of the control's travel.
    extinction.value = (GREATEST_DEPTH * opacity ** 2) / diagonal;
    if (scale.map !== previous?.scale.map) {
      ramp.value?.dispose();
      ramp.value = colourRamp(scale.map);
      diverging.value = COLOUR_MAPS[scale.map].diverging;
    }
    if (
      values !== previous?.values ||
      scale.min !== previous.scale.min ||
      scale.max !== previous.scale.max
    ) {
      packVolume(values, scale, this.texels);
      this.nodes.needsUpdate = true;
    }
  }

  dispose(): void {
    this.nodes.dispose();
    this.mesh.material.uniforms.ramp.value?.dispose();
    this.mesh.material.dispose();
    this.mesh.geometry.dispose();
  }
}
