// From one even clock to another. Uneven times are the business of resample.ts.

import { besselI0, mirrored } from './thinning';

/** The share of the lower Nyquist frequency that comes through within 0.001 dB, free of aliases. */
export const SINC_EDGE = 0.95;

// In steps of the slower clock. A Kaiser window of this shape and length is 90 dB down.
const HALF_WIDTH = 60;
const KAISER_BETA = 9;
const TABLE_STEPS = 512;

/** Where the new frames lie, counted in the old ones. */
export interface Places {
  first: number;
  stride: number;
  count: number;
}

/** How many frames to either side of a place are read. */
export function sincReach({ stride }: Places): number {
  return HALF_WIDTH * Math.max(1, stride);
}

/** Band-limited interpolation, which is also a low-pass where the new frames are further apart. */
export function resampleBySinc(values: Float64Array, places: Places): Float64Array {
  const table = sincTable();
  const reach = sincReach(places);
  const entriesPerFrame = (HALF_WIDTH * TABLE_STEPS) / reach;
  const resampled = new Float64Array(places.count);
  for (let index = 0; index < places.count; index++) {
    const place = places.first + index * places.stride;
    let sum = 0;
    let weights = 0;
    for (let frame = Math.ceil(place - reach); frame <= place + reach; frame++) {
      const at = Math.abs(frame - place) * entriesPerFrame;
      const entry = Math.floor(at);
      const weight = table[entry] + (at - entry) * (table[entry + 1] - table[entry]);
      const inside = frame >= 0 && frame < values.length;
      sum += weight * values[inside ? frame : mirrored(frame, values.length)];
      weights += weight;
    }
    resampled[index] = sum / weights;
  }
  return resampled;
}

function sincTable(): Float64Array {
  return Float64Array.from({ length: HALF_WIDTH * TABLE_STEPS + 2 }, (_, entry) => {
    const distance = entry / TABLE_STEPS;
    const sinc = entry === 0 ? 1 : Math.sin(Math.PI * distance) / (Math.PI * distance);
    return sinc * besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - (distance / HALF_WIDTH) ** 2)));
  });
}
