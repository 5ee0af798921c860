import { Scene, WebGLRenderer } from 'three';
import type { OrbitCamera } from './orbit-camera';

/** Keeps a transparent canvas showing `scene`, and draws only when asked to or when it must. */
export class Stage {
  readonly scene = new Scene();
  private readonly renderer: WebGLRenderer;
  private readonly resizes = new ResizeObserver(() => this.resize());
  private readonly listeners = new AbortController();
  private frameRequest: number | null = null;
  private stale = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: OrbitCamera,
    private readonly onDraw: () => void,
  ) {
    const context = canvas.getContext('webgl2', { alpha: true, antialias: true });
    if (!context) throw new Error('The 3D view needs WebGL 2, which this browser does not offer.');
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.setClearAlpha(0);

    const { signal } = this.listeners;
    canvas.addEventListener('webglcontextrestored', () => this.restore(), { signal });
    this.resizes.observe(canvas);
    this.watchPixelRatio();
    this.matchCanvas();
  }

  requestDraw(): void {
    this.stale = true;
    this.frameRequest ??= requestAnimationFrame(() => this.tick());
  }

  dispose(): void {
    this.listeners.abort();
    this.resizes.disconnect();
    if (this.frameRequest !== null) cancelAnimationFrame(this.frameRequest);
    this.renderer.dispose();
  }

  private tick(): void {
    // Waiting one frame past the last change keeps this callback in step with an animation's own.
    // Otherwise their order alternates, and only every other frame is drawn.
    this.frameRequest = this.stale ? requestAnimationFrame(() => this.tick()) : null;
    if (this.stale) this.draw();
  }

  private draw(): void {
    this.stale = false;
    this.renderer.render(this.scene, this.camera.perspective);
    this.onDraw();
  }

  private restore(): void {
    // three.js uploads everything again by itself, but forgets that the background is clear.
    this.renderer.setClearAlpha(0);
    this.requestDraw();
  }

  private resize(): void {
    this.matchCanvas();
    // Resizing empties the canvas, so waiting for the next frame would flicker.
    this.draw();
  }

  private matchCanvas(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    this.renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    this.camera.resize(width, height);
  }

  /** Moving to another screen changes the pixel ratio without changing the CSS size. */
  private watchPixelRatio(): void {
    const onChange = (): void => {
      this.watchPixelRatio();
      this.resize();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, {
      once: true,
      signal: this.listeners.signal,
    });
  }
}
