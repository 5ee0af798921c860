import type { SourceFile } from '../source';
import { BEGIN_STEP, END_STEP } from './cursor';
import type { Span } from './span';

const [BEGIN, END] = [BEGIN_STEP, END_STEP].map((text) => new TextEncoder().encode(text));
const PEEK_BYTES = 1 << 14;
const SEARCH_BYTES = 1 << 20;

/** Finds up to `limit` finished steps in a file that holds many, without reading all of it. */
export async function indexSteps(file: SourceFile, limit: number): Promise<Span[]> {
  const finder = new MarkerFinder(file);
  const spans: Span[] = [];
  while (spans.length < limit) {
    const previous = spans.at(-1);
    const start = await finder.find(BEGIN, previous?.end ?? 0);
    if (start < 0) break;
    // Steps are nearly always of one length, so look there before searching.
    const guess = previous ? start + previous.end - previous.start : start;
    const end = (await finder.isAt(END, guess)) ? guess : await finder.find(END, start);
    if (end < 0) break;
    spans.push({ path: file.path, start, end });
  }
  return spans;
}

/** Keeps the bytes last read, because one step's end and the next one's start lie together. */
class MarkerFinder {
  private bytes: Uint8Array = new Uint8Array();
  private origin = 0;

  constructor(private readonly file: SourceFile) {}

  async isAt(marker: Uint8Array, offset: number): Promise<boolean> {
    if (offset + marker.length > this.file.size) return false;
    await this.cover(offset, marker.length, PEEK_BYTES);
    return this.matches(marker, offset - this.origin);
  }

  /** The offset of the first `marker` at or after `from`, or -1. */
  async find(marker: Uint8Array, from: number): Promise<number> {
    while (from + marker.length <= this.file.size) {
      await this.cover(from, marker.length, SEARCH_BYTES);
      let at = this.bytes.indexOf(marker[0], from - this.origin);
      while (at >= 0 && !this.matches(marker, at)) at = this.bytes.indexOf(marker[0], at + 1);
      if (at >= 0) return this.origin + at;
      // Overlap the next read, in case the marker lies across the boundary.
      from = Math.max(from, this.origin + this.bytes.length - marker.length) + 1;
    }
    return -1;
  }

  private async cover(offset: number, length: number, readLength: number): Promise<void> {
    if (offset >= this.origin && offset + length <= this.origin + this.bytes.length) return;
    this.bytes = await this.file.read(offset, offset + readLength);
    this.origin = offset;
  }

  private matches(marker: Uint8Array, at: number): boolean {
    return marker.every((byte, i) => this.bytes[at + i] === byte);
  }
}
