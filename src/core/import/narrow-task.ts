// Cropping and subsampling as files are read, so that what is dropped is never stored.

import type { FrameRun } from '../formats/format';
import type { TaskContext } from '../jobs/context';
import type { Points } from '../model/points';
import { pointCount } from '../model/points';
import type { Weights } from '../model/weights';
import { buildSampling } from '../sampling';
import type { Sampling, Selection, Source } from '../sampling/spec';
import { nodesOfCells } from '../sampling/sub-mesh';
import type { Samples } from '../store/matrix';
import type { TileRange, TileStorage } from '../store/storage';
import { MISSING_FROM } from './sentinels';

/** The weights wait in storage, since a copy in each task of a long run would take gigabytes. */
export interface Narrowing extends Record<keyof Weights, TileRange> {
  /** How many points a frame has in the files. */
  points: number;
  /** For moving geometry: the nodes that are kept, unless all are. */
  nodes?: TileRange;
}

type Request = Source & { selection: Selection };

function sample({ selection, ...source }: Request): Sampling {
  return buildSampling(source, { selection, output: { kind: 'field' } });
}

export async function countKept(request: Request): Promise<number> {
  return pointCount(sample(request).points);
}

/** The points that are kept, and how to make their frames. Null if those are all of them. */
export async function planNarrowing(
  { group, ...request }: Request & { group: string },
  { storage }: TaskContext,
): Promise<(Source & { chosen?: Uint32Array; narrowing: Narrowing }) | null> {
  const { weights, points, geometry, chosen } = sample(request);
  if (!weights) return null;

  async function store(name: string, array: Uint32Array | Float64Array): Promise<TileRange> {
    await storage.write([{ group, name, bytes: array.slice().buffer }]);
    return { group, name, start: 0, length: array.byteLength };
  }

  const nodes = keptNodes(request.points, weights);
  const narrowing = {
    points: pointCount(request.points),
    rowStarts: await store('rowStarts', weights.rowStarts),
    columns: await store('columns', weights.columns),
    values: await store('values', weights.values),
    nodes: nodes && (await store('nodes', nodes)),
  };
  return { points, geometry, chosen, narrowing };
}

function keptNodes(points: Points, { columns }: Weights): Uint32Array | undefined {
  if (!points.mesh || columns.length === pointCount(points)) return undefined;
  return points.location === 'cell' ? nodesOfCells(points.mesh, columns) : columns.toSorted();
}

/** Frames with only the points that are kept. */
export async function* narrowFrames(
  written: AsyncIterable<FrameRun>,
  narrowing: Narrowing | undefined,
  storage: TileStorage,
): AsyncIterable<FrameRun> {
  if (!narrowing) return yield* written;
  const weights = {
    rowStarts: new Uint32Array(await storage.read([narrowing.rowStarts])),
    columns: new Uint32Array(await storage.read([narrowing.columns])),
    values: new Float64Array(await storage.read([narrowing.values])),
  };
  const kept = narrowing.nodes && new Uint32Array(await storage.read([narrowing.nodes]));
  const narrow = weights.columns.length === weights.rowStarts.length - 1 ? pick : average;
  for await (const { times, values, nodes, rounding } of written) {
    yield {
      times,
      rounding,
      values: values.map((frames) => narrow(frames, narrowing.points, weights)),
      nodes: kept && typeof nodes === 'object' ? pickNodes(nodes, kept) : nodes,
    };
  }
}

function pick(frames: Samples, points: number, { columns }: Weights): Samples {
  const length = (frames.length / points) * columns.length;
  const kept = frames instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
  for (let frame = 0, to = 0; frame < frames.length; frame += points) {
    for (let at = 0; at < columns.length; at++) kept[to++] = frames[frame + columns[at]];
  }
  return kept;
}

/** A missing value is left out of its frame's average. With none left, 0 / 0 marks that missing. */
function average(frames: Samples, points: number, weights: Weights): Samples {
  const { rowStarts, columns, values } = weights;
  const rows = rowStarts.length - 1;
  const means = new Float64Array((frames.length / points) * rows);
  for (let frame = 0, to = 0; frame < frames.length; frame += points) {
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      let total = 0;
      for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
        const value = frames[frame + columns[at]];
        if (!(Math.abs(value) < MISSING_FROM)) continue;
        sum += values[at] * value;
        total += values[at];
      }
      means[to++] = sum / total;
    }
  }
  return means;
}

function pickNodes(nodes: Samples, kept: Uint32Array): Samples {
  return new Float64Array(3 * kept.length).map(
    (_, at) => nodes[3 * kept[Math.floor(at / 3)] + (at % 3)],
  );
}
