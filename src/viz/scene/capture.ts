import { WebGLRenderTarget, type WebGLRenderer } from 'three';
import type { LayerSet } from './layer-set';
import type { Look } from './look';
import { Painter, type Sheet } from './painter';
import type { Size } from './tiling';
import type { Viewpoint } from './viewpoint';

export const LARGEST_PICTURE = 8192;

/** An antialiased buffer for the largest picture would take 2 GB, so it is drawn in pieces. */
const PIECE = 2048;

/** Makes pictures off the canvas, keeping its buffers from one to the next. */
export class Capture {
  private readonly target = new WebGLRenderTarget(1, 1, { samples: 4, resolveDepthBuffer: false });
  private pixels = new Uint8Array();
  private readonly painter: Painter;

  constructor(
    private readonly renderer: WebGLRenderer,
    look: Look,
  ) {
    this.painter = new Painter(renderer, look);
  }

  take(
    size: Size,
    layers: LayerSet,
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
        this.painter.paint(layers, views, { ...style, target: this.target, region, density: 1 });
        this.renderer.readRenderTargetPixels(this.target, 0, 0, width, height, this.pixels);
        toImageRows(this.pixels, width, piece.data);
        context.putImageData(piece, x, y);
      }
    }
    return image;
  }

  /** Frees the buffers. They come back with the next picture. */
  release(): void {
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
