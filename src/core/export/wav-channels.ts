// Which of a dataset's signals go into a WAV file.

import type { StoredPoint } from '../explore/long-record';
import type { Legend } from '../formats/wav/legend';
import { bandCount, bandName } from '../model/band-table';
import type { Dataset, Variable } from '../model/dataset';
import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import { pointCount } from '../model/points';
import { calibrationNote, defaultScalar, scalarsOf } from '../model/scalar';
import type { Scalar } from '../model/scalar';
import { sliceRows } from '../store/matrix';

/** FFmpeg, on which most players are built, mixes no more than this. */
const MOST_CHANNELS = 64;

interface Channel {
  name: string;
  stored: StoredPoint;
}

export function hasSound({ timeless, time, points }: Dataset): boolean {
  return !timeless && time.frames > 1 && pointCount(points) <= MOST_CHANNELS;
}

/** `p` alone where there is one, and not its parts. Otherwise all that share the first one's unit. */
export function soundScalars(dataset: Dataset): Scalar[] {
  const scalars = scalarsOf(dataset).filter(({ matrices }) => matrices.length === 1);
  const first = defaultScalar(scalars);
  if (first.name === 'p') return [first];
  return scalars.filter(({ variable }) => variable.unit === first.variable.unit);
}

/** By point, then variable, then band. */
export function channelsOf(dataset: Dataset, scalars: Scalar[]): Channel[] {
  const { points, numbers, bands, time } = dataset;
  const count = pointCount(points) * scalars.length * bandCount(bands);
  if (count > MOST_CHANNELS) {
    throw new InputError(
      `${dataset.name} would make ${formatCount(count, 'channel')}, and a WAV file can be played with up to ${MOST_CHANNELS}. Choose fewer points (--points), variables or bands.`,
    );
  }
  const indices = (length: number): number[] => Array.from({ length }, (_, index) => index);
  return indices(pointCount(points)).flatMap((point) =>
    scalars.flatMap(({ name, matrices }) =>
      indices(bandCount(bands)).map((band) => {
        const place =
          (points.mesh ? undefined : points.names?.[point]) ?? `Point ${numbers?.[point] ?? point}`;
        const parts = [
          (pointCount(points) > 1 || scalars.length === 1) && place,
          scalars.length > 1 && name,
          bands && bandName(bands, band),
        ];
        const rows = { start: band * time.frames, end: (band + 1) * time.frames };
        return {
          name: parts.filter(Boolean).join(' '),
          stored: { point, matrices: matrices.map((matrix) => sliceRows(matrix, rows)) },
        };
      }),
    ),
  );
}

/** A result of an uncalibrated recording says so only in its notes. */
export function doubtAbout(dataset: Dataset, { unitAssumed }: Variable): Legend['doubt'] {
  const [{ text }] = calibrationNote({ ...dataset, uncalibrated: true });
  if (dataset.uncalibrated || dataset.notes.some((note) => note.text === text))
    return 'uncalibrated';
  return unitAssumed ? 'assumed' : undefined;
}
