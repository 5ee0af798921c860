import type { Piece } from '../formats/format';
import { formatNamed } from '../formats/registry';
import type { TaskContext } from '../jobs/context';
import type { Note } from '../model/note';
import { Packer } from '../signal/kernel/packer';
import { join } from '../store/join';
import type { Matrix, Run, Samples } from '../store/matrix';
import { giveBack, wasTaken } from '../store/spare-buffers';
import { openFiles } from './file-handle';
import type { FileHandle } from './file-handle';
import { writeMoved } from './motion-tasks';
import { narrowFrames } from './narrow-task';
import type { Narrowing } from './narrow-task';
import { RunWriter } from './run-writer';
import type { Target } from './run-writer';
import type { Sighting } from './sentinels';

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
  /** In metres, the largest shift of a node that rounding could explain; infinite if one is more. */
  rounding: number;
  remeshed: boolean;
  sentinels: Sighting[];
}

/** Whether a mesh moves shows only as it is read, so the length of a run cannot allow for it. */
const MOST_COORDINATES_HELD = 2 ** 23;

/** Reads some pieces of a recording into tiles, with its frames as they were written. */
export function readPieces(request: ReadRequest, context: TaskContext): Promise<ReadResult> {
  return Packer.lend((packer) => readWith(packer, request, context));
}

async function readWith(
  packer: Packer,
  request: ReadRequest,
  context: TaskContext,
): Promise<ReadResult> {
  const { format, layout, pieces, handles, wanted, targets, motion, runPrefix, runLength } =
    request;
  const result: Omit<ReadResult, 'sentinels'> = {
    runs: [],
    times: [],
    notes: [],
    moved: [],
    rounding: 0,
    remeshed: false,
  };
  const writers = targets.map((target) => new RunWriter(target, packer));
  let times: Float64Array[] = [];
  let rows = 0;
  let moved = new Map<number, Samples>();

  async function flush(): Promise<void> {
    const name = `${runPrefix}.${result.runs.length}`;
    for (const writer of writers) await writer.flush(context.storage, name);
    packer.clear();
    if (motion) await writeMoved(context.storage, motion, { name, rows }, [...moved.values()]);
    result.runs.push({ name, rows });
    result.moved.push([...moved.keys()]);
    result.times.push(request.isEven ? times[0].slice(0, 1) : join(times));
    times = [];
    moved = new Map();
    rows = 0;
  }

  const files = openFiles(handles, context);
  const note = (made: Note): void => void result.notes.push(made);
  const written = formatNamed(format).read(layout, pieces, files, note, wanted);
  for await (const frames of narrowFrames(written, request.narrowing, context.storage)) {
    context.signal.throwIfAborted();
    const copied = writers.map((writer) => writer.add(frames.values[writer.target.source]));
    if (frames.spent && copied.every(Boolean)) giveBack(frames.spent.filter(wasTaken));
    times.push(frames.times);
    if (frames.nodes === 'remeshed') result.remeshed = true;
    else if (frames.nodes) {
      moved.set(rows, frames.nodes);
      result.rounding = Math.max(result.rounding, frames.rounding ?? Infinity);
    }
    rows += frames.times.length;
    const coordinates = moved.size * (motion?.points ?? 0);
    if (rows >= runLength || coordinates >= MOST_COORDINATES_HELD) await flush();
  }
  if (rows > 0) await flush();
  return { ...result, sentinels: writers.flatMap(({ sentinels }) => sentinels) };
}
