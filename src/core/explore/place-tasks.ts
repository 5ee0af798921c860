import { extentOf } from './series';

/** What the points of a dataset can be graphed against. */
export type Abscissa = 'distance' | 'x' | 'y' | 'z' | 'point';

export interface PlaceRequest {
  abscissa: Abscissa;
  count: number;
  positions: Float64Array | null;
  numbers?: Uint32Array;
  /** The unit of length, in metres. */
  length: number;
}

export interface Places {
  values: Float64Array;
  min: number;
  max: number;
}

/** Where each point lies on the axis. Distance is travelled from point to point, in their order. */
export async function placePoints(request: PlaceRequest): Promise<Places> {
  const { abscissa, count, positions, numbers, length } = request;
  const values = new Float64Array(count);
  for (let point = 0; point < count; point++) {
    if (abscissa === 'point' || !positions) {
      values[point] = numbers?.[point] ?? point;
    } else if (abscissa !== 'distance') {
      values[point] = positions[3 * point + 'xyz'.indexOf(abscissa)] / length;
    } else if (point > 0) {
      const stride = (axis: number): number =>
        positions[3 * point + axis] - positions[3 * point - 3 + axis];
      values[point] = values[point - 1] + Math.hypot(stride(0), stride(1), stride(2)) / length;
    }
  }
  return { values, ...(extentOf([values]) ?? { min: 0, max: 0 }) };
}
