import { Vector3, WebGLRenderTarget, type WebGLRenderer } from 'three';
import type { Vector } from '../../core/geometry/vector';
import type { Panel } from './description';
import type { LayerSet } from './layer-set';
import type { Look } from './look';
import type { OrbitCamera } from './orbit-camera';
import { Painter, type Sheet } from './painter';
import type { Size } from './tiling';
import type { PanelPlace, Pixel, Viewpoint } from './viewpoint';

const LARGEST_PICTURE = 8192;

/** An antialiased buffer for the largest picture would take 2 GB, so it is drawn in pieces. */
const PIECE = 2048;

/** In milliseconds. A movie's GPU objects are kept for this long, in case another frame follows. */
const LINGER = 4000;

export interface Picture {
  image: HTMLCanvasElement;
  panels: PanelPlace[];
  /** Where a position is drawn, or null if it is outside the panel. */
  locate(position: Vector, panel: number): Pixel | null;
}

/** Makes pictures off the canvas, keeping its buffers from one to the next. */
export class Capture {
  private readonly target = new WebGLRenderTarget(1, 1, { samples: 4, resolveDepthBuffer: false });
  private pixels = new Uint8Array();
  private readonly painter: Painter;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly renderer: WebGLRenderer,
    look: Look,
    /** Its own, so that the live view's are untouched. */
    private readonly layers: LayerSet,
  ) {
    this.painter = new Painter(renderer, look);
  }

  take(panels: Panel[], camera: OrbitCamera, { width, height }: Size, dark: boolean): Picture {
    const size = { width: Math.round(width), height: Math.round(height) };
    if (!Object.values(size).every((length) => length >= 1 && length <= LARGEST_PICTURE)) {
      throw new RangeError(`Each side of a picture must be from 1 to ${LARGEST_PICTURE} pixels.`);
    }
    this.layers.show(panels);
    const views = camera.viewpoints(size, this.layers);
    const lineScale = Math.min(width / camera.size.width, height / camera.size.height);
    const image = this.draw(size, views, { lineScale, dark });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.release(), LINGER);
    return {
      image,
      panels: views.map(({ place }) => place),
      locate: (position, panel) => views[panel].project(new Vector3(...position)),
    };
  }

  private draw(
    size: Size,
    views: Viewpoint[],
    style: Pick<Sheet, 'lineScale' | 'dark'>,
  ): HTMLCanvasElement {
    if (this.renderer.getContext().isContextLost()) {
      throw new Error('The 3D view has lost its graphics context. Try again when it is back.');
    }
    const image = Object.assign(document.createElement('canvas'), size);
    const context = image.getContext('2d');
    if (!context) throw new Error('There is not enough memory for a picture of this size.');

    const [width, height] = [size.width, size.height].map((length) =>
      Math.ceil(length / Math.ceil(length / PIECE)),
    );
    this.target.setSize(width, height);
    if (this.pixels.length !== 4 * width * height) this.pixels = new Uint8Array(4 * width * height);
    const piece = context.createImageData(width, height);
    for (let y = 0; y < size.height; y += height) {
      for (let x = 0; x < size.width; x += width) {
        const region = { x, y, width, height };
        this.painter.paint(this.layers, views, {
          ...style,
          target: this.target,
          region,
          density: 1,
        });
        this.renderer.readRenderTargetPixels(this.target, 0, 0, width, height, this.pixels);
        toImageRows(this.pixels, width, piece.data);
        context.putImageData(piece, x, y);
      }
    }
    return image;
  }

  /** Frees the buffers. They come back with the next picture. */
  release(): void {
    clearTimeout(this.timer);
    this.layers.clear();
    this.target.dispose();
    this.painter.release();
    this.pixels = new Uint8Array();
  }
}

/** WebGL's rows run upwards and its colours are multiplied by alpha; an image's are neither. */
export function toImageRows(pixels: Uint8Array, width: number, image: Uint8ClampedArray): void {
  const row = 4 * width;
  for (let start = 0; start < pixels.length; start += row) {
    image.set(pixels.subarray(start, start + row), pixels.length - row - start);
  }
  for (let at = 0; at < image.length; at += 4) {
    const alpha = image[at + 3];
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++) image[channel] *= 255 / alpha;
  }
}
