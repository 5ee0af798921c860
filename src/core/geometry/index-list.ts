/** A list of 32-bit indices that grows as it is filled. */
export class IndexList {
  length = 0;
  private items = new Uint32Array(256);

  push(index: number): void {
    if (this.length === this.items.length) {
      const larger = new Uint32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = index;
  }

  toArray(): Uint32Array {
    return this.items.slice(0, this.length);
  }
}
