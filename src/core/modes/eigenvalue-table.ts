import type { Quantity } from '../analysis/calculation';
import { planValue } from '../analysis/functions/band-value';
import type { BandValue } from '../analysis/functions/band-value';
import { choice } from '../analysis/parameters/kinds';
import { defineWholeCalculation } from '../analysis/whole-calculation';
import type { Made } from '../analysis/whole-calculation';
import { measurePoints } from '../geometry/measure';
import type { Job } from '../jobs/pool';
import { bandCount } from '../model/band-table';
import type { BandTable } from '../model/band-table';
import type { Variable } from '../model/dataset';
import { eigenvaluesOf } from '../model/decomposition';
import type { Decomposition } from '../model/decomposition';
import type { TimeAxis } from '../model/time-axis';
import { storeRows } from '../store/store-rows';

export const EIGENVALUE_FORM = choice(
  {
    label: 'Value',
    help: 'How the table gives the eigenvalues, as for a spectrum: power and dB are per bin.',
  },
  { db: 'Level, dB', 'db-per-hz': 'Level per Hz', power: 'Power', density: 'Power density' },
  'density',
);

type Form = ReturnType<typeof EIGENVALUE_FORM.parse>;

function readingOf(value: Form): BandValue {
  return planValue({ value, sum: 'total', dbReference: null }, { frames: 1, start: 0, step: null });
}

export function eigenvalueOutputs(ranks: number, unit: string, form: Form): Quantity[] {
  return Array.from({ length: ranks }, (_, rank) => ({
    name: `eigenvalue${rank + 1}`,
    unit: readingOf(form).unit(unit),
  }));
}

/** The eigenvalues as a dataset of one point with a variable for each rank, which any export takes. */
export async function eigenvalueTable(
  { storage }: Job,
  group: string,
  decomposition: Decomposition,
  { bands, time }: { bands: BandTable; time: TimeAxis },
  form: Form,
): Promise<Made> {
  const variables: Variable[] = [];
  const { ranks, unit } = decomposition;
  // Not the band's width, since bin 0 is cut off at 0 Hz.
  const convert = readingOf(form).converter(unit, 2 * (bands.high[0] - bands.centre[0]));
  for (const [rank, output] of eigenvalueOutputs(ranks, unit, form).entries()) {
    const values = eigenvaluesOf(decomposition, rank).map((power) => convert(power, 1, power));
    const matrix = await storeRows(storage, { group, name: output.name }, 1, values);
    variables.push({ ...output, unitAssumed: false, components: [matrix] });
  }
  const points = { count: 1 };
  return {
    points,
    geometry: measurePoints(points),
    variables,
    bands,
    time,
    timeless: true,
    decomposition: { ...decomposition, kept: 0 },
    notes: [],
  };
}

export const eigenvalues = defineWholeCalculation({
  name: 'eigenvalues',
  title: 'Eigenvalues of a POD',
  help: 'The eigenvalues that the result of a spectral POD holds, as a table.',
  family: 'Structure',
  groups: [{ title: 'Eigenvalues', parameters: { value: EIGENVALUE_FORM } }],
  objectTo: ({ decomposition }) =>
    decomposition
      ? undefined
      : 'It is not a spectral POD. For its eigenvalues alone, calculate one with 0 modes.',
  async prepare(_job, { value }, { source }) {
    const { decomposition, bands, time } = source;
    if (!decomposition || !bands) throw new TypeError('Only a decomposition has eigenvalues.');
    return {
      facts: [],
      warnings: [],
      outputs: eigenvalueOutputs(decomposition.ranks, decomposition.unit, value),
      bands,
      points: 1,
      bytes: 8 * decomposition.ranks * bandCount(bands),
      run: (job, group) => eigenvalueTable(job, group, decomposition, { bands, time }, value),
    };
  },
});
