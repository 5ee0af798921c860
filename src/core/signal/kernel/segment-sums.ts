import type { Heap } from './heap';
import type { RealFft } from './real-fft';
import { VECTOR, type Address } from './routines';
import { pointsPerBlock, Strips } from './strips';

/** Up to this many segments are summed plainly. Those sums are then added up with care. */
const LONGEST_PLAIN_SUM = 32;
/** A round of segments is copied in together. Short ones let a block be as wide as a tile. */
const FRAMES_PER_ROUND = 512;

export interface Segmenting {
  heap: Heap;
  fft: RealFft;
  weights: Address;
  width: number;
  /** Frames from the start of one segment to the start of the next. */
  hop: number;
  /** Turns a sum of |X_k|^2 over all segments into two-sided power. */
  scale: number;
}

/** Puts `frames` frames of every lane, from `firstFrame`, `offset` bytes into the strips. */
type Feed = (strips: Strips, offset: number, firstFrame: number, frames: number) => void;

/** Sums the power of consecutive segments in each lane, for a block of strips at a time. */
export class SegmentSums {
  private readonly segmenting: Segmenting;
  private readonly perRound: number;
  private readonly frames: Strips;
  /** The most points in a block. */
  readonly block: number;
  /** Each strip holds the power by bin and then, in a careful sum, the partial sums. */
  readonly power: Strips;

  constructor(segmenting: Segmenting, points: number, perStrip: number, mostSegments: number) {
    const { heap, fft, width, hop } = segmenting;
    this.segmenting = segmenting;
    const wanted = fft.slots * Math.max(1, Math.round(FRAMES_PER_ROUND / hop / fft.slots));
    this.perRound = Math.min(mostSegments, LONGEST_PLAIN_SUM, wanted);
    const frames = (this.perRound - 1) * hop + width;
    this.block = pointsPerBlock(points, perStrip, frames);
    const strips = Math.ceil(this.block / perStrip);
    const bins = Math.floor(width / 2) + 1;
    this.frames = new Strips(heap, strips, frames);
    this.power = new Strips(heap, strips, mostSegments > LONGEST_PLAIN_SUM ? 2 * bins : bins);
  }

  sum(strips: number, segments: number, feed: Feed): void {
    const { heap, fft, width, hop, scale } = this.segmenting;
    const { routines } = heap;
    const bins = Math.floor(width / 2) + 1;
    const careful = segments > LONGEST_PLAIN_SUM;
    const roundsPerPlainSum = Math.floor(LONGEST_PLAIN_SUM / this.perRound);
    const overlap = width - hop;

    for (let done = 0, round = 1; done < segments; done += this.perRound, round++) {
      const count = Math.min(this.perRound, segments - done);
      const kept = done === 0 ? 0 : overlap;
      feed(this.frames, kept * VECTOR, done * hop + kept, count * hop + overlap - kept);
      const last = done + count === segments;
      const carry = careful && (last || round % roundsPerPlainSum === 0);
      for (let strip = 0; strip < strips; strip++) {
        const frames = this.frames.address(strip);
        const totals = this.power.address(strip);
        const partials = careful ? totals + bins * VECTOR : totals;
        if (done === 0) routines.clear(totals, (careful ? 2 : 1) * bins * VECTOR);
        this.addSegments(partials, frames, count);
        if (carry) routines.carryOver(totals, partials, bins);
        if (last) fft.finishPower(totals, scale);
        else routines.move(frames, frames + count * hop * VECTOR, overlap * VECTOR);
      }
    }
  }

  private addSegments(target: Address, strip: Address, segments: number): void {
    const { fft, weights, hop } = this.segmenting;
    for (let segment = 0; segment < segments; segment += fft.slots) {
      const start = strip + segment * hop * VECTOR;
      const paired = fft.slots === 2 && segment + 1 < segments;
      fft.addPower(target, weights, start, paired ? start + hop * VECTOR : undefined);
    }
  }
}
