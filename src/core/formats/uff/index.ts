import type { Format, FrameRun, Piece } from '../format';
import type { SourceFile } from '../source';
import { decode, detectEncoding } from '../text/encoding';
import { openText } from '../text/lines';
import { openEach, reopen } from '../text/open';
import { openRecordings, type UffLayout, type UffPiece } from './recordings';
import { numbersPerSample, readSpan } from './values';

/** The delimiter and a dataset's number, which a column of whole numbers would not be followed by. */
const OPENING =
  /^\s*-1[ \t]*[\r\n]\s*(?:58b\s|\d{2,4}[ \t]*[\r\n](?!(?:\s*-?\d+[ \t]*(?:[\r\n]|$)){4}))/i;

export const uff: Format<UffLayout, UffPiece> = {
  name: 'UFF 58',
  extensions: { 'application/x-universal-file': ['.uff', '.unv'] },

  recognises(head) {
    const encoding = detectEncoding(head.subarray(0, 64));
    // Binary values further on would make a byte-order mark decode as other characters.
    return OPENING.test(decode(head.subarray(0, 1024), encoding).replace(/^ï»¿/, ''));
  },

  async scan(recognised) {
    const open = async (file: SourceFile): ReturnType<typeof openRecordings> =>
      openRecordings(await openText(file));
    const { opened, failures } = await openEach(recognised, open);
    return { recordings: opened.flat(), companions: [], failures };
  },

  async *read(layout, pieces, files) {
    for (const piece of pieces) yield await readPiece(reopen(files, piece.paths[0]), layout, piece);
  },
};

async function readPiece(
  file: SourceFile,
  { encoding, channels, asPoints, start, step, timeScale }: UffLayout,
  { frames, detail }: Piece<UffPiece>,
): Promise<FrameRun> {
  const times = new Float64Array(frames);
  const points = asPoints ? channels.length : 1;
  const values = Array.from(
    { length: channels.length / points },
    () => new Float64Array(frames * points),
  );
  for (const [index, { coding, scale }] of channels.entries()) {
    const numbers = await readSpan({ file, encoding }, coding, detail.spans[index], frames);
    const stride = numbersPerSample(coding);
    const [target, point] = asPoints ? [values[0], index] : [values[index], 0];
    for (let frame = 0; frame < frames; frame++) {
      target[frame * points + point] = numbers[(frame + 1) * stride - 1] * scale;
    }
    if (index > 0) continue;
    for (let frame = 0; frame < frames; frame++) {
      const time = coding.isEven ? start + (detail.firstSample + frame) * step : numbers[2 * frame];
      times[frame] = time * timeScale;
    }
  }
  return { times, values };
}
