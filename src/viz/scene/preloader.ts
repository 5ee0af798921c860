import { Camera, Material, Mesh, type BufferGeometry, type WebGLRenderer } from 'three';
import type { DrawnLayer } from './drawn-layer';

/** The most that is sent to the GPU in one frame: about 10 MB. */
export const PIECE_CORNERS = 3 * 2 ** 17;

/** What three.js's `compileAsync` asks. That itself fails if a layer is freed while it waits. */
interface Program {
  isReady(): boolean;
}

/** Gets new layers onto the GPU over several frames. One draw would freeze the page to do it. */
export class Preloader {
  private readonly known = new WeakSet<BufferGeometry | Material>();
  private readonly camera = new Camera();
  private readonly unseen = Object.assign(new Material(), { visible: false });

  constructor(private readonly renderer: WebGLRenderer) {}

  /** Takes the next step, and returns whether the layers can now be drawn without a long wait. */
  advance(layers: DrawnLayer[]): boolean {
    const { renderer, known, camera } = this;
    renderer.setRenderTarget(null);
    for (const { mesh } of layers) {
      if (!known.has(mesh.material)) renderer.compile(mesh, camera);
      known.add(mesh.material);
    }

    let sent = 0;
    const pieces = layers.flatMap(({ mesh }) => [mesh, ...(mesh.children as Mesh[])]);
    for (const { geometry } of pieces) {
      if (known.has(geometry)) continue;
      if (sent >= PIECE_CORNERS) return false;
      sent += geometry.attributes.position?.count ?? 0;
      known.add(geometry);
      // three.js sends a mesh's buffers even when its material keeps it from being drawn.
      const mesh = Object.assign(new Mesh(geometry, this.unseen), { frustumCulled: false });
      renderer.render(mesh, camera);
    }
    return (renderer.info.programs as unknown as Program[]).every((program) => program.isReady());
  }
}
