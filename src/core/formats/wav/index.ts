import { formatCount, formatNumber, withUnit } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { Format, Piece, Recording } from '../format';
import { fileName, type SourceFile } from '../source';
import { openEach, reopen } from '../text/open';
import { readView } from '../views';
import { isWav, openContainer } from './chunks';
import { decodeSamples, readCoding, type Coding } from './coding';
import { readLegend } from './legend';
import { readTrackNames } from './track-names';

interface WavLayout extends Coding {
  dataStart: number;
  /** What a sample of 1 stands for, where the file says. */
  fullScale?: number;
}

interface WavPiece {
  firstFrame: number;
}

const PIECE_SAMPLES = 2 ** 20;

export const wav: Format<WavLayout, WavPiece> = {
  name: 'WAV',
  extensions: { 'audio/wav': ['.wav'] },
  recognises: isWav,

  async scan(recognised) {
    const { opened, failures } = await openEach(recognised, openWav);
    return { recordings: opened, companions: [], failures };
  },

  async *read(layout, pieces, files) {
    const frameBytes = layout.channels * layout.width;
    for (const { paths, frames, detail } of pieces) {
      const start = layout.dataStart + detail.firstFrame * frameBytes;
      const view = await readView(reopen(files, paths[0]), start, frames * frameBytes);
      if (view.byteLength < frames * frameBytes) {
        throw fileError(paths[0], 'The file has become shorter.', 'Open it again.');
      }
      const times = new Float64Array(frames);
      for (let i = 0; i < frames; i++) times[i] = (detail.firstFrame + i) / layout.rate;
      const samples = decodeSamples(view, layout);
      const { fullScale } = layout;
      if (fullScale) for (let i = 0; i < samples.length; i++) samples[i] *= fullScale;
      yield { times, values: [samples], spent: [view.buffer, samples.buffer] };
    }
  },
};

async function openWav(file: SourceFile): Promise<Recording<WavLayout, WavPiece>> {
  const container = await openContainer(file);
  const coding = await readCoding(file, container);
  const { channels, width } = coding;
  const data = container.chunks.get('data');
  const framesIn = (bytes: number): number => Math.floor(bytes / (channels * width));
  const frames = data ? framesIn(Math.min(data.size, file.size - data.start)) : 0;
  if (!data || frames === 0) throw fileError(file.path, 'It holds no samples.', DAMAGE_REMEDY);

  const notes: Note[] = [];
  if (container.unfinished) {
    const text = `The header gives no length, as when a recorder is cut off. All ${formatCount(frames, 'frame')} up to the end of the file were read.`;
    notes.push({ kind: 'repaired', text });
  } else if (frames < framesIn(data.size)) {
    const text = `The file is cut short: it holds ${formatCount(frames)} of the ${formatCount(framesIn(data.size), 'frame')} that its header states.`;
    notes.push({ kind: 'skipped', text });
  }

  const pieces: Piece<WavPiece>[] = [];
  const length = Math.ceil(PIECE_SAMPLES / channels);
  for (let firstFrame = 0; firstFrame < frames; firstFrame += length) {
    const count = Math.min(length, frames - firstFrame);
    pieces.push({ paths: [file.path], frames: count, detail: { firstFrame } });
  }
  const names = await readTrackNames(file, container.chunks.get('iXML'), channels);
  const legend = await readLegend(file, container);
  if (legend) {
    const text = `Full scale is ${withUnit(formatNumber(legend.fullScale), legend.unit)}, as the file's comment states. That holds unless its gain has been changed since.`;
    notes.push({ kind: 'assumed', text });
    for (const remark of legend.remarks) notes.push({ kind: 'caution', text: remark });
  }
  const unit = legend?.doubt === 'assumed' ? '' : (legend?.unit ?? 'Pa');
  return {
    name: fileName(file.path).replace(/(?<=.)\.\w+$/, ''),
    points: { count: channels, names },
    variables: [{ name: legend?.variable ?? 'p', unit, components: 1 }],
    clock: 'seconds',
    evenStep: 1 / coding.rate,
    uncalibrated: !legend || legend.doubt === 'uncalibrated',
    notes,
    layout: { ...coding, dataStart: data.start, fullScale: legend?.fullScale },
    pieces,
  };
}
