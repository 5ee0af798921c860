import { blockPoints, rowCount, spanLength, tileKey } from './matrix';
import type { Matrix, Samples, Span } from './matrix';
import { giveBack, takeBuffer } from './spare-buffers';
import { lengthOf } from './storage';
import type { TileRange, TileStorage } from './storage';

export interface TileRows {
  offsets: Float64Array;
  values: Samples;
}

/**
 * Lends `use`, for each of some blocks, the wanted rows of each tile that they cross. One request
 * fetches them all, into a buffer that is used again afterwards. The matrices have one encoding.
 */
export async function lendTiles<T>(
  storage: TileStorage,
  parts: { matrix: Matrix; block: number }[],
  rows: Span,
  use: (tiles: TileRows[][]) => T | Promise<T>,
): Promise<T> {
  const [{ matrix: layout }] = parts;
  const runs = crossedRuns(layout, rows);
  const hasOffsets = layout.encoding === 'offset';
  const Stored = layout.encoding === 'float64' ? Float64Array : Float32Array;
  const widths = parts.map(({ matrix, block }) => spanLength(blockPoints(matrix, block)));

  // All the offsets come first, so that they stay aligned to eight bytes.
  const offsetRanges: TileRange[] = [];
  const valueRanges: TileRange[] = [];
  parts.forEach(({ matrix, block }, index) => {
    const header = hasOffsets ? widths[index] * 8 : 0;
    const rowBytes = widths[index] * Stored.BYTES_PER_ELEMENT;
    for (const run of runs) {
      const key = tileKey(matrix, run.name, block);
      const start = header + run.start * rowBytes;
      if (hasOffsets) offsetRanges.push({ ...key, start: 0, length: header });
      valueRanges.push({ ...key, start, length: spanLength(run) * rowBytes });
    }
  });
  const ranges = [...offsetRanges, ...valueRanges];
  const bytes = await storage.read(ranges, takeBuffer(lengthOf(ranges)));

  let offsetsAt = 0;
  let valuesAt = lengthOf(offsetRanges);
  const tiles = widths.map((width, index) =>
    runs.map((run) => {
      const offsets = hasOffsets
        ? new Float64Array(bytes, offsetsAt, width)
        : new Float64Array(width);
      const values = new Stored(bytes, valuesAt, spanLength(run) * width);
      offsetsAt += offsets.byteLength;
      valuesAt += values.byteLength;
      const { conversion } = parts[index].matrix;
      return conversion ? converted(offsets, values, conversion) : { offsets, values };
    }),
  );
  const result = await use(tiles);
  giveBack([bytes]);
  return result;
}

function converted(
  offsets: Float64Array,
  values: Samples,
  { scale, offset }: NonNullable<Matrix['conversion']>,
): TileRows {
  const scaled = new Float64Array(values);
  for (let at = 0; at < scaled.length; at++) scaled[at] *= scale;
  return { offsets: offsets.map((stored) => scale * stored + offset), values: scaled };
}

/** The runs that hold `rows`, each with the span of its own rows that is wanted. */
function crossedRuns(matrix: Matrix, rows: Span): (Span & { name: string })[] {
  const crossed = [];
  let first = -(matrix.slice?.start ?? 0);
  for (const run of matrix.runs) {
    const start = Math.max(0, rows.start - first);
    const end = Math.min(run.rows, rows.end - first);
    if (start < end) crossed.push({ name: run.name, start, end });
    first += run.rows;
  }
  const stored = rowCount(matrix);
  if (rows.start < 0 || rows.end > stored || crossed.length === 0) {
    throw new RangeError(`Rows ${rows.start} to ${rows.end} are not within the ${stored} stored.`);
  }
  return crossed;
}
