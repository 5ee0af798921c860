import { ZipWriter } from '../../core/export/zip';
import { encodePng } from './figure';
import type { Size } from './pen';

export const MOVIE_FORMATS = {
  mp4: { label: 'MP4 (H.264)', codec: 'avc' },
  webm: { label: 'WebM (VP9)', codec: 'vp9' },
  zip: { label: 'Numbered PNGs (zip)' },
} as const;

/** Also the file's extension. */
export type MovieFormat = keyof typeof MOVIE_FORMATS;

/** Collects frames from one canvas, whose size must not change. */
interface Recorder {
  /** Takes what the canvas shows now as the next frame. */
  add(): Promise<void>;
  finish(): Promise<Blob>;
  /** Frees the encoder of a movie that will not be finished. */
  cancel(): Promise<void>;
}

/** What this browser can encode at this size, best first. */
export async function encodableFormats({ width, height }: Size): Promise<MovieFormat[]> {
  if (typeof VideoEncoder === 'undefined') return ['zip'];
  const { canEncodeVideo, Quality } = await import('mediabunny');
  const options = { width, height, quality: new Quality('very-high') };
  const formats: MovieFormat[] = [];
  for (const format of ['mp4', 'webm'] as const) {
    if (await canEncodeVideo(MOVIE_FORMATS[format].codec, options)) formats.push(format);
  }
  return [...formats, 'zip'];
}

export async function startRecorder(
  canvas: HTMLCanvasElement,
  format: MovieFormat,
  frameRate: number,
): Promise<Recorder> {
  if (format === 'zip') return pngRecorder(canvas);
  const { BufferTarget, CanvasSource, Mp4OutputFormat, Output, Quality, WebMOutputFormat } =
    await import('mediabunny');
  const container = format === 'mp4' ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format: container, target: new BufferTarget() });
  const { codec } = MOVIE_FORMATS[format];
  const source = new CanvasSource(canvas, { codec, quality: new Quality('very-high') });
  output.addVideoTrack(source, { frameRate });
  await output.start();
  let frames = 0;
  return {
    add: () => source.add(frames++ / frameRate, 1 / frameRate),
    async finish() {
      await output.finalize();
      return new Blob([output.target.buffer as ArrayBuffer], { type: container.mimeType });
    },
    cancel: () => output.cancel(),
  };
}

function pngRecorder(canvas: HTMLCanvasElement): Recorder {
  // Each piece becomes a Blob at once, which the browser is free to keep on disk.
  const pieces: Blob[] = [];
  const zip = new ZipWriter(
    (bytes) => pieces.push(new Blob([bytes as BlobPart])),
    'Make the movie shorter or smaller.',
  );
  let frames = 0;
  return {
    async add() {
      const png = await encodePng(canvas);
      zip.begin(`frame-${String(frames++).padStart(5, '0')}.png`);
      zip.write(new Uint8Array(await png.arrayBuffer()));
    },
    async finish() {
      zip.end();
      return new Blob(pieces, { type: 'application/zip' });
    },
    cancel: async () => void pieces.splice(0),
  };
}
