import { fileError } from '../../model/input-error';
import { CutShortError, DAMAGE_REMEDY } from '../binary-cursor';
import type { SourceFile } from '../source';
import { HEAD_BYTES } from '../text/lines';
import type { DataFile } from './block';
import { openLegacy } from './legacy/file';
import { MAX_BYTES, SMALLER_REMEDY } from './limits';
import { GLANCE_BYTES, isUtf16, kindOf, textOf } from './recognise';
import { parseXml } from './xml/document';
import { openXml } from './xml/file';

export async function readWhole(file: SourceFile): Promise<Uint8Array> {
  if (file.size > MAX_BYTES) {
    const remedy = `Save it in several pieces. Or: ${SMALLER_REMEDY}`;
    throw fileError(file.path, 'It is larger than the limit of 2 GB for one VTK file.', remedy);
  }
  const bytes = await file.read(0, file.size);
  return isUtf16(bytes) ? new TextEncoder().encode(textOf(bytes)) : bytes;
}

export function openDataFile(bytes: Uint8Array, path: string): DataFile {
  const kind = kindOf(bytes.subarray(0, HEAD_BYTES));
  if (kind === 'legacy') return openLegacy(bytes, path);
  if (kind === 'xml') return openXml(parseXml(bytes, path));
  if (!kind && bytes.length < GLANCE_BYTES) {
    throw new CutShortError(path, `byte ${bytes.length}`, 'The file stops before its VTK header.');
  }
  throw fileError(path, 'It is listed as VTK data, but holds none.', DAMAGE_REMEDY);
}
