/** A group's file, in the origin-private file system or a temporary folder. */
export interface SpillFile {
  write(bytes: Uint8Array, at: number): void;
  read(into: Uint8Array, at: number): void;
  delete(): Promise<void>;
  /** Only where other threads can use the file, by these numbers. */
  descriptors?: number[];
  /** Only where a file can outlive the program. */
  lasting?: LastingFile;
}

/** Where some bytes lie in a file that has descriptors. */
export interface Place {
  descriptors: number[];
  at: number;
}

export interface LastingFile {
  size(): number;
  flush(): void;
  /** Gives back all disk space beyond `length`. */
  truncate(length: number): Promise<void>;
  close(): Promise<void>;
}

/** Opens a group's file, which is empty if it is new. */
export type OpenSpillFile = (group: string) => Promise<SpillFile>;
