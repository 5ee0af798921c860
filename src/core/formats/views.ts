import type { SourceFile } from './source';

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export async function readView(file: SourceFile, start: number, length: number): Promise<DataView> {
  return viewOf(await file.read(start, start + length));
}
