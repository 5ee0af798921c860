/** One of the user's files, wherever its bytes lie. */
export interface SourceFile {
  /** Relative to what was dropped, with forward slashes: "walls/data/00000000/p". */
  path: string;
  size: number;
  /** Bytes `start` up to `end`, cut to the file's size, in a buffer of their own. */
  read(start: number, end: number): Promise<Uint8Array>;
  /** The same, for a library that cannot wait. Only a file that lies on disk as it is has this. */
  readSync?(start: number, end: number): Uint8Array;
}

/** A file that no format opened. */
export interface PassedOver {
  path: string;
  reason: string;
  /** True for data that the user will want to hear about; false for logs, pictures and the like. */
  known: boolean;
}

/** Everything the user supplied, by path. References between files resolve only within it. */
export type FileSet = ReadonlyMap<string, SourceFile>;

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The folder that holds `path`, or '' at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}
