import type { TaskContext } from '../jobs/context';
import { blockPoints, rowCount, spanLength, splitSpan } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { readBlock, readRows, restoreOffsets } from '../store/read-matrix';
import type { EnsightPart } from './ensight-parts';
import { bytesOf } from './folder';

/** The sections of a variable file: for each part, a keyword and the point of each value. */
export type ValueLayout = { keyword: string; points: Uint32Array }[][];

const LINE_BYTES = 80;
const UNDEFINED = -1e38;
const VALUES_PER_READ = 2 ** 20;
/** A rounding error of this share of a point's swing is noise 60 dB below it. */
const TOLERANCE = 1e-3;

/** Cut between characters if it is too long, and ended by a zero. */
function line(text: string): Uint8Array {
  const bytes = new Uint8Array(LINE_BYTES);
  new TextEncoder().encodeInto(text, bytes.subarray(0, -1));
  return bytes;
}

function join(pieces: ArrayBufferView[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.byteLength, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(bytesOf(piece), at);
    at += piece.byteLength;
  }
  return joined;
}

function gather(values: Float64Array, indices: Uint32Array, stride = 1, first = 0): Float32Array {
  const gathered = new Float32Array(indices.length);
  for (let at = 0; at < indices.length; at++) gathered[at] = values[stride * indices[at] + first];
  return gathered;
}

/** A geometry file, on nodes that are given or are one frame of a motion. */
export async function packEnsightGeometry(
  request: {
    parts: EnsightPart[];
    nodes: Float64Array | { motion: Matrix; frame: number; length: number };
  },
  { storage }: TaskContext,
): Promise<Uint8Array> {
  let { nodes } = request;
  if ('motion' in nodes) {
    const { motion, frame, length } = nodes;
    const row = await readRows(storage, motion, { start: frame, end: frame + 1 }, Float64Array);
    nodes = row.map((metres) => metres / length);
  }
  const head = ['C Binary', 'Written by Eddyscope', 'Geometry', 'node id off', 'element id off'];
  const pieces: ArrayBufferView[] = head.map(line);
  for (const [index, part] of request.parts.entries()) {
    pieces.push(line('part'), Int32Array.of(index + 1), line(part.name));
    pieces.push(line('coordinates'), Int32Array.of(part.nodes.length));
    for (let axis = 0; axis < 3; axis++) pieces.push(gather(nodes, part.nodes, 3, axis));
    for (const { type, cells, lists } of part.blocks) {
      pieces.push(line(type), Int32Array.of(cells.length), ...lists);
    }
  }
  return join(pieces);
}

/** A variable file. A null component is zero. */
export async function packEnsightValues(
  request: { title: string; components: (Matrix | null)[]; frame: number; layout: ValueLayout },
  { storage }: TaskContext,
): Promise<Uint8Array> {
  const { title, components, frame, layout } = request;
  const span = { start: frame, end: frame + 1 };
  const rows = await Promise.all(
    components.map((matrix) => matrix && readRows(storage, matrix, span, Float64Array)),
  );
  const pieces: ArrayBufferView[] = [line(title)];
  for (const [index, sections] of layout.entries()) {
    pieces.push(line('part'), Int32Array.of(index + 1));
    for (const { keyword, points } of sections) {
      const values = rows.map((row) =>
        row ? gather(row, points) : new Float32Array(points.length),
      );
      if (values.some((component) => component.includes(NaN))) {
        const marked = values.map((all) => all.map((v) => (Number.isNaN(v) ? UNDEFINED : v)));
        pieces.push(line(`${keyword} undef`), Float32Array.of(UNDEFINED), ...marked);
      } else {
        pieces.push(line(keyword), ...values);
      }
    }
  }
  return join(pieces);
}

/** Whether float32 would visibly coarsen the history of any point of a block. */
export async function losesSignal(
  { matrix, block }: { matrix: Matrix; block: number },
  { storage, signal }: TaskContext,
): Promise<boolean> {
  const width = spanLength(blockPoints(matrix, block));
  const [lows, highs, errors] = [Infinity, -Infinity, 0].map((v) =>
    new Float64Array(width).fill(v),
  );
  for (const rows of splitSpan({ start: 0, end: rowCount(matrix) }, VALUES_PER_READ / width)) {
    signal.throwIfAborted();
    const values = restoreOffsets(await readBlock(storage, matrix, block, rows, Float64Array));
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      const point = at % width;
      const error = Math.abs(Math.fround(value) - value);
      // Comparisons pass over missing values, where Math.max would not.
      if (value < lows[point]) lows[point] = value;
      if (value > highs[point]) highs[point] = value;
      if (error > errors[point]) errors[point] = error;
    }
  }
  return errors.some((error, point) => {
    const swing = highs[point] - lows[point];
    return swing > 0 && error > TOLERANCE * swing;
  });
}
