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

/** The indices below `count` that pass a test, in order; all of them if there is none. */
export function indicesWhere(
  count: number,
  passes: (index: number) => boolean = () => true,
): Uint32Array {
  const indices = new Uint32Array(count);
  let found = 0;
  for (let index = 0; index < count; index++) if (passes(index)) indices[found++] = index;
  return found === count ? indices : indices.slice(0, found);
}

/** Group `g` is `members[starts[g]]` up to, but not including, `members[starts[g + 1]]`. */
export interface Groups {
  starts: Uint32Array;
  members: Uint32Array;
}

/** Lists the members of each of `count` groups in order, given each member's group. */
export function groupMembers(groupOf: Uint32Array, count: number): Groups {
  const starts = new Uint32Array(count + 1);
  for (let member = 0; member < groupOf.length; member++) starts[groupOf[member] + 1]++;
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const members = new Uint32Array(groupOf.length);
  for (let member = 0; member < groupOf.length; member++) members[next[groupOf[member]]++] = member;
  return { starts, members };
}

export function membersOf({ starts, members }: Groups, group: number): Uint32Array {
  return members.subarray(starts[group], starts[group + 1]);
}
