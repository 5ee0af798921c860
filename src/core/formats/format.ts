import type { Dataset, References, Suggestion, Variable } from '../model/dataset';
import type { Note } from '../model/note';
import type { Points } from '../model/points';
import type { TablePreview } from '../model/table-preview';
import type { FileSet, PassedOver, SourceFile } from './source';

/** A variable as the file states it. Conversion to SI happens after the readers. */
export interface RecordedVariable {
  name: string;
  /** As written ("kPa"), or '' where the file gives none. */
  unit: string;
  /** 1 for a scalar, 3 for a vector, 6 or 9 for a tensor. */
  components: number;
}

/** A stretch of a recording that any worker can read without the others. */
export interface Piece<Detail = unknown> {
  /** Every file that reading it opens. */
  paths: string[];
  /** Roughly how many frames it holds; used only to size tasks and tiles. */
  frames: number;
  detail: Detail;
}

/** What a scan finds: one future dataset, with no values yet. Plain data, to pass between threads. */
export interface Recording<Layout = unknown, Detail = unknown> {
  name: string;
  points: Points;
  /** Empty for geometry alone, which then has no pieces either. */
  variables: RecordedVariable[];
  /** What `FrameRun.times` hold: seconds, or numbers that only put the frames in order. */
  clock: 'seconds' | 'steps';
  /** Seconds between frames, where the format allows no other spacing: the times go unchecked. */
  evenStep?: number;
  notes: Note[];
  /** What the format needs to know to read any piece. It is copied to every task: keep it small. */
  layout: Layout;
  /** In the order they were written, so that a restart overrides the frames it repeats. */
  pieces: Piece<Detail>[];
  /** Those that the files state, such as the free-stream speed of force coefficients. */
  references?: References;
  /** The values are in a recorder's own unit, and count as Pa until the user gives a calibration. */
  uncalibrated?: boolean;
  /** For a table whose columns had to be guessed. */
  table?: TablePreview;
  /** Calculations that the files ask for. */
  suggested?: Suggestion[];
  /** For a dataset that was saved whole. Each piece is then exactly one `FrameRun` of its rows. */
  saved?: Saved;
}

/** What a saved dataset states outright, and so is neither measured, guessed nor repaired. */
export interface Saved {
  facts: Omit<Dataset, 'group' | 'points' | 'variables' | 'notes' | 'motion'>;
  /** For each variable. */
  units: Pick<Variable, 'unitAssumed' | 'writtenUnit' | 'meanDifferences'>[];
  /** For each component of each variable. */
  isFloat32: boolean[];
  /** The nodes of moving geometry, which are read like a recording of one variable. */
  motion?: Pick<Recording, 'layout' | 'pieces'>;
}

export interface Scan<Layout = unknown, Detail = unknown> {
  recordings: Recording<Layout, Detail>[];
  /** Companion files that the recordings account for, so that no other format is asked about them. */
  companions: string[];
  /** One message for each file that could not be opened. The others are still scanned. */
  failures: string[];
  /** Recognised files that turned out to be of another kind. */
  passedOver?: PassedOver[];
}

/** Consecutive frames, as written: times may repeat, jump back or be uneven. */
export interface FrameRun {
  /** One for each frame. NaN in a recording of steps that has no step numbers. */
  times: Float64Array;
  /**
   * One array for each component of each variable, in order, holding frame after frame of all
   * points. NaN where the file has no number.
   */
  values: (Float32Array | Float64Array)[];
  /**
   * For a run of one frame whose geometry is not the mesh's: x, y, z of each of the mesh's nodes,
   * in metres, or 'remeshed' where they cannot be followed.
   */
  nodes?: Float32Array | Float64Array | 'remeshed';
  /** Given where rounding could explain `nodes`: the furthest, in metres, that any has shifted. */
  rounding?: number;
  /** Buffers that served this run alone, and can be used again once `values` are copied. */
  spent?: ArrayBufferLike[];
}

/** What the user has said about a table's columns, in place of the reader's guess. */
export interface Hints {
  /** The name of the column that holds the time; '' to say that none does. */
  timeColumn?: string;
  /** That column's unit, such as "ms"; or "steps". */
  timeUnit?: string;
}

export interface Format<Layout = unknown, Detail = unknown> {
  /** Shown to the user: "EnSight Gold". */
  name: string;
  /**
   * By media type, what the installed app offers to open. It is given only the chosen files, so leave
   * out those that merely name others (.case, .pvd), and those that may be anything (.dat, .txt).
   */
  extensions?: Record<string, string[]>;
  /** Whether a file that starts with `head` (up to 64 kB) is one this format opens. */
  recognises(head: Uint8Array, path: string): boolean;
  /** Whether a recognised file names others, which the command line then looks for beside it. */
  namesCompanions?(head: Uint8Array, path: string): boolean;
  /** Groups the recognised files into recordings, reading their headers and geometry only. */
  scan(recognised: SourceFile[], files: FileSet, hints?: Hints): Promise<Scan<Layout, Detail>>;
  /**
   * Streams the frames of some pieces in order, a few MB at a time. Throws `InputError`. A variable
   * for which `wanted` is false need not be read: its arrays may be empty.
   */
  read(
    layout: Layout,
    pieces: Piece<Detail>[],
    files: FileSet,
    note: (note: Note) => void,
    wanted?: boolean[],
  ): AsyncIterable<FrameRun>;
}
