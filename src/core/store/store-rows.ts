import { bandRuns, blockIndices, blockPoints, chooseBlockWidth, spanLength } from './matrix';
import type { Matrix } from './matrix';
import type { TileKey, TileStorage } from './storage';
import { writeBlock } from './write-matrix';

/** Stores, with every digit, a matrix that is small enough to have been made whole. */
export async function storeRows(
  storage: TileStorage,
  key: TileKey,
  points: number,
  values: Float64Array,
): Promise<Matrix> {
  const rows = values.length / points;
  const blockWidth = chooseBlockWidth(points, rows);
  const runs = bandRuns(1, rows, blockWidth);
  const matrix: Matrix = { ...key, points, blockWidth, encoding: 'float64', runs };
  for (const block of blockIndices(matrix)) {
    const span = blockPoints(matrix, block);
    const own = new Float64Array(rows * spanLength(span));
    for (let row = 0; row < rows; row++)
      own.set(
        values.subarray(row * points + span.start, row * points + span.end),
        row * spanLength(span),
      );
    await writeBlock(storage, matrix, block, own);
  }
  return matrix;
}
