import { WebGLRenderer } from 'three';
import type { Size } from './tiling';

/** The same one however often it is asked for, or null if the browser has no WebGL 2. */
export function contextOf(canvas: HTMLCanvasElement): WebGL2RenderingContext | null {
  return canvas.getContext('webgl2', { alpha: true, antialias: true });
}

/** Keeps a transparent canvas at its CSS size, and paints it only when asked to or when it must. */
export class Stage {
  readonly renderer: WebGLRenderer;
  private readonly resizes = new ResizeObserver(() => this.resize());
  private readonly listeners = new AbortController();
  private frameRequest: number | null = null;
  private stale = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onResize: (size: Size) => void,
    private readonly paint: () => void,
  ) {
    const context = contextOf(canvas);
    if (!context) throw new Error('The 3D view needs WebGL 2, which this browser does not offer.');
    this.renderer = new WebGLRenderer({ canvas, context });

    const { signal } = this.listeners;
    // three.js uploads everything again by itself.
    canvas.addEventListener('webglcontextrestored', () => this.requestDraw(), { signal });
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
    // Browsers allow few contexts, and would keep this one until the canvas is collected.
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss();
  }

  private tick(): void {
    // Waiting one frame past the last change keeps this callback in step with an animation's own.
    // Otherwise their order alternates, and only every other frame is drawn.
    this.frameRequest = this.stale ? requestAnimationFrame(() => this.tick()) : null;
    if (this.stale) this.draw();
  }

  private draw(): void {
    this.stale = false;
    this.paint();
  }

  private resize(): void {
    this.matchCanvas();
    // Resizing empties the canvas, so waiting for the next frame would flicker.
    this.draw();
  }

  private matchCanvas(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    // The renderer counts in device pixels, so that the canvas and a picture are drawn alike.
    const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    this.renderer.setDrawingBufferSize(across, down, 1);
    this.onResize({ width, height });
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
