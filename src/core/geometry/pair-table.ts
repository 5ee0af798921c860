/** A slot holds the two halves of a key, then its value plus one, so that 0 means empty. */
const SLOT = 3;

/** Spreads the bits of an integer over all 32, one to one. */
export function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/**
 * A hash table from pairs of 32-bit integers to indices, with linear probing. A `Map` would box
 * such keys, and holds no more than 2^24 of them.
 */
export class PairTable {
  private size = 0;
  private mask = 255;
  private slots = new Int32Array(SLOT * (this.mask + 1));

  /** Returns false, changing nothing, if the pair is there already. */
  add(a: number, b: number, value = 0): boolean {
    const at = SLOT * this.find(a, b);
    if (this.slots[at + 2] !== 0) return false;
    this.slots[at] = a;
    this.slots[at + 1] = b;
    this.slots[at + 2] = value + 1;
    if (2 * ++this.size > this.mask) this.grow();
    return true;
  }

  /** Returns whether the pair was there. */
  delete(a: number, b: number): boolean {
    const { slots, mask } = this;
    let hole = this.find(a, b);
    if (slots[SLOT * hole + 2] === 0) return false;
    // Later entries move back, or a search for them would stop at the hole.
    for (let slot = (hole + 1) & mask; slots[SLOT * slot + 2] !== 0; slot = (slot + 1) & mask) {
      const home = this.home(slots[SLOT * slot], slots[SLOT * slot + 1]);
      if (((slot - home) & mask) < ((slot - hole) & mask)) continue;
      for (let word = 0; word < SLOT; word++) slots[SLOT * hole + word] = slots[SLOT * slot + word];
      hole = slot;
    }
    slots[SLOT * hole + 2] = 0;
    this.size--;
    return true;
  }

  forEachValue(visit: (value: number) => void): void {
    for (let at = 2; at < this.slots.length; at += SLOT) {
      if (this.slots[at] !== 0) visit(this.slots[at] - 1);
    }
  }

  private home(a: number, b: number): number {
    return scramble(scramble(a) ^ b) & this.mask;
  }

  /** The slot that holds the pair, or the empty one where it belongs. */
  private find(a: number, b: number): number {
    const { slots, mask } = this;
    for (let slot = this.home(a, b); ; slot = (slot + 1) & mask) {
      const at = SLOT * slot;
      if (slots[at + 2] === 0 || (slots[at] === a && slots[at + 1] === b)) return slot;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    this.size = 0;
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + 2] !== 0) this.add(old[at], old[at + 1], old[at + 2] - 1);
    }
  }
}
