import { drawFigure, encodePng, viewRectangle } from '../../viz/output/figure';
import type { Look } from '../../viz/output/figure';
import { startRecorder } from '../../viz/output/recorder';
import type { MovieFormat } from '../../viz/output/recorder';
import type { Studio } from '../scene/studio';

export interface Movie {
  look: Look;
  format: MovieFormat;
  frameRate: number;
  positions: number[];
}

export async function renderFigure(
  studio: Studio,
  canvas: HTMLCanvasElement,
  position: number,
  look: Look,
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  const { width, height } = viewRectangle(look);
  const shot = await studio.shoot(position, { width, height }, look.dark, signal);
  signal.throwIfAborted();
  await drawFigure(canvas, shot, look);
}

export async function renderPicture(
  studio: Studio,
  position: number,
  look: Look,
  signal: AbortSignal,
): Promise<Blob> {
  const canvas = document.createElement('canvas');
  await renderFigure(studio, canvas, position, look, signal);
  return encodePng(canvas);
}

/** Each frame waits for its data and for the encoder, so a slow machine makes the same movie. */
export async function renderMovie(
  studio: Studio,
  { look, format, frameRate, positions }: Movie,
  signal: AbortSignal,
  onProgress: (done: number, total: number) => void,
): Promise<Blob> {
  const canvas = document.createElement('canvas');
  const recorder = await startRecorder(canvas, format, frameRate);
  try {
    for (const [frame, position] of positions.entries()) {
      onProgress(frame, positions.length);
      await renderFigure(studio, canvas, position, look, signal);
      await recorder.add();
      await nextTask();
    }
  } catch (error) {
    await recorder.cancel();
    throw error;
  }
  return recorder.finish();
}

/** Lets a click on Cancel through. A timer would be slowed to a crawl in a background tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
