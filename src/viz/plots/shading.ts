import type { Data } from 'plotly.js-dist';
import type { Axis } from './axis';
import type { Curve } from './curve';

/** The area between a curve's confidence limits, if it has any. */
export function shadingTrace(curve: Curve, across: Axis): Data[] {
  const { lower = [], upper = [], edges, colour, onRight, limits } = curve;
  if (!limits) return [];
  const x: number[] = [];
  const y: number[] = [];
  /** Out along the upper limit, and back along the lower. */
  function enclose(places: number[], indices: number[]): void {
    indices.forEach((index, at) => {
      x.push(places[at]);
      y.push(upper[index]);
    });
    for (let at = indices.length - 1; at >= 0; at--) {
      x.push(places[at]);
      y.push(lower[indices[at]]);
    }
    x.push(NaN);
    y.push(NaN);
  }

  const drawn = (index: number): boolean =>
    Number.isFinite(lower[index]) && (!across.log || (edges?.[index][1] ?? curve.x[index]) > 0);
  let run: number[] = [];
  for (let index = 0; index <= lower.length; index++) {
    if (edges && drawn(index)) {
      const [low, high] = edges[index];
      enclose([across.log && low <= 0 ? Math.min(across.min, high) : low, high], [index, index]);
    } else if (drawn(index)) run.push(index);
    else if (run.length > 0) {
      enclose(
        run.map((at) => curve.x[at]),
        run,
      );
      run = [];
    }
  }
  return [
    {
      type: 'scatter',
      mode: 'lines',
      x,
      y,
      yaxis: onRight ? 'y2' : 'y',
      showlegend: false,
      line: { width: 0, simplify: false },
      fill: 'toself',
      fillcolor: colour + (limits?.isBound ? '29' : '45'),
    },
  ];
}
