import { Camera, Material, Mesh, type BufferGeometry, type WebGLRenderer } from 'three';
import type { DrawnLayer } from './layers/drawn-layer';

/** The most that is sent to the GPU in one frame: about 5 MB. */
export const PIECE_CORNERS = 3 * 2 ** 16;

/** What three.js's `compileAsync` asks. That itself fails if a layer is freed while it waits. */
interface Program {
  isReady(): boolean;
  /** The first call waits for the GPU's answer. */
  getUniforms(): unknown;
}

/** Gets new layers onto the GPU over several frames. One draw would freeze the page to do it. */
export class Preloader {
  private readonly known = new WeakSet<BufferGeometry | Material>();
  private readonly camera = new Camera();
  private readonly unseen = Object.assign(new Material(), { visible: false });

  private isCompiling = false;
  /** Passed once the GPU has dealt with all that was sent before it. */
  private fence: WebGLSync | null = null;

  constructor(private readonly renderer: WebGLRenderer) {}

  /** Takes the next step, and returns whether the layers can now be drawn without a long wait. */
  advance(layers: DrawnLayer[]): boolean {
    const { renderer, known, camera } = this;
    const programs = renderer.info.programs as unknown as Program[];
    const compiled = programs.length;
    renderer.setRenderTarget(null);
    for (const { mesh } of layers) {
      if (!known.has(mesh.material)) renderer.compile(mesh, camera);
      known.add(mesh.material);
    }
    if (programs.length > compiled) {
      this.isCompiling = true;
      this.setFence();
      return false;
    }
    if (this.isCompiling) {
      // Before any buffer is sent, or the answer would have to wait for that as well.
      if (!this.isPastFence() || !programs.every((program) => program.isReady())) return false;
      for (const program of programs) program.getUniforms();
      this.isCompiling = false;
      return false;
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
    return true;
  }

  /** Not every browser says when a shader is compiled, and its first use waits until it is. */
  private setFence(): void {
    const { gl } = this;
    gl.deleteSync(this.fence);
    this.fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
  }

  private isPastFence(): boolean {
    const { gl, fence } = this;
    if (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) return false;
    gl.deleteSync(fence);
    this.fence = null;
    return true;
  }

  private get gl(): WebGL2RenderingContext {
    return this.renderer.getContext() as WebGL2RenderingContext;
  }
}
