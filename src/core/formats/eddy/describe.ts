import { bandCount } from '../../model/band-table';
import type { Dataset } from '../../model/dataset';
import type { Decomposition } from '../../model/decomposition';
import { pointCount } from '../../model/points';
import type { Matrix } from '../../store/matrix';
import type { Header } from './header';
import { byteLength, padding } from './layout';
import type { ArrayEntry, Dtype } from './layout';

type HeldArray = Uint8Array | Uint32Array | Float64Array;

interface Description {
  header: Header;
  /** The arrays that the dataset holds in memory. They come first in the file, in this order. */
  held: HeldArray[];
  /** Where each of the `savedMatrices` goes after them. */
  stored: ArrayEntry[];
}

/** Each component of each variable, and then any motion. */
export function savedMatrices({ variables, motion }: Dataset): Matrix[] {
  return variables.flatMap((variable) => variable.components).concat(motion ?? []);
}

/** Lays out the file for a dataset. `dtypes` has one for each of its `savedMatrices`. */
export function describeDataset(dataset: Dataset, dtypes: Dtype[]): Description {
  const { name, origin, points, bands, time, timeless = false, windowed, scales, notes } = dataset;
  const { format, path, references, stretches, uncalibrated, table, motion } = dataset;
  const count = pointCount(points);
  const arrays: Record<string, ArrayEntry> = {};
  let offset = 0;

  function place(key: string, dtype: Dtype, shape: number[]): ArrayEntry {
    const entry = (arrays[key] = { dtype, shape, offset });
    offset += byteLength(entry) + padding(byteLength(entry));
    return entry;
  }

  const held = Object.entries(heldArrays(dataset)).flatMap(([key, array]) => {
    if (!array) return [];
    const isTriples = key === 'points.positions' || key === 'mesh.nodes';
    place(key, dtypeOf(array), isTriples ? [array.length / 3, 3] : [array.length]);
    return [array];
  });

  const stored: ArrayEntry[] = [];
  const variables = dataset.variables.map((variable) => ({
    name: variable.name,
    unit: variable.unit,
    // Once a calibration is part of the values, the unit in the first files no longer explains them.
    writtenUnit: variable.components[0].conversion ? undefined : variable.writtenUnit,
    unitAssumed: variable.unitAssumed,
    meanDifferences: variable.meanDifferences,
    components: variable.components.map(() => {
      const key = `values.${stored.length}`;
      stored.push(place(key, dtypes[stored.length], [bandCount(bands), time.frames, count]));
      return key;
    }),
  }));
  if (motion) {
    stored.push(place('mesh.motion', dtypes[stored.length], [time.frames, motion.points / 3, 3]));
  }

  const header: Header = {
    name,
    format,
    path,
    origin,
    points: { count, names: points.mesh ? undefined : points.names },
    mesh: points.mesh && { location: points.location, parts: points.mesh.parts },
    bands: bands && { count: bandCount(bands), division: bands.division },
    time,
    timeless,
    windowed,
    against: dataset.against,
    scales,
    references,
    stretches,
    decomposition: dataset.decomposition && withoutEigenvalues(dataset.decomposition),
    uncalibrated,
    table,
    waves: dataset.waves,
    suggested: dataset.suggested,
    variables,
    notes,
    arrays,
  };
  return { header, held, stored };
}

function heldArrays(dataset: Dataset): Record<string, HeldArray | null | undefined> {
  const { points, geometry, numbers, bands } = dataset;
  return {
    'points.positions': geometry.positions,
    'points.sizes': geometry.sizes,
    'points.dimensions': geometry.dimensions,
    'points.numbers': numbers,
    'mesh.nodes': points.mesh?.nodes,
    'mesh.shapes': points.mesh?.shapes,
    'mesh.offsets': points.mesh?.offsets,
    'mesh.connectivity': points.mesh?.connectivity,
    'mesh.strips': points.mesh?.strips,
    'mesh.pointOf': points.mesh && points.merged?.pointOf,
    'bands.low': bands?.low,
    'bands.centre': bands?.centre,
    'bands.high': bands?.high,
    'bands.nominal': bands?.nominal,
    'bands.bins': bands?.bins,
    'bands.cut': bands?.cut,
    'decomposition.eigenvalues': dataset.decomposition?.eigenvalues,
  };
}

function withoutEigenvalues(decomposition: Decomposition): Header['decomposition'] {
  const { quantities, unit, segments, ranks, kept } = decomposition;
  return { quantities, unit, segments, ranks, kept };
}

function dtypeOf(array: HeldArray): Dtype {
  if (array instanceof Float64Array) return 'float64';
  return array instanceof Uint32Array ? 'uint32' : 'uint8';
}
