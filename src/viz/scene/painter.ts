import { Scene, Vector4, type Object3D, type WebGLRenderer, type WebGLRenderTarget } from 'three';
import type { Rectangle } from './description';
import type { LayerSet } from './layer-set';
import type { Look } from './look';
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
        layer.mesh.frustumCulled = false;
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
      draw(sheet.target, sheet.overlay ? [...meshes, sheet.overlay] : meshes);
    });
    layers.sweep();
  }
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
