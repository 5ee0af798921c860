import type { Format } from '../format';
import { FrameReader } from './read-frames';
import { readHistory } from './read-history';
import { fileTypeOf, isTecplot } from './recognise';
import { scanTecplot, type TecplotLayout, type TecplotPiece } from './scan';

export const tecplot: Format<TecplotLayout, TecplotPiece> = {
  name: 'Tecplot ASCII',
  extensions: { 'application/x-tecplot': ['.tec'] },
  recognises: isTecplot,
  namesCompanions: (head) => fileTypeOf(head) === 'solution',
  scan: scanTecplot,

  async *read(layout, pieces, files, note, wanted) {
    if (layout.kind === 'history') {
      for (const { detail } of pieces)
        if ('body' in detail) yield* readHistory(layout, detail, files, note);
      return;
    }
    const reader = new FrameReader(layout, files, note, wanted);
    for (const { detail } of pieces) {
      const frame = 'zones' in detail && (await reader.read(detail));
      if (frame) yield frame;
    }
  },
};
