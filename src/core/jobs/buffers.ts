/** The buffers of the typed arrays within some data. */
export function buffersIn(value: unknown): Set<ArrayBuffer> {
  const found = new Set<ArrayBuffer>();
  const visited = new Set<object>();
  const visit = (member: unknown): void => {
    if (ArrayBuffer.isView(member)) found.add(member.buffer as ArrayBuffer);
    else if (typeof member === 'object' && member !== null && !visited.has(member)) {
      visited.add(member);
      for (const inner of member instanceof Map ? member.values() : Object.values(member))
        visit(inner);
    }
  };
  visit(value);
  return found;
}
