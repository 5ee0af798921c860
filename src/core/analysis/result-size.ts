import { bandCount } from '../model/band-table';
import { formatBytes, formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Points } from '../model/points';
import { pointCount } from '../model/points';
import { signalEncoding } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import type { Plan } from './plan';

const MOST_BYTES = 64e9;
/** A worker holds every band and frame of at least one point at once. */
const MOST_ROWS = 2 ** 27;

export const SMALLER_RESULT = 'Choose fewer bands, frames or points, or a crop box or a subsample.';

export interface ResultSize {
  /** Bands times frames. */
  rows: number;
  values: number;
  bytes: number;
  encoding: Matrix['encoding'];
}

/** Refuses a result that could not be held. */
export function resultSize({ inputs, method, result }: Plan, points: Points): ResultSize {
  const rows = bandCount(result.bands) * result.time.frames;
  const variables = inputs.flatMap((input) => method.outputs(input)).length;
  const values = variables * rows * pointCount(points);
  const encoding =
    result.time.frames === 1 ? 'float64' : signalEncoding(values, Boolean(points.mesh));
  const bytes = values * (encoding === 'float64' ? 8 : 4);
  if (bytes > MOST_BYTES) {
    throw new InputError(
      `The result would take ${formatBytes(bytes)}, and the limit is ${formatBytes(MOST_BYTES)}. ${SMALLER_RESULT}`,
    );
  }
  if (rows > MOST_ROWS) {
    throw new InputError(
      `Each point would have ${formatCount(rows, 'value')}, and the limit is ${formatCount(MOST_ROWS)}. ${SMALLER_RESULT}`,
    );
  }
  return { rows, values, bytes, encoding };
}
