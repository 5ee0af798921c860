import { heatOf } from '../explore/heat-tasks';
import { evenCells } from '../explore/series';
import type { Cells, HeatValues } from '../explore/series';
import type { TaskContext } from '../jobs/context';
import type { Matrix, Span } from '../store/matrix';
import { readRows } from '../store/read-matrix';
import { pairOf, wavenumbersOf, wavenumberSteps } from './grid';
import type { Grid } from './grid';

const VALUES_AT_ONCE = 2 ** 20;

interface Stored {
  /** A wavenumber spectrum, with a row for each band. */
  matrix: Matrix;
  grid: Grid;
  inDecibels: boolean;
}

function cellsOf(grid: Grid): [Cells, Cells] {
  const [wavenumbers, steps] = [wavenumbersOf(grid), wavenumberSteps(grid)];
  return pairOf((axis) =>
    evenCells({ start: wavenumbers[axis][0], step: steps[axis] }, grid.counts[axis]),
  );
}

/** Gives `add` the power at each wavenumber in each of some bands. */
async function eachBand(
  { matrix, inDecibels }: Stored,
  bands: Span,
  { storage, signal }: TaskContext,
  add: (power: Float64Array, band: number) => void,
): Promise<void> {
  const { points } = matrix;
  const atOnce = Math.ceil(VALUES_AT_ONCE / points);
  for (let start = bands.start; start < bands.end; start += atOnce) {
    signal.throwIfAborted();
    const end = Math.min(bands.end, start + atOnce);
    const stored = await readRows(storage, matrix, { start, end }, Float64Array);
    // No power at all has no level.
    const power = inDecibels ? stored.map((level) => 10 ** (level / 10) || 0) : stored;
    for (let band = start; band < end; band++)
      add(power.subarray((band - start) * points, (band - start + 1) * points), band);
  }
}

/** Power by kx and frequency, totalled over ky. `rowOf` gives each band's row of the map. */
export async function wavenumberMap(
  request: Stored & { rows: Cells; rowOf: Uint32Array },
  context: TaskContext,
): Promise<HeatValues> {
  const { rows, rowOf, grid } = request;
  const [along] = grid.counts;
  const values = new Float64Array(rows.centres.length * along);
  await eachBand(request, { start: 0, end: rowOf.length }, context, (power, band) => {
    for (let at = 0; at < power.length; at++)
      values[rowOf[band] * along + (at % along)] += power[at];
  });
  return heatOf(cellsOf(grid)[0], rows, values);
}

/** Power by kx and ky, totalled over some bands. */
export async function wavenumberPlane(
  request: Stored & { bands: Span },
  context: TaskContext,
): Promise<HeatValues> {
  const values = new Float64Array(request.matrix.points);
  await eachBand(request, request.bands, context, (power) => {
    for (let at = 0; at < power.length; at++) values[at] += power[at];
  });
  return heatOf(...cellsOf(request.grid), values);
}
