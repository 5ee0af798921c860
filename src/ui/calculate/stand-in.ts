// A calculation can be set up before its files are there. The form then works on a stand-in, to
// which every setting applies.

import type { Calculation } from '../../core/analysis/calculation';
import type { Settings } from '../../core/analysis/parameter';
import { parseSettings, schemaOf } from '../../core/analysis/schema';
import type { Dataset } from '../../core/model/dataset';
import { Shape } from '../../core/model/mesh';
import { KINEMATIC } from '../../core/model/pressure';

export type Ground = 'surface' | 'volume';

export function standIn(ground: Ground): Dataset {
  const isSurface = ground === 'surface';
  const [none, noCounts] = [new Float64Array(), new Uint32Array()];
  const mesh = {
    nodes: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1),
    shapes: Uint8Array.of(isSurface ? Shape.triangle : Shape.tetrahedron),
    offsets: Uint32Array.of(0, isSurface ? 3 : 4),
    connectivity: Uint32Array.of(0, 1, 2, 3),
    parts: [],
  };
  return {
    name: 'The data',
    group: '',
    format: '',
    points: { mesh, location: 'cell' },
    geometry: {
      positions: new Float64Array(3),
      sizes: Float64Array.of(1),
      dimensions: Uint8Array.of(isSurface ? 2 : 3),
    },
    variables: [
      { name: 'p', unit: KINEMATIC, unitAssumed: true, components: [] },
      { name: 'U', unit: 'm/s', unitAssumed: true, components: [] },
    ],
    time: { frames: Number.MAX_SAFE_INTEGER, start: 0, step: 1 },
    bands: {
      division: 'custom',
      low: none,
      centre: none,
      high: none,
      nominal: none,
      bins: noCounts,
      cut: new Uint8Array(),
    },
    notes: [],
  };
}

/** Refuses what would be wrong for any data. Names and point numbers have to wait for the files. */
export function checkBlindly(calculation: Calculation, settings: Settings, dataset: Dataset): void {
  const schema = schemaOf(calculation);
  const general = Object.entries(settings).filter(
    ([key]) => key !== 'points' && schema[key].control.kind !== 'list',
  );
  parseSettings(calculation, Object.fromEntries(general), dataset);
}
