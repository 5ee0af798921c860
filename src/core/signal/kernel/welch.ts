import type { Moments } from '../moments';
import type { Span } from './columns';
import type { Heap } from './heap';
import type { RealFft } from './real-fft';
import type { Samples } from './samples';
import { SegmentSums, type Segmenting } from './segment-sums';
import { runAt, type Source } from './signals';
import { Stage } from './stage';
import { Tally } from './tally';

/** Filling lanes one at a time makes a transform cost about this much more. */
const COST_OF_SHARES = 1.15;

interface Welch extends Segmenting {
  source: Source;
  segments: number;
  sums: SegmentSums;
  stage: Stage;
  power: Samples;
}

/** `power_k = c_k mean(|X_k|^2) / (width sum(w^2))`, in the square of the signal's unit. */
export function welchPower(
  heap: Heap,
  fft: RealFft,
  source: Source,
  weights: Float64Array,
  overlap: number,
  power: Samples,
  moments?: Moments,
): void {
  const { lanes } = heap;
  const { points, frames } = source;
  const width = weights.length;
  const hop = width - overlap;
  const segments = Math.floor((frames - overlap) / hop);
  const scale = powerScale(weights, segments);
  const segmenting = { heap, fft, weights: heap.storeNumbers(weights), width, hop, scale };

  const inShares =
    COST_OF_SHARES * points * Math.ceil(segments / lanes) < Math.ceil(points / lanes) * segments;
  const sums = inShares
    ? new SegmentSums(segmenting, points, 1, Math.ceil(segments / lanes))
    : new SegmentSums(segmenting, points, lanes, segments);
  // Segments lose their means, so any level will do. That of the middle is clear of a start-up.
  const origins = runAt(source, Math.floor((segments * hop + overlap) / 2)).shifts;
  const stage = new Stage(heap, source, sums.block, origins);
  const tally = moments && new Tally(heap, sums.block);
  if (inShares) power.fill(0);
  const welch = { ...segmenting, source, segments, sums, stage, power };

  for (let first = 0; first < points; first += sums.block) {
    const span = { first, count: Math.min(sums.block, points - first) };
    if (inShares) sumInShares(welch, span);
    else sumSideBySide(welch, span, tally);
    if (tally) {
      stage.read(span, tally.rows, frames - tally.rows, (batch) => tally.add(batch));
      tally.finish(moments, span, origins);
    }
  }
}

/** Turns a sum of |X_k|^2 over the segments into two-sided power. */
export function powerScale(weights: Float64Array, segments: number): number {
  let energy = 0;
  for (let frame = 0; frame < weights.length; frame++) energy += weights[frame] * weights[frame];
  return 1 / (segments * weights.length * energy);
}

/** A point in each lane. Frames come by once and in order, so they can be tallied on the way. */
function sumSideBySide(welch: Welch, span: Span, tally?: Tally): void {
  const { heap, source, segments, sums, stage, power } = welch;
  sums.sum(Math.ceil(span.count / heap.lanes), segments, (strips, offset, firstFrame, frames) =>
    stage.read(span, firstFrame, frames, (batch) => {
      strips.fill(batch, offset);
      tally?.add(batch);
    }),
  );
  sums.power.write({ values: power, pitch: source.points, ...span }, power.length / source.points);
}

/** A strip for each point, and an equal share of its segments in each lane; then those left over. */
function sumInShares(welch: Welch, span: Span): void {
  const { lanes } = welch.heap;
  const share = Math.floor(welch.segments / lanes);
  const leftOver = welch.segments % lanes;
  if (share > 0) addShares(welch, span, 0, share, lanes);
  if (leftOver > 0) addShares(welch, span, lanes * share, 1, leftOver);
}

function addShares(
  { heap, source, hop, sums, stage, power }: Welch,
  span: Span,
  firstSegment: number,
  share: number,
  shares: number,
): void {
  sums.sum(span.count, share, (strips, offset, firstFrame, frames) => {
    for (let lane = 0; lane < shares; lane++) {
      const start = (firstSegment + lane * share) * hop + firstFrame;
      stage.read(span, start, frames, (batch) => strips.fillLane(batch, offset, lane));
    }
  });
  const { lanes } = heap;
  const { points } = source;
  const bins = power.length / points;
  for (let column = 0; column < span.count; column++) {
    const byLane = heap.view(sums.power.address(column), bins * lanes);
    for (let bin = 0; bin < bins; bin++) {
      let total = 0;
      for (let lane = 0; lane < shares; lane++) total += byLane[bin * lanes + lane];
      power[bin * points + span.first + column] += total;
    }
  }
}
