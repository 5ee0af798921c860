import { buffersIn } from './buffers';

const MOST_BYTES = 2 ** 28;
const MOST_ENTRIES = 48;

interface Kept {
  group: string;
  value: unknown;
  bytes: number;
}

/** What a worker keeps between tasks. The least recently used goes first, but never the newest. */
export class Cache {
  readonly #kept = new Map<string, Kept>();

  async remember<T>(group: string, name: string, make: () => Promise<T> | T): Promise<T> {
    const key = `${group} ${name}`;
    const value = this.#kept.has(key) ? (this.#kept.get(key)?.value as T) : await make();
    const bytes = [...buffersIn(value)].reduce((sum, buffer) => sum + buffer.byteLength, 0);
    this.#kept.delete(key);
    this.#kept.set(key, { group, value, bytes });

    let total = [...this.#kept.values()].reduce((sum, kept) => sum + kept.bytes, 0);
    for (const [oldest, kept] of this.#kept) {
      if (oldest === key || (total <= MOST_BYTES && this.#kept.size <= MOST_ENTRIES)) break;
      this.#kept.delete(oldest);
      total -= kept.bytes;
    }
    return value;
  }

  forget(group: string): void {
    for (const [key, kept] of this.#kept) if (kept.group === group) this.#kept.delete(key);
  }
}
