import { indicesWhere } from './index-list';

/** Union-find over the numbers below a count. The lowest member of a set stands for it. */
export class DisjointSets {
  private readonly parents: Uint32Array;

  constructor(count: number) {
    this.parents = indicesWhere(count);
  }

  join(a: number, b: number): void {
    const rootA = this.root(a);
    const rootB = this.root(b);
    this.parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  /** Numbers the sets in the order of their first members. */
  number(): { count: number; setOf: Uint32Array } {
    const setOf = new Uint32Array(this.parents.length);
    let count = 0;
    for (let member = 0; member < setOf.length; member++) {
      const root = this.root(member);
      setOf[member] = root === member ? count++ : setOf[root];
    }
    return { count, setOf };
  }

  private root(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }
}
