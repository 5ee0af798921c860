import type { Corners, OutputPoints, SamplingSpec, Vector } from '../sampling/spec';
import { SettingError } from './parameter';
import type { ValuesOf } from './parameter';
import { OUTPUT_POINTS } from './parameters/output-points';
import type { SELECTION, TRANSDUCER } from './parameters/selection';

type SamplingValues = ValuesOf<typeof SELECTION & typeof TRANSDUCER & typeof OUTPUT_POINTS>;

const GRID_COUNT = 20;

export function samplingSpec(values: SamplingValues, onSurface: boolean): SamplingSpec {
  const { points, parts, crop, subsample, contour, shell, startDisc, endDisc, spacing } = values;
  const sweep = { axis: values.sweepAxis, length: values.sweepLength, factor: values.sweepFactor };
  return {
    selection: {
      points: points ?? undefined,
      parts: parts.length > 0 ? parts : undefined,
      crop: crop ?? undefined,
      transducer: contour ? { contour, ...sweep, shell, startDisc, endDisc, spacing } : undefined,
      subsample,
    },
    output: outputPoints(values, onSurface),
  };
}

function outputPoints(values: SamplingValues, onSurface: boolean): OutputPoints {
  const { sampling, count, radius } = values;
  if (sampling === 'field' || sampling === 'probe') return { kind: sampling };

  function place(key: 'from' | 'to' | 'corner1' | 'corner2' | 'corner3'): Vector {
    const given = values[key];
    if (given) return given;
    const what = `A ${sampling === 'profile' ? 'profile' : `${sampling} rake`}`;
    const where = onSurface ? 'on a surface' : 'in a volume';
    throw new SettingError(key, `${what} ${where} needs "${OUTPUT_POINTS[key].label}" as x,y,z.`);
  }

  function counts<Counts extends number[]>(axes: number): Counts {
    const given = values.counts ?? Array<number>(axes).fill(GRID_COUNT);
    if (given.length === axes) return given as Counts;
    throw new SettingError('counts', `This grid needs ${axes} counts, and has ${given.length}.`);
  }

  if (onSurface) {
    const corners: Corners = [place('corner1'), place('corner2'), place('corner3')];
    if (sampling === 'profile') return { kind: 'surface-profile', corners };
    if (sampling === 'line') return { kind: 'surface-line', corners, count, radius };
    return { kind: 'surface-grid', corners, counts: counts(2), radius };
  }
  if (sampling === 'grid') {
    return { kind: 'volume-grid', box: values.box ?? undefined, counts: counts(3), radius };
  }
  const ends = { from: place('from'), to: place('to') };
  return sampling === 'line'
    ? { kind: 'volume-line', ...ends, count, radius }
    : { kind: 'volume-profile', ...ends };
}
