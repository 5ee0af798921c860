/** The most frames in a stencil, and how far to look for them on each side. */
const ORDER = 16;
const REACH = 12;

/**
 * The sum of the weights' sizes bounds how much noise can grow. Its limit rises with each frame
 * taken, so that an early, awkward one cannot use it all up.
 */
const GAIN = 1.2;
const GAIN_PER_FRAME = 0.3;

/** A time within this share of a step from a frame is that frame. */
const COINCIDENT = 1e-6;

/** The value at some time is the sum of `weights[k]` times row `rows[k]`, for k below `count`. */
export interface Stencil {
  count: number;
  rows: Uint32Array;
  weights: Float64Array;
}

/**
 * Makes a function that gives the Lagrange weights at a time between frames `before` and
 * `before + 1`. The polynomial grows outwards, and passes over any frame that would make it swing:
 * one close beside another, or one too many on the same side. Each call reuses one stencil.
 */
export function stencilFinder(times: Float64Array): (time: number, before: number) => Stencil {
  const stencil: Stencil = {
    count: 0,
    rows: new Uint32Array(ORDER),
    weights: new Float64Array(ORDER),
  };
  const { rows } = stencil;
  let trial: Float64Array = new Float64Array(ORDER);

  function offer(row: number, time: number): void {
    const { count, weights } = stencil;
    if (row < 0 || row >= times.length || count === ORDER) return;
    const offered = times[row];
    let own = 1;
    let gain = 0;
    for (let k = 0; k < count; k++) {
      const taken = times[rows[k]];
      const perSpacing = 1 / (offered - taken);
      trial[k] = weights[k] * (offered - time) * perSpacing;
      own *= (time - taken) * perSpacing;
      gain += Math.abs(trial[k]);
    }
    if (!(gain + Math.abs(own) <= GAIN + GAIN_PER_FRAME * count)) return;
    trial[count] = own;
    rows[stencil.count++] = row;
    stencil.weights = trial;
    trial = weights;
  }

  return (time, before) => {
    const share = (time - times[before]) / (times[before + 1] - times[before]);
    const between = share > COINCIDENT && share < 1 - COINCIDENT;
    stencil.count = 1;
    stencil.weights[0] = 1;
    rows[0] = share >= 1 - COINCIDENT ? before + 1 : before;
    if (!between) return stencil;

    offer(before + 1, time);
    for (let distance = 1; distance < REACH; distance++) {
      offer(before - distance, time);
      offer(before + 1 + distance, time);
    }
    return stencil;
  };
}
