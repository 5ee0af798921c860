import type { FrameRun, Piece } from '../formats/format';
import { formatNamed } from '../formats/registry';
import type { TaskContext } from '../jobs/context';
import type { Note } from '../model/note';
import { join } from '../store/join';
import type { Matrix, Run, Samples } from '../store/matrix';
import { writeRun } from '../store/write-matrix';
import { openFiles } from './file-handle';
import type { FileHandle } from './file-handle';
import { writeMoved } from './motion-tasks';
import { narrowFrames } from './narrow-task';
import type { Narrowing } from './narrow-task';
import { findSentinels, MISSING_FROM } from './sentinels';
import type { Sighting } from './sentinels';

/** Where one component of one variable goes, and how it becomes SI on the way. */
export interface Target {
  /** Its place among a `FrameRun`'s values. */
  source: number;
  matrix: Matrix;
  scale: number;
  offset: number;
}

export interface ReadRequest {
  format: string;
  layout: unknown;
  pieces: Piece[];
  handles: FileHandle[];
  /** For each of the recording's variables. */
  wanted: boolean[];
  targets: Target[];
  /** Where the nodes of frames that moved go. */
  motion?: Matrix;
  /** Present if the frames are to be cropped or subsampled. */
  narrowing?: Narrowing;
  /** Makes the names of this task's runs unique. */
  runPrefix: string;
  runLength: number;
  /** The clock is known to be even, so only the first time of each run is reported. */
  isEven?: boolean;
}

export interface ReadResult {
  runs: Run[];
  times: Float64Array[];
  notes: Note[];
  /** For each run, the rows whose nodes are not the mesh's. */
  moved: number[][];
  remeshed: boolean;
  sentinels: Sighting[];
}

/** Whether a mesh moves shows only as it is read, so the length of a run cannot allow for it. */
const MOST_COORDINATES_HELD = 2 ** 23;

/** Reads some pieces of a recording into tiles, with its frames as they were written. */
export async function readPieces(request: ReadRequest, context: TaskContext): Promise<ReadResult> {
  const { format, layout, pieces, handles, wanted, targets, motion, runPrefix, runLength } =
    request;
  const result: ReadResult = {
    runs: [],
    times: [],
    notes: [],
    moved: [],
    remeshed: false,
    sentinels: [],
  };
  let held: FrameRun[] = [];
  let rows = 0;
  let moved = new Map<number, Samples>();

  async function flush(): Promise<void> {
    const name = `${runPrefix}.${result.runs.length}`;
    for (const target of targets) {
      const written = held.map((frames) => frames.values[target.source]);
      result.sentinels.push(...findSentinels(written, target.matrix.points, target.source));
      const chunks = written.map((values) => standardise(values, target));
      await writeRun(context.storage, target.matrix, name, chunks);
    }
    if (motion) await writeMoved(context.storage, motion, { name, rows }, [...moved.values()]);
    result.runs.push({ name, rows });
    result.moved.push([...moved.keys()]);
    const times = held.map((frames) => frames.times);
    result.times.push(request.isEven ? times[0].slice(0, 1) : join(times));
    held = [];
    moved = new Map();
    rows = 0;
  }

  const files = openFiles(handles, context);
  const note = (made: Note): void => void result.notes.push(made);
  const written = formatNamed(format).read(layout, pieces, files, note, wanted);
  for await (const frames of narrowFrames(written, request.narrowing, context.storage)) {
    context.signal.throwIfAborted();
    held.push(frames);
    if (frames.nodes === 'remeshed') result.remeshed = true;
    else if (frames.nodes) moved.set(rows, frames.nodes);
    rows += frames.times.length;
    const coordinates = moved.size * (motion?.points ?? 0);
    if (rows >= runLength || coordinates >= MOST_COORDINATES_HELD) await flush();
  }
  if (rows > 0) await flush();
  return result;
}

/** Values in SI, with NaN for every way of writing that one is missing. */
function standardise(values: Samples, { scale, offset }: Target): Samples {
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(values[at]) >= MISSING_FROM) values[at] = NaN;
  }
  if (scale === 1 && offset === 0) return values;
  return new Float64Array(values).map((value) => value * scale + offset);
}
