// Every page of a new buffer costs the system a fault, which for tiles is more than all the work
// done on them. So each thread uses its buffers again.

const MOST_BYTES = 48e6;
/** Smaller ones come cheaply from the allocator's own free lists. */
const LEAST_BYTES = 2 ** 15;

/** By length. The length that was least recently given back comes first. */
const spares = new Map<number, ArrayBuffer[]>();
let spareBytes = 0;
const taken = new WeakSet<ArrayBufferLike>();

/** A buffer of just this length, which may hold anything. */
export function takeBuffer(length: number): ArrayBuffer {
  const spare = spares.get(length)?.pop();
  if (spare) spareBytes -= length;
  const buffer = spare ?? new ArrayBuffer(length);
  taken.add(buffer);
  return buffer;
}

/**
 * Whether it came from `takeBuffer`. A browser reads files into buffers of its own, and to keep
 * those would only push out the ones that are asked for again.
 */
export function wasTaken(buffer: ArrayBufferLike): buffer is ArrayBuffer {
  return taken.has(buffer);
}

/** Nothing may still hold a view of them. */
export function giveBack(buffers: ArrayBuffer[]): void {
  for (const buffer of buffers) {
    const length = buffer.byteLength;
    if (length < LEAST_BYTES || length > MOST_BYTES) continue;
    const alike = spares.get(length) ?? [];
    alike.push(buffer);
    spares.delete(length);
    spares.set(length, alike);
    spareBytes += length;
  }
  for (const [length, alike] of spares) {
    while (spareBytes > MOST_BYTES && alike.pop()) spareBytes -= length;
    if (alike.length > 0) break;
    spares.delete(length);
  }
}
