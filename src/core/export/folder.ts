import type { Note } from '../model/note';
import type { Chunk, Sink } from './stream';

/** Where an export of many files puts all but its index: a folder beside that. */
export interface Folder {
  name: string;
  /** Starts a file in it, and ends the one before. */
  begin(file: string): void;
  write: Sink;
}

/** The file that the user opens, and what they should know about the export. */
export interface Index {
  text: string;
  notes: Note[];
}

/** Every file that an export puts in its folder is named like this. */
export const COMPANION_NAME = /^(frame-\d+\.vtu|(geometry|array\d+)(\.\d+)?)$/;

/** "walls_case" for "walls.case". A case file cannot name a path with spaces or stars. */
export function folderName(indexName: string): string {
  return indexName.replace(/[^\p{L}\p{N}_-]+/gu, '_');
}

/** Bytes that are already made, and hold none of the dataset's values. */
export function readyChunk(bytes: Uint8Array): Chunk {
  return { values: 0, make: async () => bytes };
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
