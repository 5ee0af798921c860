import { IndexList } from '../../geometry/index-list';
import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import { Shape } from '../../model/mesh';
import type { Mesh, Part } from '../../model/mesh';

/** A binary file of 1 GB. */
const MOST_TRIANGLES = 20_000_000;

export function checkTriangleCount(count: number, path: string): void {
  if (count <= MOST_TRIANGLES) return;
  const cause = `It has more than the limit of ${formatCount(MOST_TRIANGLES, 'triangle')}.`;
  throw fileError(path, cause, 'Export the geometry more coarsely.');
}

/** Gathers triangles corner by corner. STL repeats a shared corner, so equal ones become one node. */
export class Triangles {
  private readonly corners = new IndexList();
  private nodes = new Float64Array(3 * 256);
  private words = new Int32Array(this.nodes.buffer);
  private nodeCount = 0;
  /** A hash table of node numbers plus one, at most half full. A `Map` would be far larger. */
  private slots = new Uint32Array(2 * 256);

  get count(): number {
    return Math.floor(this.corners.length / 3);
  }

  addCorner(x: number, y: number, z: number): void {
    if (3 * this.nodeCount === this.nodes.length) this.grow();
    // Adding zero turns -0 into 0, so that the two have the same bits.
    const at = 3 * this.nodeCount;
    this.nodes[at] = x + 0;
    this.nodes[at + 1] = y + 0;
    this.nodes[at + 2] = z + 0;
    const slot = this.findSlot(this.nodeCount);
    this.slots[slot] ||= ++this.nodeCount;
    this.corners.push(this.slots[slot] - 1);
  }

  toMesh(parts: Part[]): Mesh {
    return {
      nodes: this.nodes.slice(0, 3 * this.nodeCount),
      shapes: new Uint8Array(this.count).fill(Shape.triangle),
      offsets: new Uint32Array(this.count + 1).map((_, cell) => 3 * cell),
      connectivity: this.corners.toArray(),
      parts,
    };
  }

  /** The slot of a node at the same place, or else the empty one where this node belongs. */
  private findSlot(node: number): number {
    const { nodes, words, slots } = this;
    let hash = 0;
    for (let word = 6 * node; word < 6 * node + 6; word++) {
      hash = Math.imul(hash ^ words[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = slots.length - 1;
    const at = 3 * node;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] === 0) return slot;
      const other = 3 * (slots[slot] - 1);
      if (
        nodes[other] === nodes[at] &&
        nodes[other + 1] === nodes[at + 1] &&
        nodes[other + 2] === nodes[at + 2]
      )
        return slot;
    }
  }

  private grow(): void {
    const nodes = new Float64Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.words = new Int32Array(nodes.buffer);
    this.slots = new Uint32Array(2 * this.slots.length);
    for (let node = 0; node < this.nodeCount; node++) this.slots[this.findSlot(node)] = node + 1;
  }
}
