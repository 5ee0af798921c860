import type { Output } from '../../core/project/output';

export interface Snapshot {
  name: string;
  /** The project file's text. */
  project: string;
  /** Of that file, if it is not 1. */
  version?: number;
  /** By node id. */
  outputs: Map<string, Output>;
  /** Small plain JSON. */
  screen: unknown;
}

export interface Loaded {
  snapshot: Snapshot;
  /** The ids of the nodes whose data has gone. */
  lost: string[];
}

/** One stored project, which belongs to this tab until it is released. */
export interface Locker {
  id: string;
  /** Null if nothing has been saved. The outputs' groups are in use until they are removed. */
  load(): Promise<Loaded | null>;
  /**
   * Settles when the latest snapshot is stored, or as much of it as fits. An output whose group is
   * removed before then is left out.
   */
  save(snapshot: Snapshot): Promise<void>;
  /** Saves that are under way still finish. */
  release(): void;
}
