/** Below this a spectrum has too few bins to read, so short records give up averages instead. */
const NARROWEST_SMOOTHING = 64;

/** The largest product of 2, 3 and 5 that is not above `limit`. */
export function largestSmoothLength(limit: number): number {
  let largest = 1;
  for (let fives = 1; fives <= limit; fives *= 5) {
    for (let threes = fives; threes <= limit; threes *= 3) {
      let length = threes;
      while (length * 2 <= limit) length *= 2;
      largest = Math.max(largest, length);
    }
  }
  return largest;
}

/** The default segment width: about a quarter of the record, for seven or so averages. */
export function smoothingWidth(frames: number): number {
  return Math.max(largestSmoothLength(frames / 4), Math.min(frames, NARROWEST_SMOOTHING));
}

export function defaultOverlap(width: number): number {
  return Math.floor(width / 2);
}

export function segmentCount(frames: number, width: number, overlap: number): number {
  return Math.floor((frames - width) / (width - overlap)) + 1;
}

export function binCount(width: number): number {
  return Math.floor(width / 2) + 1;
}

/** How many of a real signal's Fourier coefficients a bin stands for: itself and its mirror image. */
export function binMultiplicity(bin: number, width: number): number {
  return bin === 0 || 2 * bin === width ? 1 : 2;
}
