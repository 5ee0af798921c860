import type { Columns } from './columns';
import type { Heap } from './heap';
import type { RealFft } from './real-fft';
import { VECTOR, type Address } from './routines';
import { Rows } from './rows';
import { zerosLike, type Samples } from './samples';
import { pointsPerBlock, Strips } from './strips';

/** Up to this many segments are summed plainly. Those sums are then added up with care. */
const LONGEST_PLAIN_SUM = 32;
/** A run of segments is copied in together. A strip's share of it stays in the level 2 cache. */
const FRAMES_PER_RUN = 1024;

interface Welch {
  heap: Heap;
  fft: RealFft;
  weights: Address;
  width: number;
  /** Frames from the start of one segment to the start of the next. */
  hop: number;
  /** Turns a sum of |X_k|^2 over all segments into two-sided power. */
  scale: number;
}

/** `power_k = c_k mean(|X_k|^2) / (width sum(w^2))`, in the square of the signal's unit. */
export function welchPower<S extends Samples>(
  heap: Heap,
  fft: RealFft,
  signals: S,
  points: number,
  weights: Float64Array,
  overlap: number,
): S {
  const width = weights.length;
  const hop = width - overlap;
  const segments = Math.floor((signals.length / points - overlap) / hop);
  const energy = weights.reduce((sum, weight) => sum + weight * weight, 0);
  const scale = 1 / (segments * width * energy);
  const welch = { heap, fft, weights: heap.storeNumbers(weights), width, hop, scale };
  const columns = { values: signals, pitch: points, start: 0, count: points };
  const leavesLanesIdle = points < heap.lanes && segments >= 2 * heap.lanes;
  return (leavesLanesIdle ? sumInShares : sumSegments)(welch, columns, segments) as S;
}

/** Fills the lanes by cutting each record into one share per lane, as if each were a point. */
function sumInShares(welch: Welch, columns: Columns, segments: number): Samples {
  const { lanes } = welch.heap;
  const points = columns.count;
  const share = Math.floor(segments / lanes);
  const shareLength = share * welch.hop * points;
  const offsets = Array.from(
    { length: points * lanes },
    (_, column) => Math.floor(column / lanes) + (column % lanes) * shareLength,
  );
  const shares = sumSegments(welch, { ...columns, count: offsets.length, offsets }, share);
  const power = sumSegments(welch, { ...columns, start: lanes * shareLength }, segments % lanes);
  for (let index = 0; index < shares.length; index++)
    power[Math.floor(index / lanes)] += shares[index];
  return power;
}

/** What the first `segments` segments of each column add to the power. */
function sumSegments(welch: Welch, columns: Columns, segments: number): Samples {
  const { heap, width, hop } = welch;
  const { routines, lanes } = heap;
  const bins = Math.floor(width / 2) + 1;
  const power = zerosLike(columns.values, bins * columns.count);
  if (segments === 0) return power;

  // An even number, since an odd width takes its segments in pairs.
  const run = Math.min(segments, LONGEST_PLAIN_SUM, 2 * Math.ceil(FRAMES_PER_RUN / hop / 2));
  const runsPerPlainSum = Math.floor(LONGEST_PLAIN_SUM / run);
  const framesIn = (count: number): number => (count - 1) * hop + width;
  const block = pointsPerBlock(heap, columns.count, framesIn(run));
  const frames = new Rows(heap, block, framesIn(run));
  // Each strip of sums holds the totals and then, in a careful sum, the partial sums.
  const careful = segments > LONGEST_PLAIN_SUM;
  const vectors = careful ? 2 * bins : bins;
  const sums = new Strips(heap, block, vectors);

  for (let first = 0; first < columns.count; first += block) {
    const count = Math.min(block, columns.count - first);
    for (let done = 0; done < segments; done += run) {
      const inRun = Math.min(run, segments - done);
      frames.read(
        cut(columns, first, count, done * hop),
        framesIn(inRun),
        done === 0 ? 0 : width - hop,
      );
      const last = done + inRun === segments;
      const carry = careful && (last || (done / run + 1) % runsPerPlainSum === 0);
      for (let strip = 0; strip * lanes < count; strip++) {
        const totals = sums.address(strip);
        const partials = careful ? totals + bins * VECTOR : totals;
        if (done === 0) routines.clear(totals, vectors * VECTOR);
        addRun(welch, partials, frames.address(strip), frames.pitch, inRun);
        if (carry) routines.carryOver(totals, partials, bins);
        if (last) routines.scaleOneSided(totals, width, welch.scale);
      }
    }
    sums.write({ values: power, pitch: columns.count, start: first, count }, bins);
  }
  return power;
}

/** Adds |X_k|^2 of consecutive segments of one strip, whose frames lie `pitch` bytes apart. */
function addRun(
  welch: Welch,
  target: Address,
  strip: Address,
  pitch: number,
  segments: number,
): void {
  const { fft, weights, width, hop } = welch;
  const { routines } = welch.heap;
  for (let segment = 0; segment < segments; segment += fft.slots) {
    const filled = Math.min(fft.slots, segments - segment);
    if (filled < fft.slots) routines.clear(fft.input, width * fft.step);
    for (let slot = 0; slot < filled; slot++) {
      const source = strip + (segment + slot) * hop * pitch;
      routines.windowSegment(fft.input + slot * VECTOR, fft.step, source, pitch, weights, width);
    }
    fft.addPower(target);
  }
}

function cut(columns: Columns, first: number, count: number, firstRow: number): Columns {
  const start = columns.start + firstRow * columns.pitch;
  return columns.offsets
    ? { ...columns, start, count, offsets: columns.offsets.slice(first) }
    : { ...columns, start: start + first, count };
}
