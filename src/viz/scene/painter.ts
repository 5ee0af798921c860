import {
  DepthTexture,
  RedFormat,
  Scene,
  Vector4,
  WebGLRenderTarget,
  type Object3D,
  type WebGLRenderer,
} from 'three';
import type { LayerSet } from './layer-set';
import type { DrawnLayer } from './layers/drawn-layer';
import { VolumeLayer } from './layers/volume-layer';
import type { Look } from './look';
import type { Rectangle } from './tiling';
import type { Viewpoint } from './viewpoint';

/** Where panels are drawn, and how. */
export interface Sheet {
  /** Null for the canvas. */
  target: WebGLRenderTarget | null;
  /** The part of the whole picture that it holds, in device pixels. */
  region: Rectangle;
  /** Device pixels in one pixel of a panel's rectangle. */
  density: number;
  /** Device pixels in one pixel of line width. */
  lineScale: number;
  dark: boolean;
  overlay?: Object3D;
}

/** Draws each panel's layers in its own rectangle. */
export class Painter {
  private readonly scene = new Scene();
  private solids: WebGLRenderTarget | null = null;

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly look: Look,
  ) {
    renderer.autoClear = false;
  }

  paint(layers: LayerSet, views: Viewpoint[], sheet: Sheet): void {
    const { renderer, look } = this;
    look.uniforms.dark.value = sheet.dark;
    look.uniforms.pixelRatio.value = sheet.lineScale;
    if (!layers.panels.some(hasVolume)) this.release();
    renderer.setRenderTarget(sheet.target);
    // Set each time, since three.js forgets it when the context is restored.
    renderer.setClearColor(0, 0);
    renderer.clear();

    views.forEach(({ rectangle, camera }, panel) => {
      const viewport = viewportOf(rectangle, sheet);
      if (!viewport) return;
      look.uniforms.viewport.value.copy(viewport);
      look.seeFrom(camera, layers.bounds.radius);
      const shown = layers.panels[panel];
      for (const layer of shown) {
        layer.prepare?.();
        // Its geometry may have moved since three.js measured it.
        layer.mesh.traverse((piece) => (piece.frustumCulled = false));
      }
      const draw = (target: WebGLRenderTarget | null, objects: Object3D[]): void => {
        if (target) target.viewport.copy(viewport);
        else renderer.setViewport(viewport);
        renderer.setRenderTarget(target);
        for (const object of objects) this.scene.add(object);
        renderer.render(this.scene, camera);
        this.scene.clear();
      };
      const meshes = shown.map(({ mesh }) => mesh);
      if (hasVolume(shown)) {
        const solids = meshes.filter(({ material }) => !material.transparent);
        draw(this.clearedSolids(sheet.region), solids);
      }
      draw(sheet.target, sheet.overlay ? [...meshes, sheet.overlay] : meshes);
    });
    layers.sweep();
  }

  /** Frees the buffer that volumes need. It comes back with the next one. */
  release(): void {
    this.solids?.dispose();
    this.solids = null;
  }

  /** A shader cannot read the depth buffer that it draws to, so volumes get a copy to stop at. */
  private clearedSolids({ width, height }: Rectangle): WebGLRenderTarget {
    if (this.solids?.width !== width || this.solids.height !== height) {
      this.release();
      const depthTexture = new DepthTexture(width, height);
      this.solids = new WebGLRenderTarget(width, height, { format: RedFormat, depthTexture });
    }
    this.look.uniforms.solidDepth.value = this.solids.depthTexture;
    this.renderer.setRenderTarget(this.solids);
    this.renderer.clearDepth();
    return this.solids;
  }
}

function hasVolume(layers: DrawnLayer[]): boolean {
  return layers.some((layer) => layer instanceof VolumeLayer);
}

/** As WebGL counts, from the sheet's bottom left. Null for a panel that is wholly off the sheet. */
function viewportOf(
  { x, y, width, height }: Rectangle,
  { region, density }: Sheet,
): Vector4 | null {
  const viewport = new Vector4(x, -y - height, width, height).multiplyScalar(density).round();
  viewport.x -= region.x;
  viewport.y += region.y + region.height;
  const across = viewport.x < region.width && viewport.x + viewport.width > 0;
  return across && viewport.y < region.height && viewport.y + viewport.height > 0 ? viewport : null;
}
