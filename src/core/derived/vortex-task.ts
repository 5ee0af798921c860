import type { Vector } from '../geometry/vector';
import type { TaskContext } from '../jobs/context';
import type { Matrix, Span } from '../store/matrix';
import { readRows } from '../store/read-matrix';
import { writeRun } from '../store/write-matrix';
import { invertSpread } from './least-squares';
import { readStencils } from './stencils';
import type { Stencils, StoredStencils } from './stencils';

interface VortexRequest {
  velocity: Matrix[];
  /** Vorticity along x, y and z, and then Q. */
  outputs: Matrix[];
  run: string;
  rows: Span;
  stencils: StoredStencils[];
  normal: Vector | null;
}

/** What is left beside a gap may be a mere row of points, which rounding makes look wider. */
const LEAST_COVER_BESIDE_GAP = 1e-6;

/** Works on whole frames, since a point's neighbours may lie in any block. */
export async function deriveRun(request: VortexRequest, context: TaskContext): Promise<void> {
  const { outputs, run, rows, normal } = request;
  const { storage, signal } = context;
  const velocity = await Promise.all(
    request.velocity.map((matrix) => readRows(storage, matrix, rows, Float64Array)),
  );
  const results = outputs.map(() => new Float64Array(velocity[0].length));
  const gradient = new Float64Array(9);

  for (const piece of request.stencils) {
    signal.throwIfAborted();
    const stencils = await readStencils(storage, piece);
    const { start, end } = piece.points;
    for (let row = 0; row < velocity[0].length; row += outputs[0].points) {
      for (let point = start; point < end; point++) {
        findGradient(velocity, row, point, stencils, point - start, normal, gradient);
        writeInvariants(gradient, normal, results, row + point);
      }
    }
  }
  for (const [at, matrix] of outputs.entries()) await writeRun(storage, matrix, run, [results[at]]);
}

/** Fills `gradient[3 i + j]` with ∂uᵢ/∂xⱼ, for the frame that starts at `row`. */
function findGradient(
  [u, v, w]: Float64Array[],
  row: number,
  point: number,
  { inverses, starts, neighbours, arms }: Stencils,
  place: number,
  normal: Vector | null,
  gradient: Float64Array,
): void {
  const here = row + point;
  let whole = true;
  gradient.fill(0);
  for (let entry = starts[place]; entry < starts[place + 1]; entry++) {
    const there = row + neighbours[entry];
    const du = u[there] - u[here];
    const dv = v[there] - v[here];
    const dw = w[there] - w[here];
    if (Number.isNaN(du + dv + dw)) {
      whole = false;
      continue;
    }
    for (let axis = 0; axis < 3; axis++) {
      const arm = arms[3 * entry + axis];
      gradient[axis] += arm * du;
      gradient[3 + axis] += arm * dv;
      gradient[6 + axis] += arm * dw;
    }
  }
  if (whole) return multiply(gradient, inverses, 9 * place);

  // Gaps come and go from frame to frame, as in PIV, so the fit is redone without them.
  const present: number[] = [];
  for (let entry = starts[place]; entry < starts[place + 1]; entry++) {
    const there = row + neighbours[entry];
    if (Number.isNaN(u[there] + v[there] + w[there] + u[here] + v[here] + w[here])) continue;
    present.push(arms[3 * entry], arms[3 * entry + 1], arms[3 * entry + 2]);
  }
  const inverse = invertSpread(present, normal, LEAST_COVER_BESIDE_GAP);
  if (inverse) multiply(gradient, inverse, 0);
  else gradient.fill(NaN);
}

/** Multiplies each row of `sums` by the matrix that starts at `first`. */
function multiply(sums: Float64Array, matrices: ArrayLike<number>, first: number): void {
  for (let row = 0; row < 9; row += 3) {
    const x = sums[row];
    const y = sums[row + 1];
    const z = sums[row + 2];
    for (let axis = 0, at = first; axis < 3; axis++, at += 3)
      sums[row + axis] = matrices[at] * x + matrices[at + 1] * y + matrices[at + 2] * z;
  }
}

/** The curl, and Q = (|Ω|² - |S|²) / 2, which is minus half the trace of the gradient's square. */
function writeInvariants(
  g: Float64Array,
  normal: Vector | null,
  results: Float64Array[],
  at: number,
): void {
  const x = g[7] - g[5];
  const y = g[2] - g[6];
  const z = g[3] - g[1];
  // The components within a plane would need derivatives across it. Q has no such terms left.
  const along = normal ? x * normal[0] + y * normal[1] + z * normal[2] : 0;
  results[0][at] = normal ? along * normal[0] : x;
  results[1][at] = normal ? along * normal[1] : y;
  results[2][at] = normal ? along * normal[2] : z;
  results[3][at] =
    -(g[0] * g[0] + g[4] * g[4] + g[8] * g[8]) / 2 - (g[1] * g[3] + g[2] * g[6] + g[5] * g[7]);
}
